package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.svar4j.internal.models.bootstrap.Replica;
import org.svar4j.internal.models.regression.Equation;
import org.svar4j.internal.models.regression.EquationFit;
import org.svar4j.internal.models.regression.ErrorRule;
import org.svar4j.internal.models.scheme.Basis;

/**
 * The one-period regression r_(t+1) = a + b'x_t + v_(t+1), on the paths x that the estimated shock
 * gives. One thread's own.
 */
final class ReturnsModel {
  private final Decomposition estimate;
  private final double[] shock;
  private final int[] predictors;
  private final double[][] path;
  private final EquationFit fit;
  private final double[] errors;

  /** Takes a return for each row of the data, and NaN if missing. */
  ReturnsModel(Decomposition estimate, double[] shock, int[] predictors, double[] returns) {
    this.estimate = estimate;
    this.shock = shock;
    this.predictors = predictors;
    path = estimate.path(shock);
    fit = regress(returns, 1);
    double[] residuals = fit.residuals();
    errors = new double[returns.length];
    int next = 0;
    for (int t = 0; t < errors.length; t++) {
      errors[t] = residuals[t > 0 && !Double.isNaN(returns[t]) ? next++ : t % residuals.length];
    }
  }

  Decomposition estimate() {
    return estimate;
  }

  double[] shock() {
    return shock;
  }

  /** Returns v by the row of the return. A row that has none borrows another's. */
  double[] errors() {
    return errors.clone();
  }

  /** Returns b'x for a row of all the variables. */
  double effectOf(double[] variables) {
    return predicted(0, variables);
  }

  /** Regresses an outcome on a constant and the paths so many rows before, where it is not NaN. */
  EquationFit regress(double[] outcome, int lag) {
    double[][] regressors = new double[1 + predictors.length][outcome.length];
    Arrays.fill(regressors[0], lag, outcome.length, 1);
    BitSet rows = new BitSet();
    for (int t = lag; t < outcome.length; t++) {
      rows.set(t, !Double.isNaN(outcome[t]));
      for (int j = 0; j < predictors.length; j++) {
        regressors[1 + j][t] = path[t - lag][predictors[j]];
      }
    }
    return Equation.of(regressors, LongStream.range(0, outcome.length).toArray(), rows)
        .fit(outcome, new ErrorRule(ErrorRule.Method.PLAIN, 0));
  }

  /**
   * Returns what writes a lane's returns. It runs the paths on the replication's own shocks, in
   * place of the estimate's, and moves each v with its date's residuals.
   */
  IntConsumer resampler(Replica replica, double[] out) {
    double[] fitted = estimate.series(shock);
    int lags = errors.length - fitted.length;
    double scale = Math.sqrt(fitted.length) / Basis.length(fitted);
    double[][] impacts = {estimate.impact(shock)};
    double[][] shocks = new double[1][fitted.length];
    double[][] own = new double[path.length][impacts[0].length];
    return lane -> {
      for (int t = 0; t < fitted.length; t++) {
        shocks[0][t] = scale * replica.sign(lane, t) * fitted[replica.origin(lane, t)];
      }
      estimate.run(impacts, shocks, own);
      for (int t = 0; t < fitted.length; t++) {
        out[lags + t] =
            predicted(fit.coefficient(0), own[lags + t - 1])
                + replica.sign(lane, t) * errors[lags + replica.origin(lane, t)];
      }
    };
  }

  private double predicted(double constant, double[] variables) {
    double sum = constant;
    for (int j = 0; j < predictors.length; j++) {
      sum += fit.coefficient(1 + j) * variables[predictors[j]];
    }
    return sum;
  }
}
