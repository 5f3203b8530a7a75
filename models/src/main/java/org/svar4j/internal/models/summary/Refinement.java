package org.svar4j.internal.models.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.summary.BinBuffer;
import org.svar4j.internal.kernel.summary.Bracket;
import org.svar4j.internal.kernel.summary.Histogram;
import org.svar4j.internal.kernel.summary.Rank;
import org.svar4j.internal.kernel.summary.Zoom;
import org.svar4j.internal.models.draws.Pass;

/** Narrows the brackets of order statistics until each quantile is as accurate as promised. */
final class Refinement {
  /** The promise: this fraction of the distance from the 16th percentile to the 84th. */
  private static final double ACCURACY = 0.001;

  private static final int MOST_ZOOMS_A_PASS = 4096;

  /** Gives the first bracket of a cell's order statistic. */
  interface FirstLook {
    Bracket bracket(int cell, long rank);
  }

  private record Window(int cell, double low, double high) {}

  private final Cells cells;
  private final List<Rank> wanted;
  private final Rank lowEdge;
  private final Rank highEdge;
  private final List<Map<Long, Bracket>> brackets = new ArrayList<>();

  Refinement(Cells cells, double[] probabilities, FirstLook look) {
    long total = cells.weights().total();
    this.cells = cells;
    wanted = Arrays.stream(probabilities).mapToObj(p -> Rank.of(p, total)).toList();
    lowEdge = Rank.of(0.16, total);
    highEdge = Rank.of(0.84, total);
    List<Rank> all = Stream.concat(wanted.stream(), Stream.of(lowEdge, highEdge)).toList();
    for (int cell = 0; cell < cells.count(); cell++) {
      Map<Long, Bracket> byRank = new HashMap<>();
      for (Rank rank : all) {
        byRank.put(rank.below(), look.bracket(cell, rank.below()));
        byRank.put(rank.above(), look.bracket(cell, rank.above()));
      }
      brackets.add(byRank);
    }
  }

  double[][] quantiles() {
    for (Map<Window, Zoom> zooms = plan(); !zooms.isEmpty(); zooms = plan()) {
      look(zooms);
      for (int cell = 0; cell < cells.count(); cell++) {
        for (Map.Entry<Long, Bracket> entry : brackets.get(cell).entrySet()) {
          Zoom zoom = zooms.get(new Window(cell, entry.getValue().low(), entry.getValue().high()));
          if (zoom != null) {
            entry.setValue(zoom.bracket(entry.getKey()));
          }
        }
      }
    }
    return wanted.stream()
        .map(
            rank ->
                IntStream.range(0, cells.count())
                    .mapToDouble(cell -> quantile(cell, rank, Bracket::estimate))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The band is taken at the least that its own brackets allow. */
  private Map<Window, Zoom> plan() {
    Map<Window, Zoom> zooms = new LinkedHashMap<>();
    for (int cell = 0; cell < cells.count() && zooms.size() < MOST_ZOOMS_A_PASS; cell++) {
      double band = quantile(cell, highEdge, Bracket::low) - quantile(cell, lowEdge, Bracket::high);
      for (Bracket bracket : brackets.get(cell).values()) {
        if (!bracket.isWithin(ACCURACY * band)) {
          zooms.computeIfAbsent(
              new Window(cell, bracket.low(), bracket.high()), window -> new Zoom(bracket));
        }
      }
    }
    return zooms;
  }

  private double quantile(int cell, Rank rank, ToDoubleFunction<Bracket> point) {
    Map<Long, Bracket> byRank = brackets.get(cell);
    return rank.interpolate(
        point.applyAsDouble(Objects.requireNonNull(byRank.get(rank.below()))),
        point.applyAsDouble(Objects.requireNonNull(byRank.get(rank.above()))));
  }

  private void look(Map<Window, Zoom> zooms) {
    int[] cellOf = zooms.keySet().stream().mapToInt(Window::cell).toArray();
    List<Zoom> lenses = List.copyOf(zooms.values());
    List<Histogram> histograms = lenses.stream().map(Zoom::histogram).toList();
    cells.pass(
        new Pass("refining the tails", cells.draws().size(), cells.draws().grain()),
        (kernels, capacity) -> {
          BinBuffer buffer = new BinBuffer(histograms, capacity);
          return new Cells.Sink() {
            @Override
            public void accept(long firstDraw, int draws, Batch values, long[] units) {
              buffer.open(units, draws);
              for (int i = 0; i < cellOf.length; i++) {
                for (int slot = 0; slot < draws; slot++) {
                  buffer.put(
                      i, draws - slot, lenses.get(i).observe(values.get(slot, 0, cellOf[i])));
                }
              }
            }

            @Override
            public void finish() {
              buffer.flush();
            }
          };
        });
  }
}
