package org.svar4j.internal.bench.kernels;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.VarianceShares;

/** The variance shares of all n shocks at horizons 0 to 20, from their responses. */
final class VarianceSharesWork extends Workload {
  private static final int HORIZONS = 21;

  private final int cells;
  private final DMatrixRMaj[] paths;

  VarianceSharesWork(int n) {
    super(n, 3L * n * n * HORIZONS);
    cells = n * HORIZONS;
    paths = new Inputs(capacity).normal(n, cells);
  }

  /** A response is squared into a running sum, added to a total, and scaled by that. */
  @Override
  public double multiplyAdds() {
    return 3.0 * n * cells;
  }

  @Override
  public Ours ours(Kernels kernels) {
    Batch out = Batch.of(n, cells, capacity);
    VarianceShares shares = new VarianceShares(kernels, Inputs.batch(paths), out, capacity);
    return new Ours(() -> shares.compute(capacity), out::read);
  }

  @Override
  public Baseline baseline() {
    DMatrixRMaj out = new DMatrixRMaj(n, cells);
    double[] totals = new double[cells];
    return new Baseline(draw -> share(paths[draw].data, totals, out.data), out::get2DData);
  }

  private void share(double[] responses, double[] totals, double[] out) {
    Arrays.fill(totals, 0);
    for (int row = 0; row < out.length; row += cells) {
      for (int cell = 0; cell < cells; cell++) {
        int at = row + cell;
        out[at] = responses[at] * responses[at] + (cell < n ? 0 : out[at - n]);
        totals[cell] += out[at];
      }
    }
    for (int cell = 0; cell < cells; cell++) {
      totals[cell] = 1 / totals[cell];
    }
    for (int row = 0; row < out.length; row += cells) {
      for (int cell = 0; cell < cells; cell++) {
        out[row + cell] *= totals[cell];
      }
    }
  }
}
