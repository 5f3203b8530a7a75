package org.svar4j.internal.kernel.summary;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** All the values of a small run, for exact quantiles. */
public final class SortedSample {
  private final double[] sorted;

  /** The weight up to and including each value; null if every weight is 1. */
  private final long @Nullable [] cumulative;

  /** Takes ownership of values of weight 1. */
  public SortedSample(double[] values) {
    RadixSort.sort(values);
    sorted = values;
    cumulative = null;
  }

  /** Takes values with whole-number weights, not all zero. */
  public SortedSample(double[] values, long[] weights) {
    sorted = values.clone();
    RadixSort.sort(sorted);
    long[] sums = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      sums[Arrays.binarySearch(sorted, values[i])] += weights[i];
    }
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    cumulative = sums;
  }

  public double quantile(double probability) {
    Rank rank =
        Rank.of(probability, cumulative == null ? sorted.length : cumulative[sorted.length - 1]);
    return rank.interpolate(at(rank.below()), at(rank.above()));
  }

  private double at(long rank) {
    if (cumulative == null) {
      return sorted[(int) rank];
    }
    int low = 0;
    int high = sorted.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > rank) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return sorted[low];
  }
}
