package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.Qr;

/** The Householder QR decomposition of an n by n matrix, with Q and R both written out. */
final class QrWork extends Workload {
  private final DMatrixRMaj[] matrices;

  QrWork(int n) {
    super(n, 5L * n * n);
    matrices = new Inputs(capacity).normal(n, n);
  }

  /** Returns the multiply-adds of either half: finding R, or building Q from the reflections. */
  static double halfOfWork(int n) {
    return 2 * n * (n + 1.0) * (2 * n + 1) / 6 - n * (n + 1.0) / 2;
  }

  @Override
  public double multiplyAdds() {
    return 2 * halfOfWork(n);
  }

  @Override
  public Ours ours(Kernels kernels) {
    Batch a = Inputs.batch(matrices);
    Qr qr = new Qr(kernels, n, n, capacity);
    return new Ours(
        () -> qr.decompose(a, capacity), draw -> answer(qr.q().read(draw), qr.r().read(draw)));
  }

  @Override
  public Baseline baseline() {
    QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    DMatrixRMaj q = new DMatrixRMaj(n, n);
    DMatrixRMaj r = new DMatrixRMaj(n, n);
    return new Baseline(
        draw -> {
          qr.decompose(matrices[draw]);
          qr.getQ(q, false);
          qr.getR(r, false);
        },
        () -> answer(q.get2DData(), r.get2DData()));
  }

  /** Stacks Q on R, with the signs that make R's diagonal positive. EJML's choice is as good. */
  private double[][] answer(double[][] q, double[][] r) {
    double[][] both = new double[2 * n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        both[i][j] = q[i][j] * Math.signum(r[j][j]);
        both[n + i][j] = r[i][j] * Math.signum(r[i][i]);
      }
    }
    return both;
  }
}
