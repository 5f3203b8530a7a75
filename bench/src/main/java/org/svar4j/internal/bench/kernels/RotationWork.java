package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.Rotations;

/** A uniform n by n rotation Q, variates included, and the impact matrix L Q. */
final class RotationWork extends Workload {
  private final DMatrixRMaj[] factors;

  RotationWork(int n) {
    super(n, 4L * n * n);
    factors = new Inputs(capacity).lower(n);
  }

  @Override
  public double multiplyAdds() {
    return QrWork.halfOfWork(n) + n * n * (n + 1.0) / 2;
  }

  @Override
  public Agreement agreement() {
    return Agreement.DISTRIBUTION;
  }

  @Override
  public Ours ours(Kernels kernels) {
    FreshStreams streams = new FreshStreams(capacity);
    Rotations rotations = new Rotations(kernels, n, n, capacity);
    // As the samplers hold them: factors by columns, and impacts with a row for each shock.
    Batch upper = Inputs.batch(factors).transposed().copy(capacity).as(Batch.Shape.UPPER);
    Batch rotationRows = rotations.columns().transposed();
    Batch impact = Batch.of(n, n, capacity);
    return new Ours(
        () -> {
          rotations.draw(streams.next(), capacity);
          kernels.multiply(rotationRows, upper, impact, capacity);
        },
        impact.transposed()::read);
  }

  @Override
  public Baseline baseline() {
    QuickVariates variates = new QuickVariates();
    QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    DMatrixRMaj normals = new DMatrixRMaj(n, n);
    DMatrixRMaj q = new DMatrixRMaj(n, n);
    DMatrixRMaj impact = new DMatrixRMaj(n, n);
    return new Baseline(
        draw -> {
          variates.fill(normals);
          qr.decompose(normals);
          qr.getQ(q, false);
          // Q is uniform only once R's diagonal is positive. A branch here would be mispredicted.
          for (int j = 0; j < n; j++) {
            double sign = Math.copySign(1, qr.getQR()[j][j]);
            for (int i = 0; i < n; i++) {
              q.data[i * n + j] *= sign;
            }
          }
          Triangles.lowerTimes(factors[draw], q, impact);
        },
        impact::get2DData);
  }
}
