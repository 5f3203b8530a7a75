package org.svar4j;

import java.util.OptionalDouble;
import org.svar4j.internal.models.chain.Mixing;
import org.svar4j.internal.models.summary.Distribution;

/**
 * The posterior of a parameter of {@link Regimes}, and how well the chains mixed in it. Immutable.
 *
 * <p>A parameter that never varies has no diagnostics: fixed degrees of freedom, or the variances
 * of a single regime.
 */
public final class ParameterSummary extends Summary {
  private final Mixing mixing;
  private final long draws;

  ParameterSummary(Distribution distribution, int cell, Mixing mixing, long draws) {
    super(distribution, cell);
    this.mixing = mixing;
    this.draws = draws;
  }

  /** Returns the split R-hat, at least 1. The largest is {@link Draws#rHat}. */
  public OptionalDouble rHat() {
    return ifVaries(mixing.rHat());
  }

  /**
   * Returns how many independent draws would give the mean as precisely, at most the number of
   * draws. The smallest is {@link Draws#effectiveDraws}.
   */
  public OptionalDouble effectiveDraws() {
    return ifVaries(draws * mixing.efficiency());
  }

  private OptionalDouble ifVaries(double value) {
    return mixing.varies() ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
