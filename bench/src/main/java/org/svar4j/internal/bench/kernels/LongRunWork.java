package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.LongRun;

/** The long-run responses to all n shocks in a VAR with 4 lags. */
final class LongRunWork extends Workload {
  private static final int LAGS = 4;

  private final DMatrixRMaj[] lags;
  private final DMatrixRMaj[] impacts;

  LongRunWork(int n) {
    super(n, (LAGS + 9L) * n * n);
    Inputs inputs = new Inputs(capacity);
    lags = inputs.lags(n, LAGS);
    impacts = inputs.normal(n, n);
  }

  /** Counts the LU solution, which is all that the task needs; we solve by QR, which costs more. */
  @Override
  public double multiplyAdds() {
    return n * n * (LAGS + 4.0 * n / 3);
  }

  @Override
  public Ours ours(Kernels kernels) {
    Batch byShock = Batch.of(n, n, capacity);
    LongRun longRun =
        new LongRun(
            kernels, Inputs.lagBatch(lags), Inputs.batch(impacts).transposed(), byShock, capacity);
    return new Ours(() -> longRun.compute(capacity), byShock.transposed()::read);
  }

  @Override
  public Baseline baseline() {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(n);
    DMatrixRMaj polynomial = new DMatrixRMaj(n, n);
    DMatrixRMaj out = new DMatrixRMaj(n, n);
    return new Baseline(
        draw -> {
          for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
              double element = i == j ? 1 : 0;
              for (int lag = 0; lag < LAGS; lag++) {
                element -= lags[draw].unsafe_get(i, lag * n + j);
              }
              polynomial.unsafe_set(i, j, element);
            }
          }
          solver.setA(polynomial);
          solver.solve(impacts[draw], out);
        },
        out::get2DData);
  }
}
