package org.svar4j.internal.replications.dsge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.svar4j.DatedBands;
import org.svar4j.DsgeFit;
import org.svar4j.Regression;
import org.svar4j.RegressionFit;
import org.svar4j.TimeSeries;
import org.svar4j.internal.replications.Report;
import org.svar4j.internal.replications.Table;

/** The posterior: parameters, convergence, shocks, fit and the discount factor. */
final class Estimates {
  /** The model's log real discount factor from one quarter to the next. */
  static final String DISCOUNT_FACTOR = "m";

  private final DsgeFit fit;
  private final DatedBands shocks;
  private final DatedBands variables;

  Estimates(DsgeFit fit, List<String> observed) {
    this.fit = fit;
    shocks = fit.shocks();
    variables =
        fit.variables(Stream.concat(observed.stream(), Stream.of(DISCOUNT_FACTOR)).toList());
  }

  /** Returns the posterior means, which the paper takes as the shocks. */
  TimeSeries shocks() {
    return fit.series(shocks).sample(MacroRisks.REPORTED);
  }

  TimeSeries discountFactor() {
    return fit.series(variables).select(DISCOUNT_FACTOR).sample(MacroRisks.REPORTED);
  }

  void report(TimeSeries observed, Report report) {
    parameters(report);
    convergence(report);
    byDate(report.table("shocks.csv", "shock,date," + Table.BANDS), shocks);
    byDate(report.table("variables.csv", "variable,date," + Table.BANDS), variables);

    Table quality = report.table("fit.csv", "variable,data_deviation,model_deviation,correlation");
    TimeSeries fitted = fit.series(variables).sample(MacroRisks.REPORTED);
    for (String name : observed.names()) {
      RegressionFit line = Regression.of(observed.select(name)).on(fitted.select(name)).fit();
      double correlation =
          Math.copySign(Math.sqrt(line.rSquared()), line.coefficient(name).estimate());
      quality.add(name, deviation(observed, name), deviation(fitted, name), correlation);
    }

    // A shock of unit variance that lowers the discount factor by x has a price of risk of x.
    Table implied = report.table("discount_factor.csv", "shock,price_in_percent,shock_deviation");
    RegressionFit loadings = Regression.of(discountFactor()).on(shocks()).fit();
    for (String shock : shocks.names()) {
      implied.add(shock, -100 * loadings.coefficient(shock).estimate(), deviation(shocks(), shock));
    }
  }

  private void parameters(Report report) {
    DsgeFit.Diagnostics chains = fit.diagnostics().orElseThrow();
    Table table =
        report.table(
            "parameters.csv",
            "parameter,"
                + Table.BANDS
                + ",standard_deviation,r_hat,effective_draws,prior_mean,prior_standard_deviation");
    for (String name : fit.parameters()) {
      table.add(
          name,
          Table.bands(fit.estimate(name), probability -> fit.quantile(name, probability)),
          fit.standardDeviation(name).orElseThrow(),
          chains.rHat(name),
          chains.effectiveDraws(name),
          fit.priorMean(name).orElse(Double.NaN),
          Double.isFinite(fit.priorStandardDeviation(name).orElse(Double.NaN))
              ? fit.priorStandardDeviation(name).orElseThrow()
              : Double.NaN);
    }
  }

  private void convergence(Report report) {
    DsgeFit.Diagnostics chains = fit.diagnostics().orElseThrow();
    Table table = report.table("convergence.csv", "quantity,value");
    table.add("sweeps", chains.sweeps());
    table.add("draws", chains.draws());
    table.add("paths", chains.paths());
    table.add("largest_r_hat", chains.rHat());
    table.add("fewest_effective_draws", chains.effectiveDraws());
    chains.acceptanceRates().forEach((move, rate) -> table.add("accepted_" + move, rate));
    table.add("proposals", chains.proposals());
    chains.unsolved().forEach((why, count) -> table.add("rejected_" + why, count));
    report.print(
        "%,d sweeps. Largest R-hat %.3f; fewest effective draws %,.0f.",
        chains.sweeps(), chains.rHat(), chains.effectiveDraws());
    report.print(
        "%,d of %,d proposals had no solution.",
        chains.unsolved().values().stream().mapToLong(count -> count).sum(), chains.proposals());
  }

  private static void byDate(Table table, DatedBands bands) {
    for (String name : bands.names()) {
      for (String date : bands.dates()) {
        table.add(
            name,
            date,
            Table.bands(bands.estimate(name, date), p -> bands.quantile(name, date, p)));
      }
    }
  }

  private static double deviation(TimeSeries series, String name) {
    double[] values = Arrays.stream(series.column(name)).filter(x -> !Double.isNaN(x)).toArray();
    double mean = Arrays.stream(values).reduce(0, Double::sum) / values.length;
    double squares = Arrays.stream(values).reduce(0, (sum, x) -> sum + (x - mean) * (x - mean));
    return Math.sqrt(squares / (values.length - 1));
  }
}
