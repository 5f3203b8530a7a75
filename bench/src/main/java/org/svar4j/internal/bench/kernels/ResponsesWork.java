package org.svar4j.internal.bench.kernels;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/** Impulse responses of a VAR with 12 lags, from a given impact to horizon 60. */
final class ResponsesWork extends Workload {
  private static final int LAGS = 12;
  private static final int HORIZON = 60;

  private final int shocks;
  private final DMatrixRMaj[] lags;
  private final DMatrixRMaj[] impacts;

  ResponsesWork(int n, int shocks) {
    super(n, (long) n * (n * LAGS + shocks * (HORIZON + 1)));
    this.shocks = shocks;
    Inputs inputs = new Inputs(capacity);
    lags = inputs.lags(n, LAGS);
    impacts = inputs.normal(shocks, n);
  }

  @Override
  public double multiplyAdds() {
    return (double) shocks
        * n
        * n
        * IntStream.rangeClosed(1, HORIZON).map(h -> Math.min(h, LAGS)).sum();
  }

  @Override
  public Ours ours(Kernels kernels) {
    Batch stacked = Inputs.lagBatch(lags);
    Batch impact = Inputs.batch(impacts);
    Batch paths = Batch.of(shocks, (HORIZON + 1) * n, capacity);
    Batch start = paths.colRange(0, n);
    return new Ours(
        () -> {
          kernels.apply(Operation.COPY, impact, start, capacity);
          kernels.responses(stacked, paths, capacity);
        },
        paths::read);
  }

  /** One product a horizon: each shock's last 12 responses, newest first, by all the lags. */
  @Override
  public Baseline baseline() {
    DMatrixRMaj recent = new DMatrixRMaj(shocks, LAGS * n);
    DMatrixRMaj next = new DMatrixRMaj(shocks, n);
    DMatrixRMaj paths = new DMatrixRMaj(shocks, (HORIZON + 1) * n);
    return new Baseline(
        draw -> {
          recent.zero();
          push(impacts[draw], 0, recent, paths);
          for (int h = 1; h <= HORIZON; h++) {
            CommonOps_DDRM.multTransB(recent, lags[draw], next);
            push(next, h, recent, paths);
          }
        },
        paths::get2DData);
  }

  private void push(DMatrixRMaj responses, int horizon, DMatrixRMaj recent, DMatrixRMaj paths) {
    System.arraycopy(recent.data, 0, recent.data, n, recent.data.length - n);
    for (int shock = 0; shock < shocks; shock++) {
      System.arraycopy(responses.data, shock * n, recent.data, shock * recent.numCols, n);
      System.arraycopy(
          responses.data, shock * n, paths.data, shock * paths.numCols + horizon * n, n);
    }
  }
}
