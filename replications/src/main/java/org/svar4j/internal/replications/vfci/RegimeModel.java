package org.svar4j.internal.replications.vfci;

import static org.svar4j.internal.replications.vfci.Strategies.LAGS;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.svar4j.Bands;
import org.svar4j.Draws;
import org.svar4j.Heteroskedasticity;
import org.svar4j.MarginalLikelihood;
import org.svar4j.ParameterSummary;
import org.svar4j.Prior;
import org.svar4j.Regimes;
import org.svar4j.SimsZha;
import org.svar4j.TimeSeries;
import org.svar4j.Var;
import org.svar4j.internal.replications.Report;
import org.svar4j.internal.replications.Table;

/** Section VI: the SVAR identified through heteroskedasticity, and its rivals in table 8. */
final class RegimeModel {
  /** The first quarters of table 7's regimes, after the first. */
  static final List<String> BREAKS =
      List.of("1970Q1", "1979Q4", "1983Q1", "1990Q1", "2008Q1", "2011Q1", "2020Q1");

  /** Fixed in the authors' program, though the paper calls 2.5 a posterior median. */
  private static final double DEGREES_OF_FREEDOM = 2.51928019;

  private static final SimsZha PRIOR =
      Prior.simsZha()
          .tightness(3)
          .decay(0.5)
          .scale(0.01)
          .coPersistence(5)
          .ownPersistence(1)
          .structuralMean(100)
          .structuralDeviation(200);

  private final TimeSeries variables;
  private final List<String> dates;
  private final Heteroskedasticity gaussian;
  private final int draws;
  private final long seed;

  /**
   * Sets the model up.
   *
   * @param delay quarters by which the variances change after the printed dates
   */
  RegimeModel(TimeSeries variables, int delay, int draws, long seed) {
    this.variables = variables;
    this.draws = draws;
    this.seed = seed;
    dates = variables.dates();
    gaussian =
        Heteroskedasticity.breaks(
            BREAKS.stream()
                .map(date -> dates.get(dates.indexOf(date) + delay))
                .toArray(String[]::new));
  }

  /** Writes tables 7 and 8, and returns the baseline's responses. */
  Bands report(Report report) {
    Draws baseline = sample(gaussian.studentT(DEGREES_OF_FREEDOM));
    Bands responses = baseline.impulseResponses(Responses.HORIZON);
    report.print(
        "%nBaseline SVAR: %,d draws, %,.0f effective, R-hat %.3f",
        baseline.size(), baseline.effectiveDraws(), baseline.rHat().orElse(Double.NaN));
    variances(baseline.regimes(), report);

    Table table =
        report.table("table8.csv", "row,variation,distribution,log_density,standard_error");
    report.print("%nTable 8: log marginal likelihoods");
    estimated(table, 1, "t", baseline, report);
    add(table, report, 2, "nothing", "gaussian", exact(LAGS, dates.size() - 1), 0);
    estimated(table, 3, "gaussian", sample(gaussian), report);
    add(table, report, 4, "coefficients", "gaussian", separate(BREAKS, 0), 0);
    add(table, report, 4, "coefficients_overlapping", "gaussian", separate(BREAKS, 1), 0);
    add(
        table,
        report,
        4,
        "coefficients_overlapping_7_regimes",
        "gaussian",
        separate(BREAKS.subList(1, BREAKS.size()), 1),
        0);
    return responses;
  }

  private Draws sample(Heteroskedasticity regimes) {
    return Var.of(variables).lags(LAGS).identify(regimes, PRIOR).draws(draws).seed(seed).run();
  }

  /** The paper's figures are medians, rescaled to average 1 as each draw does. */
  private void variances(Regimes regimes, Report report) {
    Table table = report.table("table7.csv", "shock,regime," + Table.BANDS);
    List<String> spans = regimes.spans();
    report.print("%nTable 7: relative variances, in the regimes %s", String.join(" ", spans));
    for (String shock : variables.names()) {
      List<ParameterSummary> all =
          IntStream.range(0, spans.size()).mapToObj(m -> regimes.variance(shock, m)).toList();
      double average = all.stream().mapToDouble(one -> one.quantile(0.5)).sum() / all.size();
      var line = new StringBuilder();
      for (int m = 0; m < all.size(); m++) {
        double relative = all.get(m).quantile(0.5) / average;
        table.add(shock, spans.get(m), Table.bands(relative, all.get(m)::quantile));
        line.append(String.format(Locale.ROOT, "%6.2f", relative));
      }
      report.print("%-9s%s", shock, line);
    }
  }

  private static void estimated(
      Table table, int row, String distribution, Draws found, Report report) {
    var density = found.marginalLikelihood();
    add(
        table,
        report,
        row,
        "variances",
        distribution,
        density.map(MarginalLikelihood::logValue).orElse(Double.NaN),
        density.map(MarginalLikelihood::standardError).orElse(Double.NaN));
    report.warn(found.warnings().stream().map(text -> distribution + " shocks: " + text).toList());
  }

  private static void add(
      Table table,
      Report report,
      int row,
      String variation,
      String distribution,
      double value,
      double error) {
    table.add(row, variation, distribution, value, error);
    report.print("%d %-37s %-9s %8.2f (%.2f)", row, variation, distribution, value, error);
  }

  /**
   * Sums the densities of a VAR for each regime.
   *
   * @param overlap quarters of the next regime that are explained too, and so counted twice. The
   *     authors' program has one.
   */
  private double separate(List<String> breaks, int overlap) {
    double sum = 0;
    int first = LAGS;
    for (String date : breaks) {
      int next = dates.indexOf(date);
      sum += exact(first, next - 1 + overlap);
      first = next;
    }
    return sum + exact(first, dates.size() - 1);
  }

  /** Returns the log density of some rows under a constant Gaussian VAR, given those before. */
  private double exact(int first, int last) {
    TimeSeries sample = variables.sample(dates.get(first - LAGS) + ".." + dates.get(last));
    return Var.of(sample).lags(LAGS).posterior(PRIOR).logMarginalLikelihood().orElseThrow();
  }
}
