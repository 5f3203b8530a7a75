package org.svar4j.internal.kernel.summary;

/**
 * Where a quantile lies among the order statistics. A draw of weight w counts as w draws, and the
 * quantile interpolates as R and NumPy do by default (type 7 of Hyndman and Fan 1996).
 *
 * @param below the rank of the order statistic at or below the quantile, from 0
 * @param above the rank of the one at or above it
 * @param fraction how far the quantile lies from the first to the second
 */
public record Rank(long below, long above, double fraction) {

  /** Locates a quantile in a sample of that total weight. */
  public static Rank of(double probability, long totalWeight) {
    double position = probability * (totalWeight - 1);
    long below = Math.min((long) position, totalWeight - 1);
    double fraction = position - Math.floor(position);
    return new Rank(below, fraction == 0 ? below : Math.min(below + 1, totalWeight - 1), fraction);
  }

  /** Returns the quantile, given the two order statistics. */
  public double interpolate(double lower, double upper) {
    return lower == upper ? lower : lower * (1 - fraction) + upper * fraction;
  }
}
