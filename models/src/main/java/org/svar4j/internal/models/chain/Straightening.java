package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.Qr;

/**
 * Restores the impacts to an exact rotation of a fixed Cholesky factor. Without it, the rounding of
 * millions of turns would slowly change a covariance that is meant to be fixed.
 */
final class Straightening {
  private final Kernels kernels;
  private final Batch factor;
  private final Batch impactColumns;
  private final Batch rotation;
  private final Qr qr;

  Straightening(Kernels kernels, Batch factor, Batch impacts) {
    int n = factor.rows();
    this.kernels = kernels;
    this.factor = factor;
    impactColumns = impacts.transposed();
    rotation = Batch.of(n, n, TILE);
    qr = new Qr(kernels, n, n, TILE);
  }

  void run() {
    kernels.solveLower(factor, impactColumns, rotation, TILE);
    qr.decompose(rotation, TILE);
    kernels.multiply(factor, qr.q(), impactColumns, TILE);
  }
}
