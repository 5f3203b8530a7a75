package org.svar4j.internal.kernel.routine;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/** Turns paths, in place, into their running sums over horizons. */
public final class Cumulation {
  private final Kernels kernels;
  private final Batch earlier;
  private final Batch later;

  /** Takes rows of n values a horizon. */
  public Cumulation(Kernels kernels, Batch paths, int n) {
    this.kernels = kernels;
    earlier = paths.colRange(0, paths.cols() - n);
    later = paths.colRange(n, paths.cols() - n);
  }

  public void compute(int count) {
    kernels.apply(Operation.ADD, later, earlier, later, count);
  }
}
