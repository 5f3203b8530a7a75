package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;

/** The product L B. */
final class TriangularMultiplyWork extends TriangularWork {
  TriangularMultiplyWork(int n) {
    super(n);
  }

  @Override
  void compute(Kernels kernels, Batch lower, Batch full, Batch out) {
    kernels.multiply(lower, full, out, capacity);
  }

  @Override
  public Baseline baseline() {
    DMatrixRMaj out = new DMatrixRMaj(n, n);
    return new Baseline(
        draw -> Triangles.lowerTimes(lowers[draw], fulls[draw], out), out::get2DData);
  }
}
