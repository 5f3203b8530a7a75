package org.svar4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On the plain kernels alone, since every back end gives their bits. */
class VariateDistributionTest {
  private static final int DRAWS = 100_000;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final Kernels kernels = Available.plain();

  @Test
  void uniformsAreEvenInTheirFirstAndLastBits() {
    Batch out = Batch.of(1, 8, DRAWS);
    kernels.uniforms(Samples.streams(1, DRAWS), Purpose.GENERAL, 0, out, DRAWS);
    double[] all = pooled(out);
    ContinuousDistribution uniform = UniformContinuousDistribution.of(0, 1);
    assertThat(Arrays.stream(all).allMatch(u -> u > 0 && u < 1)).isTrue();
    Laws.assertFollows(all, uniform, 2000);
    Laws.assertFollows(Arrays.stream(all).map(u -> u * 0x1p42 % 1).toArray(), uniform, 1024);
  }

  @Test
  void normalsFitFineBinsAndBothTails() {
    Batch out = Batch.of(1, 20, DRAWS);
    kernels.normals(Samples.streams(2, DRAWS), Purpose.GENERAL, 0, out, DRAWS);
    double[] all = pooled(out);
    Laws.assertFollows(all, NORMAL, 2000);
    for (int position = 0; position < 4; position++) {
      Laws.assertFollows(Laws.across(out, 0, position, DRAWS), NORMAL, 200);
    }
    for (double edge : new double[] {-4, -3.5, -3, 3, 3.5, 4}) {
      int beyond = (int) Arrays.stream(all).filter(x -> x / edge > 1).count();
      var law = BinomialDistribution.of(all.length, NORMAL.survivalProbability(Math.abs(edge)));
      assertThat(law.cumulativeProbability(beyond))
          .as("beyond " + edge)
          .isBetween(Laws.LEVEL, 1 - Laws.LEVEL);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "next seed, 1, 0, 0, 0, 0",
    "next draw, 0, 1, 0, 0, 0",
    "next try, 0, 0, 1, 0, 0",
    "next purpose, 0, 0, 0, 1, 0",
    "other half of the pair, 0, 0, 0, 0, 1",
    "next pair, 0, 0, 0, 0, 2",
    "next block, 0, 0, 0, 0, 4"
  })
  void neighbouringStreamsAreIndependent(
      String neighbour, int seed, int draw, int attempt, int purpose, int position) {
    double[] x = normals(3, 0, 0, 0, 0);
    double[] y = normals(3 + seed, draw, attempt, purpose, position);
    Laws.assertMean(neighbour, DRAWS, i -> x[i] * y[i], 0);
    Laws.assertMean(neighbour, DRAWS, i -> x[i] * x[i] * y[i] * y[i], 1);
    long[] cells = new long[32 * 32];
    for (int i = 0; i < DRAWS; i++) {
      cells[
          32 * (int) (32 * NORMAL.cumulativeProbability(x[i]))
              + (int) (32 * NORMAL.cumulativeProbability(y[i]))]++;
    }
    assertThat(ChiSquareTest.withDefaults().test(cells).getPValue()).isGreaterThan(Laws.LEVEL);
  }

  @Test
  void gammasFollowTheirShapesIndependently() {
    double[] shapes = {0.05, 0.5, 0.999, 1, 1, 1.5, 4.2, 215};
    Batch out = gammas(shapes);
    for (int j = 0; j < shapes.length; j++) {
      double[] x = Laws.across(out, 0, j, DRAWS);
      Laws.assertFollows(x, GammaDistribution.of(shapes[j], 1), 200);
      if (j > 0) {
        double[] y = Laws.across(out, 0, j - 1, DRAWS);
        Laws.assertMean("product", DRAWS, i -> x[i] * y[i], shapes[j] * shapes[j - 1]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 430})
  void doubledGammasAreChiSquare(double degrees) {
    double[] doubled = Arrays.stream(pooled(gammas(degrees / 2))).map(x -> 2 * x).toArray();
    Laws.assertFollows(doubled, ChiSquaredDistribution.of(degrees), 200);
  }

  private Batch gammas(double... shapes) {
    Batch out = Batch.of(1, shapes.length, DRAWS);
    kernels.gammas(Samples.streams(4, DRAWS), Purpose.GENERAL, new GammaShapes(shapes), out, DRAWS);
    return out;
  }

  private double[] normals(long seed, int draw, int attempt, int purpose, int position) {
    Streams streams = new Streams(seed, DRAWS);
    for (int slot = 0; slot < DRAWS; slot++) {
      streams.set(slot, 2 * slot + draw, attempt);
    }
    Batch out = Batch.of(1, 1, DRAWS);
    kernels.normals(streams, purpose, position, out, DRAWS);
    return pooled(out);
  }

  private static double[] pooled(Batch row) {
    return IntStream.range(0, row.cols() * DRAWS)
        .mapToDouble(i -> row.get(i % DRAWS, 0, i / DRAWS))
        .toArray();
  }
}
