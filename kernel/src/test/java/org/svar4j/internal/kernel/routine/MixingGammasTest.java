package org.svar4j.internal.kernel.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Streams;

class MixingGammasTest {
  /** The smaller matrices have one spare attempt and none, and so need the scalar sampler. */
  @ParameterizedTest
  @ValueSource(ints = {5000, 5, 1})
  void eachLaneHasItsOwnShape(int rows) {
    MixingGammas gammas =
        new MixingGammas(Backends.choose("scalar", 0).backend().newKernels(), rows, 4);
    double[] shapes = {1, 1.01, 1.26, 1.76, 3, 10, 200, 5e5};
    Streams streams = new Streams(3, Batch.TILE);
    double[][] samples = new double[Batch.TILE][20_000];
    for (int first = 0; first < samples[0].length; first += 4 * rows) {
      for (int lane = 0; lane < Batch.TILE; lane++) {
        streams.set(lane, lane, first);
        gammas.shape(lane, shapes[lane]);
      }
      gammas.draw(streams);
      for (int lane = 0; lane < Batch.TILE; lane++) {
        for (int i = 0; i < 4 * rows; i++) {
          samples[lane][first + i] = gammas.values().get(lane, i / 4, i % 4);
        }
      }
    }

    for (int lane = 0; lane < Batch.TILE; lane++) {
      double[] sample = samples[lane];
      assertThat(Arrays.stream(sample).distinct().count()).isEqualTo(sample.length);
      double distance =
          KolmogorovSmirnovTest.withDefaults()
              .statistic(sample, GammaDistribution.of(shapes[lane], 1)::cumulativeProbability);
      assertThat(distance).isLessThan(2 / Math.sqrt(sample.length));
    }
  }
}
