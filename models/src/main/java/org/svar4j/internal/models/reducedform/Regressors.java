package org.svar4j.internal.models.reducedform;

import java.util.Arrays;

/**
 * The order of a VAR's regressors: the deterministic and exogenous ones, then the lags from the
 * oldest to the newest. In that order a row of lags is a stretch of the data, and the recent lags,
 * which restrictions need first, can be drawn without the rest.
 *
 * @param others the number of deterministic and exogenous regressors
 */
public record Regressors(int variables, int lags, int others) {

  public int count() {
    return others + lags * variables;
  }

  /** Returns the position of a variable at a lag from 1. */
  public int indexOf(int variable, int lag) {
    return others + (lags - lag) * variables + variable;
  }

  /** Returns how many of the last regressors the responses up to a horizon depend on. */
  public int reaching(int horizon) {
    return Math.min(horizon, lags) * variables;
  }

  /** Returns a row of regressors for each date after the first {@code lags}. */
  public double[][] rows(double[][] data, double[][] otherRegressors) {
    double[][] x = new double[data.length - lags][];
    for (int t = 0; t < x.length; t++) {
      x[t] = Arrays.copyOf(otherRegressors[t + lags], count());
      for (int lag = 1; lag <= lags; lag++) {
        System.arraycopy(data[t + lags - lag], 0, x[t], indexOf(0, lag), variables);
      }
    }
    return x;
  }
}
