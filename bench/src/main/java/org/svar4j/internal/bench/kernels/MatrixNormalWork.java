package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.MatrixNormal;

/** The coefficients of a VAR with 4 lags and a constant: M + R Z L', variates included. */
final class MatrixNormalWork extends Workload {
  private final int k;
  private final DMatrixRMaj mean;
  private final DMatrixRMaj rowFactor;
  private final DMatrixRMaj[] columnFactors;

  MatrixNormalWork(int n) {
    super(n, (2L * regressors(n) + n) * n);
    k = regressors(n);
    mean = new Inputs(1).normal(k, n)[0];
    rowFactor = CommonOps_DDRM.transpose(new Inputs(1).lower(k)[0], null);
    columnFactors = new Inputs(capacity).lower(n);
  }

  private static int regressors(int n) {
    return 4 * n + 1;
  }

  @Override
  public double multiplyAdds() {
    return k * n * (n + 1.0 + k + 1) / 2;
  }

  @Override
  public Agreement agreement() {
    return Agreement.DISTRIBUTION;
  }

  @Override
  public Ours ours(Kernels kernels) {
    FreshStreams streams = new FreshStreams(capacity);
    Batch transposed = Inputs.batch(columnFactors).as(Batch.Shape.LOWER).transposed();
    MatrixNormal normal =
        new MatrixNormal(
            kernels,
            Batch.shared(mean.get2DData()),
            Batch.shared(rowFactor.get2DData()),
            k,
            capacity);
    return new Ours(() -> normal.draw(streams.next(), transposed, capacity), normal.values()::read);
  }

  @Override
  public Baseline baseline() {
    QuickVariates variates = new QuickVariates();
    DMatrixRMaj values = new DMatrixRMaj(k, n);
    DMatrixRMaj innovations = new DMatrixRMaj(k, n);
    return new Baseline(
        draw -> {
          variates.fill(values);
          Triangles.timesLowerTransposed(values, columnFactors[draw], innovations);
          Triangles.addUpperTimes(rowFactor, innovations, mean, values);
        },
        values::get2DData);
  }
}
