package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.svar4j.Coefficient;
import org.svar4j.Optimum;
import org.svar4j.Regression;
import org.svar4j.RegressionFit;
import org.svar4j.StandardErrors;
import org.svar4j.TimeSeries;
import org.svar4j.TwoPassFit;
import org.svar4j.TwoPassRegression;
import org.svar4j.internal.cli.OptimizationSpec.Aim;

/** What the objectives come to at the estimate: their optima, and the regressions behind them. */
final class OptimaTables {
  private final JobData data;
  private final Spec spec;
  private final List<List<Optimum>> optima;
  private final Optimum best;
  private final Optional<TimeSeries> assets;
  private final Optional<StandardErrors> errors;
  private final Findings findings;
  private final List<String> rows = new ArrayList<>();
  private boolean cautioned;

  OptimaTables(
      JobData data, List<List<Optimum>> optima, Optional<TimeSeries> assets, Findings findings) {
    this.findings = findings;
    this.data = data;
    this.optima = optima;
    this.assets = assets;
    spec = data.spec();
    best = optima.get(optima.size() - 1).get(0);
    errors =
        spec.find(OptimizationSpec.AHEAD)
            .map(
                ahead ->
                    InferenceSpec.ERRORS.read(InferenceSpec.ERRORS.overlapping(spec, ahead), true));
  }

  static boolean hasPrices(Spec spec) {
    return OptimizationSpec.aims(spec).contains(Aim.PRICING);
  }

  static boolean hasPredictions(Spec spec) {
    return OptimizationSpec.aims(spec).contains(Aim.FORECASTING);
  }

  /** Refuses these tables in a spec that lacks their objective. */
  static void check(Spec spec) {
    for (Table table : List.of(Table.OPTIMA, Table.PRICES, Table.PREDICTIVE)) {
      if (spec.get(OutputSpec.TABLES).contains(table) && !table.applies(spec)) {
        String needed =
            table == Table.OPTIMA ? "an" : table == Table.PRICES ? "a pricing" : "a forecasting";
        throw new BadInputException(
            "\"" + Values.word(table) + "\" needs a shock with " + needed + " objective");
      }
    }
  }

  /** Notes each shock's objective for {@code run.json}, and prepares the tables. */
  void note() {
    Map<String, Object> objectives = new LinkedHashMap<>();
    for (List<Optimum> found : optima) {
      List<String> all = found.get(0).shocks();
      List<String> sought = all.subList(objectives.size(), all.size());
      for (String shock : sought) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("value", best.value(shock));
        fields.put("distinct_optima", found.size());
        objectives.put(shock, fields);
        addRows(shock, found);
      }
    }
    findings.put("objectives", objectives);
    findings.keep(this);
  }

  OutputFolder.Content list() {
    return Csv.table("shock,rank,starts,value,variable,impact", rows);
  }

  private void addRows(String shock, List<Optimum> found) {
    List<String> variables = List.copyOf(spec.get(JobData.VARIABLES).keySet());
    for (int rank = 1; rank <= found.size(); rank++) {
      Optimum optimum = found.get(rank - 1);
      double[] impact = optimum.impact(shock);
      for (int i = 0; i < impact.length; i++) {
        rows.add(
            String.join(
                ",",
                Csv.text(shock),
                Integer.toString(rank),
                Integer.toString(optimum.starts()),
                Csv.number(optimum.value(shock)),
                Csv.text(variables.get(i)),
                Csv.number(impact[i])));
      }
    }
  }

  OutputFolder.Content prices() {
    TimeSeries shock = best.shockSeries().select(OptimizationSpec.shock(spec, Aim.PRICING));
    TwoPassFit fit =
        spec.blame(
            TwoPassRegression.of(assets.orElseThrow()).on(shock).constant(false).shanken(true)
                ::fit);
    caution();
    return coefficients(fit.regressors(), fit::price);
  }

  OutputFolder.Content predictions() {
    TimeSeries paths =
        best.paths(OptimizationSpec.shock(spec, Aim.FORECASTING))
            .select(spec.get(OptimizationSpec.PREDICTORS).toArray(String[]::new));
    // As in the objective, no return after the sample counts.
    TimeSeries returns = data.outside(spec.get(OptimizationSpec.PREDICTED));
    List<String> common =
        returns.dates().stream().filter(Set.copyOf(paths.dates())::contains).toList();
    RegressionFit fit =
        spec.blame(
            () ->
                Regression.predicting(
                        returns.sample(JobData.span(common)), spec.get(OptimizationSpec.AHEAD))
                    .on(paths)
                    .errors(errors.orElseThrow())
                    .fit());
    fit.warnings().forEach(findings::warn);
    caution();
    return coefficients(fit.regressors(), fit::coefficient);
  }

  private void caution() {
    if (!cautioned) {
      cautioned = true;
      List<String> files =
          Stream.of(Table.PRICES, Table.PREDICTIVE)
              .filter(
                  table ->
                      spec.find(OutputSpec.TABLES)
                          .map(listed -> listed.contains(table))
                          .orElse(table.applies(spec)))
              .map(table -> Values.word(table) + ".csv")
              .toList();
      findings.warn(
          "the t-values in "
              + String.join(" and ", files)
              + " treat a shock as data although it was fitted to the same returns, so they"
              + " overstate its significance");
    }
  }

  static OutputFolder.Content coefficients(List<String> names, Function<String, Coefficient> of) {
    return Csv.table(
        "regressor," + RegressionSpec.COEFFICIENT_COLUMNS,
        names.stream().map(name -> RegressionSpec.row(name, of.apply(name))).toList());
  }
}
