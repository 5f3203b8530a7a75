package org.svar4j;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A simulated VAR(1) in which one known shock is priced and another moves expected returns.
 *
 * @param assets whose mean returns are in proportion to their betas on the priced shock
 * @param market forecast by the path of "s" under the other shock alone
 */
record PricedEconomy(TimeSeries data, TimeSeries assets, TimeSeries market) {
  static final List<String> VARIABLES = List.of("y", "r", "s");
  static final double[][] LAG = {{0.6, -0.2, 0.1}, {0.2, 0.5, 0}, {0, 0, 0.7}};

  /** A row for each shock: the priced one, the one that forecasts, and a third. */
  static final double[][] IMPACTS = {{0.2, -0.9, 0.5}, {-0.8, -0.2, 0.6}, {0.5, 0.4, 0.6}};

  private static final int ASSETS = 12;

  /** Takes the standard deviation of the returns' own noise. */
  static PricedEconomy simulate(int dates, double noise, long seed) {
    double[][] betas = Fixtures.normal(new Random(7), ASSETS, 3);
    Random random = new Random(seed);
    double[][] rows = new double[dates][3];
    double[][] returns = new double[dates][ASSETS];
    double[][] market = new double[dates][1];
    double alone = 0;
    for (int t = 1; t < dates; t++) {
      double[] shocks = Fixtures.normal(random, 1, 3)[0];
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          rows[t][i] += LAG[i][j] * rows[t - 1][j] + IMPACTS[j][i] * shocks[j];
        }
      }
      for (int a = 0; a < ASSETS; a++) {
        returns[t][a] = 0.8 * betas[a][0] + noise * random.nextGaussian();
        for (int j = 0; j < 3; j++) {
          returns[t][a] += betas[a][j] * shocks[j];
        }
      }
      market[t][0] = 0.5 + 1.5 * alone + noise * (random.nextGaussian() - 0.5 * shocks[1]);
      alone = LAG[2][2] * alone + IMPACTS[1][2] * shocks[1];
    }
    List<String> names = IntStream.range(0, ASSETS).mapToObj(a -> "asset" + a).toList();
    return new PricedEconomy(
        TimeSeries.of("1950Q1", VARIABLES, rows),
        TimeSeries.of("1950Q1", names, returns),
        TimeSeries.of("1950Q1", List.of("market"), market));
  }

  /** Returns the true response of a variable to the shock with some impact. */
  static double response(int variable, double[] impact, int horizon) {
    double[] state = impact;
    for (int h = 0; h < horizon; h++) {
      double[] past = state;
      state =
          Arrays.stream(LAG)
              .mapToDouble(row -> IntStream.range(0, 3).mapToDouble(j -> row[j] * past[j]).sum())
              .toArray();
    }
    return state[variable];
  }

  Var var() {
    return Var.of(data).lags(1).covariance(Covariance.ML);
  }

  Objective pricing() {
    return Objective.pricing("lambda", assets);
  }

  Objective forecasting() {
    return Objective.forecasting("gamma", market, 2, "s");
  }

  /** Returns the highest optimum of the last objective. */
  Optimum best(Objective... objectives) {
    return var().pointEstimate().optimum(Scheme.optimal(objectives));
  }

  /** Returns series with one value replaced. */
  static TimeSeries with(TimeSeries series, int row, int column, double value) {
    double[][] rows = rows(series);
    rows[row][column] = value;
    return TimeSeries.of(series.dates(), series.names(), rows);
  }

  static double[][] rows(TimeSeries series) {
    List<double[]> columns = series.names().stream().map(series::column).toList();
    return IntStream.range(0, series.size())
        .mapToObj(t -> columns.stream().mapToDouble(column -> column[t]).toArray())
        .toArray(double[][]::new);
  }
}
