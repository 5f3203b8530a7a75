package org.svar4j.internal.kernel.summary;

import java.util.Arrays;

/**
 * Sorts as {@link Arrays#sort(double[])} does, but by counting on the leading 33 bits, which leave
 * few of a sample's values tied. Comparisons of random values are branches that nothing predicts.
 */
final class RadixSort {
  private static final int BITS = 11;
  private static final int LOWEST_BIT = Long.SIZE - 3 * BITS;

  /** Fewer values do not repay the counters. */
  private static final int FEWEST = 256;

  private RadixSort() {}

  static void sort(double[] values) {
    if (values.length < FEWEST) {
      Arrays.sort(values);
      return;
    }
    double[] spare = values.clone();
    int[] starts = new int[1 << BITS];
    distribute(spare, values, LOWEST_BIT, starts);
    distribute(values, spare, LOWEST_BIT + BITS, starts);
    distribute(spare, values, LOWEST_BIT + 2 * BITS, starts);
    sortTies(values);
  }

  private static void distribute(double[] from, double[] to, int shift, int[] starts) {
    Arrays.fill(starts, 0);
    for (double value : from) {
      starts[digit(value, shift)]++;
    }
    for (int digit = 0, start = 0; digit < starts.length; digit++) {
      int count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    for (double value : from) {
      to[starts[digit(value, shift)]++] = value;
    }
  }

  private static void sortTies(double[] values) {
    int first = 0;
    for (int end = 1; end <= values.length; end++) {
      if (end == values.length || (key(values[end]) ^ key(values[first])) >>> LOWEST_BIT != 0) {
        if (end - first > 1) {
          Arrays.sort(values, first, end);
        }
        first = end;
      }
    }
  }

  private static int digit(double value, int shift) {
    return (int) (key(value) >>> shift) & ((1 << BITS) - 1);
  }

  /** Returns bits whose unsigned order is that of {@link Double#compare}. */
  private static long key(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits ^ ((bits >> 63) | Long.MIN_VALUE);
  }
}
