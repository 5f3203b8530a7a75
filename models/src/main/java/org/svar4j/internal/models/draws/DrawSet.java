package org.svar4j.internal.models.draws;

import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.reducedform.Regressors;

/** The draws that a sampler found. They are not stored: any of them can be made again. */
public interface DrawSet {

  long size();

  Regressors regressors();

  /** Returns how many shocks are identified. */
  int shocks();

  /** Returns whether the draws may have unequal weights. */
  boolean isWeighted();

  /** Returns how many draws in a row are worth one task: a multiple of 1024. */
  default int grain() {
    return 1024;
  }

  /**
   * Returns one thread's reader of the impacts of the first {@code shocks} shocks, and of the
   * coefficients of the last {@code coefficientRows} regressors.
   */
  DrawBlock open(Kernels kernels, int shocks, int coefficientRows);
}
