package org.svar4j.internal.kernel.routine;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * The forecast error variance decomposition (Lutkepohl 2005, equation 2.3.37). The share at horizon
 * h sums the squared responses 0 to h.
 */
public final class VarianceShares {
  private final Kernels kernels;
  private final Batch paths;
  private final Batch variances;
  private final Cumulation cumulation;
  private final Batch ones;
  private final Batch totals;
  private final Batch totalsForEachShock;
  private final Batch out;

  /**
   * Takes the paths of all n shocks, and writes the shares of as many as {@code out} has rows. It
   * may be part of {@code paths}.
   */
  public VarianceShares(Kernels kernels, Batch paths, Batch out, int capacity) {
    int n = paths.rows();
    this.kernels = kernels;
    this.paths = paths;
    this.out = out;
    variances = Batch.of(n, paths.cols(), capacity);
    cumulation = new Cumulation(kernels, variances, n);
    ones = Batch.constant(1).repeated(1, n);
    totals = Batch.of(1, paths.cols(), capacity);
    totalsForEachShock = totals.repeated(out.rows(), paths.cols());
  }

  public void compute(int count) {
    kernels.apply(Operation.MULTIPLY, paths, paths, variances, count);
    cumulation.compute(count);
    kernels.multiply(ones, variances, totals, count);
    kernels.apply(Operation.DIVIDE, variances, totalsForEachShock, out, count);
  }
}
