package org.svar4j;

import org.svar4j.internal.models.summary.Distribution;

/**
 * The distribution of one number over the draws, with their weights. Immutable.
 *
 * <p>Quantiles interpolate as R and NumPy do by default. They are exact for up to 10,000 draws, and
 * otherwise within 0.1% of the distance from the 16th percentile to the 84th. One far out in a tail
 * may take another pass over the draws.
 */
public sealed class Summary permits ParameterSummary {
  private final Distribution distribution;
  private final int cell;

  Summary(Distribution distribution, int cell) {
    this.distribution = distribution;
    this.cell = cell;
  }

  /** Returns the mean. */
  public double mean() {
    return distribution.mean(cell);
  }

  /** Returns the quantile for a probability from 0 to 1. */
  public double quantile(double probability) {
    return distribution.quantile(cell, checked(probability));
  }

  static double checked(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "the probability of a quantile must be from 0 to 1, not " + probability);
    }
    return probability;
  }
}
