package org.svar4j.internal.kernel.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Laws;
import org.svar4j.internal.kernel.OnEveryBackend;

class OrderStatisticsTest {
  private final Random random = new Random(12);

  @Test
  void quantilesInterpolateBetweenOrderStatistics() {
    SortedSample sample = new SortedSample(new double[] {40, 10, 80, 20, 0});
    assertThat(DoubleStream.of(0, 0.125, 0.5, 0.8125, 1).map(sample::quantile).toArray())
        .containsExactly(0, 5, 20, 50, 80);
    assertThat(new SortedSample(new double[] {3}).quantile(0.7)).isEqualTo(3);
  }

  @Property(tries = 100, seed = "1")
  void aWeightCountsAsThatManyDraws(@ForAll long seed) {
    Random source = new Random(seed);
    double[] values = source.ints(source.nextInt(1, 30), -5, 5).asDoubleStream().toArray();
    long[] weights = source.longs(values.length, 0, 4).toArray();
    weights[0]++;
    double[] repeated =
        IntStream.range(0, values.length)
            .boxed()
            .flatMapToDouble(i -> DoubleStream.generate(() -> values[i]).limit(weights[i]))
            .toArray();
    for (double p : new double[] {0, source.nextDouble(), 0.5, 1}) {
      assertThat(new SortedSample(values, weights).quantile(p))
          .isEqualTo(new SortedSample(repeated).quantile(p));
    }
  }

  @Test
  void mergedHistogramsPlaceEveryRankAsASortDoes() {
    Histogram[] parts = {new Histogram(), new Histogram()};
    List<BinBuffer> buffers =
        Stream.of(parts).map(part -> new BinBuffer(List.of(part), 1)).toList();
    List<Integer> sorted = new ArrayList<>();
    // More than a buffer holds, so that each also flushes by itself.
    for (int draw = 0; draw < 10_000; draw++) {
      int bin = random.nextInt(Histogram.BINS);
      int weight = random.nextInt(3);
      buffers.get(draw % 2).open(new long[] {weight}, 1);
      buffers.get(draw % 2).put(0, 1, (short) bin);
      sorted.addAll(Collections.nCopies(weight, bin));
    }
    buffers.forEach(BinBuffer::flush);
    parts[0].merge(parts[1]);
    Collections.sort(sorted);
    assertThat(
            IntStream.range(0, sorted.size()).mapToObj(rank -> parts[0].find(rank).bin()).toList())
        .isEqualTo(sorted);
  }

  @OnEveryBackend
  void locatedBinsBracketTheirValues(Kernels kernels) {
    double[] values =
        random.doubles(400).map(u -> 7 + Math.tan(Math.PI * (u - 0.5))).sorted().toArray();
    EvenGrid grid = EvenGrid.around(new SortedSample(values.clone()));
    Batch row = Batch.of(1, 1, values.length);
    IntStream.range(0, values.length).forEach(draw -> row.set(draw, 0, 0, values[draw]));
    Batch sums = Batch.of(1, 1, Batch.TILE);
    kernels.locate(
        Batch.shared(new double[][] {{grid.centre()}, {grid.scale()}}),
        Histogram.BINS,
        Batch.constant(2),
        row,
        sums,
        values.length);
    Histogram histogram = new Histogram();
    BinBuffer buffer = new BinBuffer(List.of(histogram), values.length);
    buffer.open(LongStream.generate(() -> 1).limit(values.length).toArray(), values.length);
    buffer.putLocated(row, values.length);
    buffer.flush();
    for (int rank = 0; rank < values.length; rank++) {
      Bracket bracket = grid.bracket(histogram.find(rank));
      assertThat(values[rank]).isBetween(bracket.low(), bracket.high());
    }
    assertThat(Arrays.stream(Laws.across(sums, 0, 0, Batch.TILE)).sum())
        .isCloseTo(2 * Arrays.stream(values).sum(), withinPercentage(1e-11));
  }

  @Property(tries = 60, seed = "2")
  void zoomsCloseTheWidestBracketInSixPasses(@ForAll long seed) {
    Random source = new Random(seed);
    int spread = 1 << source.nextInt(11);
    double[] values =
        source
            .doubles(50, -1, 1)
            .map(u -> Math.scalb(u, source.nextInt(-spread, spread)))
            .sorted()
            .toArray();
    int rank = source.nextInt(values.length);
    Bracket bracket = new Bracket(-Double.MAX_VALUE, 0, Double.MAX_VALUE);
    for (int pass = 0; pass < 6; pass++) {
      Zoom zoom = new Zoom(bracket);
      for (double value : values) {
        zoom.histogram().add(new short[] {zoom.observe(value)}, 0, new long[] {1}, 1);
      }
      bracket = zoom.bracket(rank);
      assertThat(values[rank]).isBetween(bracket.low(), bracket.high());
    }
    assertThat(bracket.isWithin(0)).isTrue();
  }
}
