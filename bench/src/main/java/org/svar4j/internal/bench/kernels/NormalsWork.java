package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;

/** An n by n matrix of standard normal variates. */
final class NormalsWork extends Workload {
  NormalsWork(int n) {
    super(n, (long) n * n);
  }

  @Override
  public double multiplyAdds() {
    return 0;
  }

  @Override
  public Agreement agreement() {
    return Agreement.DISTRIBUTION;
  }

  @Override
  public Ours ours(Kernels kernels) {
    FreshStreams streams = new FreshStreams(capacity);
    Batch out = Batch.of(n, n, capacity);
    return new Ours(
        () -> kernels.normals(streams.next(), Purpose.GENERAL, 0, out, capacity), out::read);
  }

  @Override
  public Baseline baseline() {
    QuickVariates variates = new QuickVariates();
    DMatrixRMaj out = new DMatrixRMaj(n, n);
    return new Baseline(draw -> variates.fill(out), out::get2DData);
  }
}
