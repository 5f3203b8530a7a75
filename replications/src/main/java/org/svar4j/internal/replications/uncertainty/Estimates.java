package org.svar4j.internal.replications.uncertainty;

import static org.svar4j.internal.replications.uncertainty.Svar.ACTIVITY;
import static org.svar4j.internal.replications.uncertainty.Svar.FINANCIAL;
import static org.svar4j.internal.replications.uncertainty.Svar.MACRO;
import static org.svar4j.internal.replications.uncertainty.Svar.ROLES;

import java.util.Arrays;
import java.util.List;
import org.svar4j.Bands;
import org.svar4j.Bootstrap;
import org.svar4j.DatedBands;
import org.svar4j.Draws;
import org.svar4j.HypothesisTest;
import org.svar4j.IdentifiedSet.Interval;
import org.svar4j.IpivCorrelations;
import org.svar4j.IpivFit;
import org.svar4j.IpivRange;
import org.svar4j.Scheme;
import org.svar4j.VarFit;
import org.svar4j.VarianceShares;
import org.svar4j.internal.replications.Report;
import org.svar4j.internal.replications.Table;

/** Tables 1 to 4 and A1, and the data of the figures, a system at a time. */
final class Estimates {
  static final int HORIZON = 60;

  /** A century of months stands for every horizon. */
  private static final int LAST_HORIZON = 1_200;

  private static final double LARGE = 2;
  private static final double[] NO_RANGE = {Double.NaN, Double.NaN};

  private final Report report;
  private final int draws;
  private final long seed;
  private final Table correlations;
  private final Table impacts;
  private final Table tests;
  private final Table shares;
  private final Table responses;
  private final Table shocks;
  private final Table episodes;

  Estimates(Report report, int draws, long seed) {
    this.report = report;
    this.draws = draws;
    this.seed = seed;
    String paths = "system,shock,variable,horizon," + Table.BANDS + ",lower,upper";
    correlations = report.table("table1a.csv", "system,z1_macro,z1_financial,z2_financial");
    impacts =
        report.table(
            "table1b.csv", "system,shock,variable,estimate,standard_error,error_given_shocks");
    tests =
        report.table(
            "table2.csv",
            "system,first,second,third,statistic,p_value,robust_statistic,robust_p_value,"
                + "statistic_given_shocks");
    shares = report.table("table3.csv", paths);
    responses = report.table("responses.csv", paths);
    shocks = report.table("shocks.csv", "system,shock,date,value");
    episodes = report.table("episodes.csv", "system,shock,date,value");
    report.print("Shares of the variance of activity at 12 months: estimate (range as relevant)");
    report.print("%-18s %-18s %-18s %s", "system", MACRO, FINANCIAL, "explosive draws");
  }

  /** Adds a system to every table. */
  void add(Svar system) {
    VarFit model = system.model().leastSquares();
    IpivFit fit = system.method().fit(model);
    report.warn(fit.warnings().stream().skip(1).map(text -> system.name() + ": " + text).toList());
    addErrors(system.name(), fit, system.method().errorsGivenShocks(true).fit(model));
    addShocks(system.name(), fit.estimate().shockSeries());

    Draws run = fit.krinskyRobb().draws(draws).seed(seed).run();
    IpivRange range =
        fit.range(HORIZON, search -> search.draws(draws).maxTries(200L * draws).seed(seed));
    Bands paths = run.impulseResponses(HORIZON);
    for (String shock : fit.shocks()) {
      for (String variable : fit.variables()) {
        for (int h = 0; h <= HORIZON; h++) {
          double[] ends = ends(range.response(variable, shock, h));
          responses.add(system.name(), shock, variable, h, bands(paths, variable, shock, h), ends);
        }
      }
    }
    addShares(system.name(), fit, run, range, model.roots().get(0).modulus() < 1);
    report.print(
        "%-18s %-18s %-18s %.1f%%",
        system.name(),
        share(fit, range, MACRO),
        share(fit, range, FINANCIAL),
        100 * run.unstableShare());
  }

  /** Adds figure 14, whose bands come from a residual bootstrap. */
  void addRecursive(Svar system) {
    Bands paths =
        system
            .model()
            .bootstrap(Bootstrap.residual())
            .identify(Scheme.recursive(FINANCIAL, MACRO, ACTIVITY))
            .draws(draws)
            .seed(seed)
            .run()
            .impulseResponses(HORIZON);
    for (String shock : ROLES) {
      for (String variable : ROLES) {
        for (int h = 0; h <= HORIZON; h++) {
          responses.add(
              "recursive", shock, variable, h, bands(paths, variable, shock, h), NO_RANGE);
        }
      }
    }
  }

  static double[] ends(Interval interval) {
    return new double[] {interval.lower(), interval.upper()};
  }

  static double[] cells(IpivCorrelations found) {
    return new double[] {
      found.z1WithFirstShock(), found.z1WithThirdShock(), found.z2WithThirdShock()
    };
  }

  private void addErrors(String system, IpivFit fit, IpivFit givenShocks) {
    correlations.add(system, cells(fit.correlations()));
    for (String shock : fit.shocks()) {
      for (String variable : fit.variables()) {
        impacts.add(
            system,
            shock,
            variable,
            fit.impact(variable, shock).estimate(),
            fit.impact(variable, shock).standardError(),
            givenShocks.impact(variable, shock).standardError());
      }
    }
    for (int first = 0; first < ROLES.size(); first++) {
      for (int step = 1; step <= 2; step++) {
        String[] order = {
          ROLES.get(first), ROLES.get((first + step) % 3), ROLES.get((first + 2 * step) % 3)
        };
        HypothesisTest test = fit.recursiveness(order);
        double other = givenShocks.recursiveness(order).statistic();
        HypothesisTest robust = fit.robustRecursiveness(order);
        double[] both = {test.statistic(), test.pValue(), robust.statistic(), robust.pValue()};
        tests.add(system, order[0], order[1], order[2], both, other);
      }
    }
  }

  private void addShocks(String system, DatedBands series) {
    for (String shock : ROLES) {
      double[] values = series.estimate(shock);
      for (int t = 0; t < values.length; t++) {
        shocks.add(system, shock, series.dates().get(t), values[t]);
      }
      for (String date : series.datesBeyond(shock, shock.equals(ACTIVITY) ? -LARGE : LARGE)) {
        episodes.add(system, shock, date, series.estimate(shock, date));
      }
    }
  }

  /** Explosive draws have no infinite horizon, so it has no bands. */
  private void addShares(String system, IpivFit fit, Draws run, IpivRange range, boolean stable) {
    Bands finite = run.varianceDecomposition(12);
    VarianceShares peaks = run.peakVarianceShares(LAST_HORIZON);
    for (String shock : fit.shocks()) {
      for (String variable : fit.variables()) {
        for (int h : List.of(1, 12)) {
          double[] ends = ends(range.varianceShare(variable, shock, h));
          shares.add(system, shock, variable, h, bands(finite, variable, shock, h), ends);
        }
        if (stable) {
          double limit =
              fit.estimate().unconditionalVarianceDecomposition().estimate(variable, shock);
          shares.add(system, shock, variable, "inf", Table.bands(limit, p -> Double.NaN), NO_RANGE);
        }
        double[] peak =
            Table.bands(peaks.estimate(variable, shock), p -> peaks.quantile(variable, shock, p));
        shares.add(system, shock, variable, "max", peak, NO_RANGE);
      }
    }
  }

  private static double[] bands(Bands all, String variable, String shock, int h) {
    return Table.bands(all.estimate(variable, shock, h), p -> all.quantile(variable, shock, h, p));
  }

  private static String share(IpivFit fit, IpivRange range, String shock) {
    long[] percents =
        Arrays.stream(ends(range.varianceShare(ACTIVITY, shock, 12)))
            .mapToLong(end -> Math.round(100 * end))
            .toArray();
    long own = Math.round(100 * fit.estimate().varianceShare(ACTIVITY, shock, 12));
    return own + "% (" + percents[0] + " to " + percents[1] + ")";
  }
}
