package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs on which the obvious arithmetic goes wrong. */
class NumericalEdgeTest {

  @ParameterizedTest
  @CsvSource({
    "1.0001 0.985 0.963 0.927, false",
    "1 0.997 0.931, false",
    "1 1 0.9, false",
    "0.99 0.98 0.97 0.96 0.95, true",
    "0.999 0.999 0.999, true",
    "0.999999999, true"
  })
  void stabilityIsRightWhenRootsCluster(String roots, boolean stable) {
    double[] values = Arrays.stream(roots.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(Batches.create().isStable(Matrices.of(autoregression(values))))
        .containsExactly(stable);
  }

  @ParameterizedTest
  @CsvSource({"1.0001, false", "1, false", "0.9999, true"})
  void stabilityFollowsTheLargestOfManyClusters(double largest, boolean stable) {
    Random random = new Random(1);
    double[][][] draws = new double[1000][][];
    Arrays.setAll(
        draws,
        draw ->
            autoregression(
                DoubleStream.concat(DoubleStream.of(largest), random.doubles(3, 0.85, 0.96))
                    .toArray()));
    assertThat(Batches.create().isStable(Matrices.of(draws))).containsOnly(stable);
  }

  @Test
  void qrSurvivesColumnsWhoseSquaresAreSubnormal() {
    double[][] ones = new double[17][17];
    for (int i = 0; i < 17; i++) {
      Arrays.fill(ones[i], 1);
      ones[i][16] = i;
    }
    for (double[][] a : List.of(ones, new double[][] {{1, 1, 0}, {0, 3e-162, 1}, {0, 2e-162, 2}})) {
      QrFactors qr = Batches.create().qr(Matrices.of(a));
      assertThat(Batches.create().multiply(qr.q(), qr.r()).toFlatArray())
          .containsExactly(Matrices.of(a).toFlatArray(), within(1e-13));
    }
  }

  @ParameterizedTest
  @CsvSource({">, 0", ">=, 10"})
  void anExactTieFailsOnlyAStrictRanking(String relation, int found) {
    Matrices one = Matrices.of(new double[][] {{1}});
    Draws draws =
        ReducedForm.of(List.of("y"), one, one)
            .identify(Restrictions.parse("irf(y, s, 1) " + relation + " irf(y, s, 0)"))
            .draws(10)
            .maxTries(1000)
            .run();
    assertThat(draws.size()).isEqualTo(found);
  }

  private static double[][] autoregression(double[] roots) {
    double[] polynomial = new double[roots.length + 1];
    polynomial[0] = 1;
    for (double root : roots) {
      for (int i = roots.length; i > 0; i--) {
        polynomial[i] -= root * polynomial[i - 1];
      }
    }
    return new double[][] {Arrays.stream(polynomial).skip(1).map(c -> -c).toArray()};
  }
}
