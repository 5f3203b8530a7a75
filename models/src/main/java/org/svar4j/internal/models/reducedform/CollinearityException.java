package org.svar4j.internal.models.reducedform;

import java.util.Arrays;

/** One column of the regressors and variables is a linear combination of earlier ones. */
public final class CollinearityException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int[] columns;

  CollinearityException(int[] columns) {
    super("collinear columns " + Arrays.toString(columns));
    this.columns = columns;
  }

  /** Returns the columns involved, in order; the variables count on from the last regressor. */
  public int[] columns() {
    return columns.clone();
  }
}
