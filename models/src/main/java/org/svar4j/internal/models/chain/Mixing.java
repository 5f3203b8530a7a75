package org.svar4j.internal.models.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Batch;

/**
 * How well chains mix, for one quantity or their worst: the split R-hat and the effective sample
 * size of Gelman et al., Bayesian Data Analysis, third edition, sections 11.4 and 11.5. The
 * autocorrelations are those of segment means, which have the same grand mean as the steps do.
 *
 * @param efficiency effective draws for each step, at most 1
 */
public record Mixing(double rHat, double efficiency) {

  /** That of a quantity that never varies. */
  public static final Mixing NONE = new Mixing(Double.NaN, Double.NaN);

  /** Judges all the chains together, by their worst quantity. */
  public static Mixing of(List<Trace> traces) {
    return worst(ofEach(traces));
  }

  /** Judges each quantity, in all the chains together. */
  static List<Mixing> ofEach(List<Trace> traces) {
    return IntStream.range(0, traces.get(0).quantities())
        .mapToObj(quantity -> ofOne(traces, quantity))
        .toList();
  }

  /**
   * Returns the largest R-hat and the least efficiency. A quantity that never varies is passed
   * over.
   */
  static Mixing worst(List<Mixing> each) {
    double rHat = 1;
    double efficiency = 1;
    for (Mixing one : each) {
      if (one.varies()) {
        rHat = Math.max(rHat, one.rHat);
        efficiency = Math.min(efficiency, one.efficiency);
      }
    }
    return new Mixing(rHat, efficiency);
  }

  public boolean varies() {
    return !equals(NONE);
  }

  private static Mixing ofOne(List<Trace> traces, int quantity) {
    List<Trace.Half> halves = new ArrayList<>();
    for (Trace trace : traces) {
      for (int i = 0; i < 2 * Batch.TILE; i++) {
        halves.add(trace.half(quantity, i / 2, i % 2));
      }
    }
    double length = halves.get(0).length;
    double mean = average(halves, half -> half.mean);
    double between =
        average(halves, half -> (half.mean - mean) * (half.mean - mean))
            * halves.size()
            / (halves.size() - 1);
    double within = average(halves, half -> half.variance);
    double variance = within + between;
    if (!(variance > 1e-24 * mean * mean)) {
      return NONE;
    }
    // Chains that stand still in different places have no variance within, and any large R-hat.
    double rHat = Math.sqrt(variance / Math.max(within * length / (length - 1), 1e-12 * variance));
    double segmentLength = length / halves.get(0).segments();
    double efficiency = variance / (segmentLength * longRunVariance(halves, between));
    return new Mixing(Math.max(1, rHat), Math.min(1, efficiency));
  }

  /**
   * Sums the autocovariances in pairs, for as long as the pairs are positive and falling (Geyer
   * 1992).
   */
  private static double longRunVariance(List<Trace.Half> halves, double between) {
    int segments = halves.get(0).segments();
    double within = average(halves, half -> half.autocovariance(0));
    // Each half's own mean was taken out, which lowers every autocovariance by about this.
    double lost = between - within / (segments - 1);
    double atZero = within + between;
    double sum = -atZero;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < segments; lag += 2) {
      int even = lag;
      double first = lag == 0 ? atZero : average(halves, half -> half.autocovariance(even)) + lost;
      double pair =
          Math.min(previous, first + average(halves, half -> half.autocovariance(even + 1)) + lost);
      if (pair <= 0) {
        break;
      }
      sum += 2 * pair;
      previous = pair;
    }
    return Math.max(sum, atZero / segments);
  }

  private static double average(List<Trace.Half> halves, ToDoubleFunction<Trace.Half> value) {
    double sum = 0;
    for (Trace.Half half : halves) {
      sum += value.applyAsDouble(half);
    }
    return sum / halves.size();
  }
}
