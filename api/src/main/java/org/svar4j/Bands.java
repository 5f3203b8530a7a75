package org.svar4j;

import org.svar4j.internal.models.summary.Distribution;
import org.svar4j.internal.models.summary.PathStatistic;

/**
 * The pointwise distribution of responses or variance shares, by variable, shock and horizon.
 * Immutable. {@link Summary} says how accurate the quantiles are.
 */
public final class Bands {
  private final Distribution distribution;
  private final PathStatistic statistic;
  private final Labels labels;

  Bands(Distribution distribution, PathStatistic statistic, Labels labels) {
    this.distribution = distribution;
    this.statistic = statistic;
    this.labels = labels;
  }

  /** Returns the last horizon; the first is 0, the impact. */
  public int horizon() {
    return statistic.horizon();
  }

  /** Returns the mean over the draws. */
  public double mean(String variable, String shock, int horizon) {
    return at(variable, shock, horizon).mean();
  }

  /** Returns a quantile over the draws, for a probability from 0 to 1. */
  public double quantile(String variable, String shock, int horizon, double probability) {
    return at(variable, shock, horizon).quantile(probability);
  }

  private Summary at(String variable, String shock, int horizon) {
    SizeLimits.check("the horizon", horizon, 0, statistic.horizon());
    return new Summary(
        distribution, statistic.cell(labels.variable(variable), labels.shock(shock), horizon));
  }
}
