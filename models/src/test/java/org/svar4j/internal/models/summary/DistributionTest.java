package org.svar4j.internal.models.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.plain.PlainBackend;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.parallel.Engine;

/** Means and quantiles against a full sort. */
class DistributionTest {
  private static final double[] PROBABILITIES = {
    0, 1e-5, 0.001, 0.025, 0.05, 0.16, 0.3, 0.5, 0.84, 0.9, 0.95, 0.999, 1
  };

  /** Gives the value of the next draw. */
  private interface Law {
    double next(Random random, int draw);
  }

  static Stream<Named<Law>> laws() {
    return Stream.of(
        Named.of("normal", (random, draw) -> random.nextGaussian()),
        Named.of("Cauchy", (random, draw) -> random.nextGaussian() / random.nextGaussian()),
        Named.of(
            "explosive",
            (random, draw) ->
                random.nextGaussian() * Math.pow(0.95 + 0.05 * random.nextGaussian(), 2000)),
        Named.of(
            "of every size",
            (random, draw) -> Math.scalb(random.nextGaussian(), random.nextInt(-900, 900))),
        Named.of("constant", (random, draw) -> 0.1),
        Named.of("zero of both signs", (random, draw) -> 0 * random.nextGaussian()),
        Named.of("discrete", (random, draw) -> random.nextInt(-2, 3) * 0.7),
        Named.of("rarely one", (random, draw) -> random.nextInt(20) == 0 ? 1 : 0),
        Named.of(
            "mostly constant",
            (random, draw) -> 3 + (random.nextInt(5) == 0 ? random.nextGaussian() : 0)),
        Named.of("censored at zero", (random, draw) -> Math.max(0, random.nextGaussian())),
        Named.of(
            "two far modes", (random, draw) -> random.nextGaussian() + (draw % 10 == 0 ? 1e9 : 0)),
        Named.of("offset by 1e9", (random, draw) -> 1e9 + random.nextGaussian()),
        Named.of("offset by 1e13", (random, draw) -> -1e13 + random.nextGaussian()),
        Named.of("offset by 1e15", (random, draw) -> 1e15 + random.nextGaussian()),
        Named.of("tiny", (random, draw) -> 1e-250 * random.nextGaussian()),
        Named.of("drifting", (random, draw) -> draw),
        Named.of("constant at first", (random, draw) -> draw < 4200 ? 0 : random.nextGaussian()),
        Named.of(
            "wide at first", (random, draw) -> random.nextGaussian() * (draw < 2000 ? 1e6 : 1)));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void smallRunsAreExact(Law law) {
    for (int size : new int[] {1, 2, 33, 10_000}) {
      compare(law, size, false, 0);
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void largeRunsAreWithinAThousandthOfTheBand(Law law) {
    compare(law, 10_001, false, 0.001);
    compare(law, 30_003, false, 0.001);
  }

  @ParameterizedTest
  @MethodSource("laws")
  void weightsCount(Law law) {
    compare(law, 3001, true, 0);
    compare(law, 20_005, true, 0.001);
  }

  @Test
  void oneLateDrawMayOutweighAllTheRest() {
    double[] logWeights = new double[12_000];
    logWeights[11_000] = 700;
    ListedDraws draws = new ListedDraws(logWeights.length, logWeights);
    Distribution distribution = draws.summarise(1, (draw, cell) -> draw, engine(2));
    assertThat(distribution.mean(0)).isEqualTo(11_000);
    assertThat(DoubleStream.of(0, 0.5, 1).map(p -> distribution.quantile(0, p)).toArray())
        .containsOnly(11_000);
    assertThat(Weights.of(draws, engine(2)).effectiveDraws()).isEqualTo(1);
  }

  /** A stretch holds 1,677 cells of 10,000 stored draws, or 4,096 histograms. */
  @ParameterizedTest
  @CsvSource({"10000, 1700, 1e-12", "10001, 4100, 0.00068"})
  void cellsBeyondOneStretchKeepTheirPlaces(int size, int cells, double tolerance) {
    // Most cells are constant, which keeps the sorting quick.
    double[] widths =
        IntStream.range(0, cells).mapToDouble(cell -> cell % 16 == 1 ? 1 : 0).toArray();
    double[] uniform =
        IntStream.range(0, size).mapToDouble(draw -> draw * 7919L % size / (size - 1.0)).toArray();
    Distribution distribution =
        ListedDraws.equallyWeighted(size)
            .summarise(cells, (draw, cell) -> cell + widths[cell] * uniform[draw], engine(2));
    for (int cell = 0; cell < cells; cell++) {
      assertThat(distribution.mean(cell)).isCloseTo(cell + 0.5 * widths[cell], within(1e-11));
      for (double p : new double[] {0.16, 0.3}) {
        assertThat(distribution.quantile(cell, p))
            .isCloseTo(cell + p * widths[cell], within(tolerance * widths[cell]));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "100, 99, NaN",
    "20000, 3, NaN",
    "20000, 19999, NaN",
    "100, 0, Infinity",
    "20000, 15000, -Infinity"
  })
  void aValueThatIsNotFiniteIsAnErrorThatNamesItsCell(int size, int culprit, double value) {
    assertThatThrownBy(
            () ->
                ListedDraws.equallyWeighted(size)
                    .summarise(
                        3, (draw, cell) -> draw == culprit && cell == 1 ? value : draw, engine(2)))
        .isInstanceOfSatisfying(NotFiniteException.class, e -> assertThat(e.cell()).isEqualTo(1));
  }

  @Test
  void aStatisticThatChangesBetweenPassesIsRefused() {
    AtomicInteger shift = new AtomicInteger();
    Distribution distribution =
        ListedDraws.equallyWeighted(12_000)
            .summarise(1, (draw, cell) -> 1.0 / (draw + 1) - shift.get(), engine(2));
    shift.set(10);
    assertThatThrownBy(() -> distribution.quantile(0, 1)).hasMessageContaining("pure function");
  }

  @Test
  void threadsAndBackendsChangeNoBit() {
    Random random = new Random(2);
    double[] values = random.doubles(30_011).map(u -> Math.tan(Math.PI * u)).toArray();
    ListedDraws draws =
        new ListedDraws(values.length, random.doubles(values.length, -5, 5).toArray());
    Distribution expected = draws.summarise(1, (draw, cell) -> values[draw], engine(1));
    for (Backend backend :
        Backends.all().stream().filter(each -> each.obstacle().isEmpty()).toList()) {
      Distribution actual =
          draws.summarise(1, (draw, cell) -> values[draw], new Engine(backend, 5, meter -> {}));
      assertThat(actual.mean(0)).isEqualTo(expected.mean(0));
      for (double p : PROBABILITIES) {
        assertThat(actual.quantile(0, p)).isEqualTo(expected.quantile(0, p));
      }
    }
  }

  private static void compare(Law law, int size, boolean weighted, double shareOfBand) {
    Random random = new Random(size);
    double[] values =
        IntStream.range(0, size).mapToDouble(draw -> law.next(random, draw)).toArray();
    // Powers of two, heavier for positive values, whose units in a run are exactly these.
    long[] units =
        Arrays.stream(values)
            .mapToLong(v -> weighted ? (1L << 30) >> random.nextInt(v > 0 ? 2 : 6) : 1)
            .toArray();
    units[0] = weighted ? 1L << 30 : 1;
    Distribution distribution =
        new ListedDraws(size, Arrays.stream(units).mapToDouble(Math::log).toArray())
            .summarise(1, (draw, cell) -> values[draw], engine(2));

    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] sorted = Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
    long[] upTo = Arrays.stream(order).mapToLong(i -> units[i]).toArray();
    Arrays.parallelPrefix(upTo, Long::sum);
    double band = quantile(sorted, upTo, 0.84) - quantile(sorted, upTo, 0.16);
    for (double p : PROBABILITIES) {
      double expected = quantile(sorted, upTo, p);
      assertThat(distribution.quantile(0, p))
          .as("quantile %s of %d draws", p, size)
          .isCloseTo(expected, within(Math.max(shareOfBand * band, 4 * Math.ulp(expected))));
    }
    // The products are exact, and a stream compensates its sum.
    double sum = IntStream.range(0, size).mapToDouble(i -> values[i] * units[i]).sum();
    double meanSize = Arrays.stream(values).map(Math::abs).average().orElseThrow();
    assertThat(distribution.mean(0))
        .as("mean of %d draws", size)
        .isCloseTo(sum / upTo[size - 1], within(32 * Math.ulp(meanSize)));
  }

  private static double quantile(double[] sorted, long[] upTo, double probability) {
    double position = probability * (upTo[upTo.length - 1] - 1);
    double[] around =
        DoubleStream.of(Math.floor(position), Math.ceil(position))
            .mapToInt(rank -> Arrays.binarySearch(upTo, (long) rank + 1))
            .mapToDouble(found -> sorted[found < 0 ? -found - 1 : found])
            .toArray();
    return around[0] == around[1]
        ? around[0]
        : around[0] * (1 - position % 1) + around[1] * (position % 1);
  }

  private static Engine engine(int threads) {
    return new Engine(new PlainBackend(), threads, meter -> {});
  }
}
