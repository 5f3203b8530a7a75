package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.svar4j.RegressionFit;
import org.svar4j.StandardErrors;
import org.svar4j.TimeSeries;
import org.svar4j.VolatilityIndex;
import org.svar4j.VolatilityIndexFit;
import org.svar4j.internal.cli.IndexTables.Output;

/** {@code model.kind = "volatility_index"}: the index, on new rows too, and what it predicts. */
final class IndexSpec {
  static final KeyGroup KEYS = new KeyGroup();

  private static final Key<Boolean> STANDARDIZE =
      KEYS.add("model", "standardize", Values::flag, false);
  private static final Key<List<DataSource>> NEW_FILE =
      KEYS.add("apply", "file", DataSource::all, null);
  private static final Key<String> NEW_SAMPLE = KEYS.add("apply", "sample", Values::text, null);
  private static final Key<List<String>> PREMIA =
      KEYS.add("prediction", "premia", Values::texts, List.of());
  private static final Key<List<String>> CONTROLS =
      KEYS.add("prediction", "controls", Values::texts, List.of());
  private static final ErrorSpec ERRORS = new ErrorSpec(KEYS, ErrorSpec.Method.NEWEY_WEST);

  /** The functions whose value at a date depends on the rest of the sample. */
  private static final Pattern FITTED_FUNCTION =
      Pattern.compile("\\b(demean|detrend|standardize)\\s*\\(");

  /** The functions that count periods, and so mean something else at another frequency. */
  private static final Pattern PERIOD_FUNCTION = Pattern.compile("\\b(lag|lead|diff)\\s*\\(");

  private static final String UNDATED = "undated";

  private final IndexCalculation job;
  private final Spec spec;
  private final TimeSeries predictors;
  private final VolatilityIndexFit fit;

  private IndexSpec(Spec given) {
    job =
        new IndexCalculation(
            given,
            Stream.of(VarianceRegressionSpec.TARGET, PREMIA, CONTROLS)
                .flatMap(key -> given.get(key).stream())
                .toList());
    spec = job.settings();
    TimeSeries target = job.named(VarianceRegressionSpec.TARGET);
    predictors = variablesBesides(target.names());
    VolatilityIndex plain =
        spec.blame(VarianceRegressionSpec.TARGET, () -> VolatilityIndex.of(target, predictors))
            .estimator(spec.get(VarianceRegressionSpec.ESTIMATOR));
    VolatilityIndex model =
        spec.has(ComponentsSpec.COUNT) ? spec.use(ComponentsSpec.COUNT, plain::components) : plain;
    fit = spec.blame(model::fit);
  }

  static Calculation read(Spec given) {
    var index = new IndexSpec(given);
    index.reportFit();
    if (given.has(NEW_FILE) || given.has(NEW_SAMPLE)) {
      index.apply();
    }
    index.predict();
    return index.job;
  }

  private TimeSeries variablesBesides(List<String> target) {
    String[] names =
        job.variables().names().stream()
            .filter(name -> !target.contains(name))
            .toArray(String[]::new);
    return spec.blame(JobData.VARIABLES, () -> job.variables().select(names));
  }

  private void reportFit() {
    fit.components().ifPresent(found -> ComponentsSpec.report(found, predictors, job));
    TimeSeries regressors =
        fit.components().map(found -> found.scores(predictors)).orElse(predictors);
    VarianceRegressionSpec.report(fit.regression(), regressors, regressors, job);
    offer(Output.INDEX, "index", predictors);
  }

  private void offer(Output table, String label, TimeSeries rows) {
    TimeSeries index =
        spec.blame(() -> spec.get(STANDARDIZE) ? fit.standardized(rows) : fit.values(rows));
    double[] values = index.column("index");
    int last =
        IntStream.range(0, values.length)
            .filter(t -> !Double.isNaN(values[t]))
            .max()
            .orElseThrow(
                () ->
                    new BadInputException(
                        spec.file() + ": no date of [apply] has all the predictors"));
    job.tables().offer(table, () -> IndexTables.byDate(index));
    job.say(
        label,
        List.of(
            Terminal.format(
                "%s, %s; %.4g at %s",
                spec.get(STANDARDIZE) ? "standardised" : "log volatility",
                JobData.span(index.dates()),
                values[last],
                index.dates().get(last))));
  }

  private void apply() {
    List<Map.Entry<String, String>> formulas =
        spec.get(JobData.VARIABLES).entrySet().stream()
            .filter(formula -> predictors.names().contains(formula.getKey()))
            .toList();
    formulas.forEach(this::requireSameMeaningOnNewRows);
    Key<List<DataSource>> source = spec.has(NEW_FILE) ? NEW_FILE : JobData.FILE;
    DataSpec data = DataSpec.read(spec, source);
    job.read(data.files());
    TimeSeries columns = data.columns();
    job.warn(columns.notes());
    TimeSeries sample = spec.has(NEW_SAMPLE) ? spec.use(NEW_SAMPLE, columns::sample) : columns;
    String files =
        spec.get(source).stream().map(DataSource::path).collect(Collectors.joining(", "));
    Supplier<TimeSeries> rows =
        () -> {
          checkFrequency(files, columns.frequency(), formulas);
          return columns.defineWithGaps(formulas, JobData.span(sample.dates()));
        };
    offer(Output.INDEX_APPLIED, "applied", spec.blame(source, () -> Spec.at(files, rows)));
  }

  private void checkFrequency(
      String files, String frequency, List<Map.Entry<String, String>> formulas) {
    String fitted = predictors.frequency();
    if (frequency.equals(fitted)) {
      return;
    }
    String mismatch =
        Terminal.format(
            "the new rows are %s, but the index was fitted to %s data", frequency, fitted);
    // Rows without dates may well be of the right frequency.
    if (!frequency.equals(UNDATED) && !fitted.equals(UNDATED)) {
      for (Map.Entry<String, String> formula : formulas) {
        Matcher function = PERIOD_FUNCTION.matcher(formula.getValue());
        if (function.find()) {
          throw new BadInputException(
              Terminal.format(
                  "%s, so %s in %s would span another length of time. Give %s rows",
                  mismatch, function.group(1), formula.getKey(), fitted));
        }
      }
    }
    job.warn(
        List.of(
            Terminal.format(
                "%s: %s; the index holds only if each predictor means the same in both, which a return"
                    + " or a growth rate over another period does not",
                files, mismatch)));
  }

  private void requireSameMeaningOnNewRows(Map.Entry<String, String> formula) {
    Matcher function = FITTED_FUNCTION.matcher(formula.getValue());
    if (function.find()) {
      throw new BadInputException(
          Terminal.format(
              "%s: [apply] cannot compute %s, because %s would be fitted again on the new rows. Leave"
                  + " it out, or use fixed numbers in its place",
              spec.file(), formula.getKey(), function.group(1)));
    }
  }

  private void predict() {
    StandardErrors errors = ERRORS.read(spec, false);
    TimeSeries[] controls =
        spec.get(CONTROLS).isEmpty() ? new TimeSeries[0] : new TimeSeries[] {job.named(CONTROLS)};
    if (spec.get(PREMIA).isEmpty() && controls.length == 0) {
      ERRORS.refuseWithout(spec, PREMIA);
      return;
    }
    TimeSeries premia = job.named(PREMIA);
    List<String> rows = new ArrayList<>();
    List<String> summary = new ArrayList<>();
    for (String premium : premia.names()) {
      RegressionFit found =
          spec.blame(
              PREMIA,
              () ->
                  Spec.at(
                      premium,
                      () ->
                          fit.predictiveRegression(premia.select(premium), controls)
                              .errors(errors)
                              .fit()));
      for (String regressor : found.regressors()) {
        rows.add(
            String.join(
                ",",
                Csv.text(premium),
                RegressionSpec.row(regressor, found.coefficient(regressor)),
                Integer.toString(found.observations()),
                Csv.number(found.rSquared())));
      }
      summary.add(
          Terminal.format(
              "regression of %s: %.4g on the lagged index",
              premium, found.coefficient("index(-1)").estimate()));
      job.warn(found.warnings());
    }
    job.tables().offer(Output.PREDICTIVE, rows::stream);
    job.say("predictive", summary);
  }
}
