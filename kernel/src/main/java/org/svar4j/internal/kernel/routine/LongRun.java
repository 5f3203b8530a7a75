package org.svar4j.internal.kernel.routine;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * The sum of all responses, (I - A_1 - ... - A_p)^-1 times the impact (Lutkepohl 2005, section
 * 2.3.2). The formula is also applied to unstable draws, for which the sum itself diverges.
 */
public final class LongRun {
  private final Kernels kernels;
  private final Batch[] lagMatrices;
  private final Batch identity;
  private final Batch polynomial;
  private final Batch impactColumns;
  private final LinearSystem system;

  /**
   * Takes lags as {@link Kernels#responses} does; impacts and results have a row for each shock.
   */
  public LongRun(Kernels kernels, Batch lags, Batch impacts, Batch out, int capacity) {
    int n = lags.cols();
    this.kernels = kernels;
    lagMatrices = new Batch[lags.rows() / n];
    Arrays.setAll(lagMatrices, lag -> lags.rowRange(lag * n, n).transposed());
    identity = Batch.identity(n);
    polynomial = Batch.of(n, n, capacity);
    impactColumns = impacts.transposed();
    system = new LinearSystem(kernels, out.transposed(), capacity);
  }

  public void compute(int count) {
    kernels.apply(Operation.COPY, identity, polynomial, count);
    for (Batch lag : lagMatrices) {
      kernels.apply(Operation.SUBTRACT, polynomial, lag, polynomial, count);
    }
    system.solve(polynomial, impactColumns, count);
  }
}
