package org.svar4j;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Quarterly data from a VAR(1) in two variables whose shocks' variances change in 1950Q1 and
 * 2000Q1.
 */
final class RegimeModels {
  static final List<String> VARIABLES = List.of("y", "r");
  static final double[][] IMPACT = {{1, -0.5}, {0.6, 2}};
  static final double[][] LAG = {{0.7, -0.1}, {0.2, 0.5}};
  static final double[][] VARIANCES = {{0.3, 0.7, 2}, {2.2, 0.5, 0.3}};
  static final int REGIME_LENGTH = 200;
  static final Heteroskedasticity BREAKS = Heteroskedasticity.breaks("1950Q1", "2000Q1");

  private RegimeModels() {}

  /** Takes whole degrees of freedom, or 0 for normal shocks. */
  static TimeSeries simulate(double[][] variances, int degrees) {
    Random random = new Random(1979);
    double[][] rows = new double[3 * REGIME_LENGTH][2];
    for (int t = 1; t < rows.length; t++) {
      for (int shock = 0; shock < 2; shock++) {
        double value = Math.sqrt(variances[shock][t / REGIME_LENGTH]) * variate(random, degrees);
        for (int i = 0; i < 2; i++) {
          rows[t][i] += IMPACT[i][shock] * value + LAG[i][shock] * rows[t - 1][shock];
        }
      }
    }
    return TimeSeries.of("1900Q1", VARIABLES, rows);
  }

  static double variate(Random random, int degrees) {
    double squares = 0;
    for (int i = 0; i < degrees; i++) {
      squares += Math.pow(random.nextGaussian(), 2) / degrees;
    }
    return random.nextGaussian() / (degrees == 0 ? 1 : Math.sqrt(squares));
  }

  static Sampling sampling(TimeSeries data, Heteroskedasticity regimes) {
    return Var.of(data).lags(1).identify(regimes, Prior.simsZha()).draws(1024);
  }

  /** Returns 100 dates around the second break. */
  static TimeSeries shortSample() {
    return simulate(VARIANCES, 0).sample("1988Q1..2012Q4");
  }

  /** Returns every parameter, under the name that a warning gives it. */
  static Map<String, ParameterSummary> parameters(Draws draws) {
    Regimes regimes = draws.regimes();
    Map<String, ParameterSummary> all = new LinkedHashMap<>();
    for (String shock : draws.shocks()) {
      for (String variable : draws.variables()) {
        all.put(
            "the structural coefficient of '" + variable + "' in shock '" + shock + "'",
            regimes.structural(shock, variable));
      }
      for (int regime = 0; regime < regimes.spans().size(); regime++) {
        all.put(
            "the variance of shock '" + shock + "' in " + regimes.spans().get(regime),
            regimes.variance(shock, regime));
      }
    }
    regimes.degreesOfFreedom().ifPresent(degrees -> all.put("the degrees of freedom", degrees));
    return all;
  }
}
