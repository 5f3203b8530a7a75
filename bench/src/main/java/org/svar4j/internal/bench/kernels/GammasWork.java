package org.svar4j.internal.bench.kernels;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.GammaShapes;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;

/** The n gamma variates on the diagonal of a Bartlett factor. */
final class GammasWork extends Workload {
  GammasWork(int n) {
    super(n, n);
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
    GammaShapes shapes = new GammaShapes(InverseWishartWork.shapes(n));
    Batch out = Batch.of(1, n, capacity);
    return new Ours(
        () -> kernels.gammas(streams.next(), Purpose.GENERAL, shapes, out, capacity), out::read);
  }

  @Override
  public Baseline baseline() {
    ContinuousSampler[] gammas = new QuickVariates().gammas(InverseWishartWork.shapes(n), 1);
    double[] out = new double[n];
    return new Baseline(
        draw -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = gammas[i].sample();
          }
        },
        () -> new double[][] {out.clone()});
  }
}
