package org.svar4j.internal.kernel.summary;

import org.svar4j.internal.kernel.Kernels;

/** Bins of equal width, as {@link Kernels#locate} fills them. */
public record EvenGrid(double centre, double scale) {
  /** The width of the bins of a statistic that is always zero. */
  static final double FINEST = 0x1p-1000;

  /** The grid spans so many 16-84 bands: a bin is then 0.085% of the band. */
  private static final double BANDS = 3.5;

  /** Sets the grid from a sample of the values, so that it covers their 3rd to 97th percentile. */
  public static EvenGrid around(SortedSample pilot) {
    double low = pilot.quantile(0.03);
    double high = pilot.quantile(0.97);
    double span =
        Math.max(BANDS * (pilot.quantile(0.84) - pilot.quantile(0.16)), 1.01 * (high - low));
    double centre = low + (high - low) / 2;
    return new EvenGrid(
        centre, 1 / Math.max(span / Histogram.BINS, Math.max(FINEST, Math.ulp(centre))));
  }

  /** Returns the values that a spot of a histogram on this grid can stand for. */
  public Bracket bracket(Histogram.Spot spot) {
    double width = 1 / scale;
    double middle = centre + (spot.bin() - Histogram.BINS / 2.0) * width;
    if (spot.bin() == 0) {
      return new Bracket(-Double.MAX_VALUE, middle, middle + width / 2);
    }
    if (spot.bin() == Histogram.BINS - 1) {
      return new Bracket(middle - width / 2, middle, Double.MAX_VALUE);
    }
    if (width <= 2 * Math.max(FINEST, Math.ulp(middle))) {
      return Bracket.exactly(middle);
    }
    return Bracket.within(middle - width / 2, middle + width / 2, spot.fraction());
  }
}
