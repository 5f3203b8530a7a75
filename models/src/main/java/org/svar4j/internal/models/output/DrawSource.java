package org.svar4j.internal.models.output;

import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.summary.Statistic;

/** Where outputs come from: the draws of a run, or one draw. */
public interface DrawSource {
  /** Returns the number of draws. */
  long size();

  /** Returns how many independent, equally weighted draws they are worth. */
  double effectiveDraws();

  /** Returns the seed of simulated futures. */
  long seed();

  Regressors regressors();

  /**
   * Computes a statistic of every draw.
   *
   * @throws NotFiniteException if it is NaN or infinite in some draw
   */
  Outcome evaluate(Statistic statistic);

  /** As {@link #evaluate}, for one of many that are held at once and so must be small. */
  default Outcome evaluateCompactly(Statistic statistic) {
    return evaluate(statistic);
  }
}
