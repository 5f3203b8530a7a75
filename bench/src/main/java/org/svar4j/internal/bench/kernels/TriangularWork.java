package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;

/** Work on a lower triangle L and a full matrix B, both n by n and both left as they were. */
abstract class TriangularWork extends Workload {
  final DMatrixRMaj[] lowers;
  final DMatrixRMaj[] fulls;

  TriangularWork(int n) {
    super(n, 3L * n * n);
    Inputs inputs = new Inputs(capacity);
    lowers = inputs.lower(n);
    fulls = inputs.normal(n, n);
  }

  abstract void compute(Kernels kernels, Batch lower, Batch full, Batch out);

  @Override
  public final double multiplyAdds() {
    return n * n * (n + 1.0) / 2;
  }

  @Override
  public final Ours ours(Kernels kernels) {
    Batch lower = Inputs.batch(lowers).as(Batch.Shape.LOWER);
    Batch full = Inputs.batch(fulls);
    Batch out = Batch.of(n, n, capacity);
    return new Ours(() -> compute(kernels, lower, full, out), out::read);
  }
}
