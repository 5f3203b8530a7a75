package org.svar4j.internal.replications.uncertainty;

import static org.svar4j.internal.replications.uncertainty.Svar.ACTIVITY;
import static org.svar4j.internal.replications.uncertainty.Svar.FINANCIAL;
import static org.svar4j.internal.replications.uncertainty.Svar.MACRO;
import static org.svar4j.internal.replications.uncertainty.Svar.ROLES;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.svar4j.Draw;
import org.svar4j.Ipiv;
import org.svar4j.IpivFit;
import org.svar4j.TimeSeries;
import org.svar4j.VarFit;
import org.svar4j.internal.replications.Report;
import org.svar4j.internal.replications.Table;

/** What other starting series make of the baseline. */
final class Starts {
  private Starts() {}

  /** Takes how many starts from white noise to add to the named ones. */
  static void report(Svar system, int noises, long seed, Report report) {
    VarFit model = system.model().leastSquares();
    TimeSeries level = system.series(system.uncertainty());
    TimeSeries factor = system.series(Svar.FACTOR);
    TimeSeries residuals = TimeSeries.of(model.dates(), ROLES, model.residuals());
    Map<String, Ipiv> named = new LinkedHashMap<>();
    named.put("paper", system.method());
    named.put("level_of_ip", system.startingFrom(level, system.series("detrend(log_ip)")));
    named.put("growth_of_ip", system.startingFrom(level, system.series("diff(log_ip)")));
    named.put(
        "change_in_macro",
        system.startingFrom(system.series("diff(" + system.uncertainty() + ")"), factor));
    named.put(
        "residuals", system.startingFrom(residuals.select(MACRO), residuals.select(ACTIVITY)));

    Table table =
        report.table(
            "starts.csv",
            "start,z1_macro,z1_financial,z2_financial,macro_on_activity,share_macro,share_activity,share_financial");
    report.print(
        "%nOther starts: the macro shock's impact on 100 activity, and shares at 12 months");
    named.forEach(
        (name, method) -> {
          Draw estimate = add(table, name, method.fit(model));
          report.print(
              "%-18s %6.2f   macro %3.0f%%   financial %3.0f%%",
              name,
              100 * estimate.response(ACTIVITY, MACRO, 0),
              100 * estimate.varianceShare(ACTIVITY, MACRO, 12),
              100 * estimate.varianceShare(ACTIVITY, FINANCIAL, 12));
        });
    for (int i = 0; i < noises; i++) {
      double[][] rows = Normals.matrix(model.observations(), 2, Normals.seedOfSample(seed, i));
      TimeSeries noise = TimeSeries.of(model.dates(), List.of(MACRO, ACTIVITY), rows);
      add(
          table,
          "noise",
          system.startingFrom(noise.select(MACRO), noise.select(ACTIVITY)).fit(model));
    }
  }

  private static Draw add(Table table, String name, IpivFit fit) {
    Draw estimate = fit.estimate();
    table.add(
        name,
        Estimates.cells(fit.correlations()),
        estimate.response(ACTIVITY, MACRO, 0),
        ROLES.stream().mapToDouble(shock -> estimate.varianceShare(ACTIVITY, shock, 12)).toArray());
    return estimate;
  }
}
