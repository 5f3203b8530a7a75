package org.svar4j.internal.bench.kernels;

import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.InverseWishart;

/** The Cholesky factor of an inverse-Wishart matrix, by Bartlett's decomposition on both sides. */
final class InverseWishartWork extends Workload {
  private static final int DEGREES_OF_FREEDOM = 200;

  private final DMatrixRMaj scaleFactor;

  InverseWishartWork(int n) {
    super(n, 3L * n * n);
    scaleFactor = new Inputs(1).lower(n)[0];
  }

  /** Returns the gamma shapes of the Bartlett factor's squared diagonal. */
  static double[] shapes(int n) {
    return IntStream.range(0, n).mapToDouble(i -> (DEGREES_OF_FREEDOM - n + 1 + i) / 2.0).toArray();
  }

  @Override
  public double multiplyAdds() {
    return n * (n + 1.0) * (n + 2) / 6;
  }

  @Override
  public Agreement agreement() {
    return Agreement.DISTRIBUTION;
  }

  @Override
  public Ours ours(Kernels kernels) {
    FreshStreams streams = new FreshStreams(capacity);
    InverseWishart wishart =
        new InverseWishart(
            kernels, Batch.shared(scaleFactor.get2DData()), DEGREES_OF_FREEDOM, capacity);
    return new Ours(() -> wishart.draw(streams.next(), capacity), wishart.factor()::read);
  }

  @Override
  public Baseline baseline() {
    QuickVariates variates = new QuickVariates();
    ContinuousSampler[] chiSquares = variates.gammas(shapes(n), 2);
    DMatrixRMaj bartlett = new DMatrixRMaj(n, n);
    DMatrixRMaj factor = new DMatrixRMaj(n, n);
    return new Baseline(
        draw -> {
          for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
              bartlett.unsafe_set(i, j, variates.normal());
            }
            bartlett.unsafe_set(i, i, Math.sqrt(chiSquares[i].sample()));
          }
          Triangles.divide(scaleFactor, bartlett, factor);
        },
        factor::get2DData);
  }
}
