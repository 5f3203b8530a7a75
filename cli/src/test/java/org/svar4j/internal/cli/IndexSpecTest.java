package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.HeteroskedasticFit;
import org.svar4j.HeteroskedasticRegression;
import org.svar4j.HeteroskedasticRegression.Estimator;
import org.svar4j.PrincipalComponents;
import org.svar4j.RegressionFit;
import org.svar4j.TimeSeries;
import org.svar4j.VolatilityIndex;
import org.svar4j.VolatilityIndexFit;

/** Specs of principal components, heteroskedastic regressions and the volatility index. */
class IndexSpecTest {
  private static final Path EXAMPLE = Project.ROOT.resolve("examples/volatility-index.toml");
  private static final TimeSeries COLUMNS = TimeSeries.read(Project.US_MACRO);
  private static final TimeSeries DATA =
      COLUMNS.defineWithGaps(
          List.of(
              Map.entry("rate", "tbilrate"),
              Map.entry("rate_change", "tbilrate - lag(tbilrate, 4)"),
              Map.entry("real_money", "100 * (log(m1 / cpi) - lag(log(m1 / cpi), 4))"),
              Map.entry("inflation", "100 * (log(cpi) - lag(log(cpi), 4))"),
              Map.entry("next", "100 * (lead(realgdp, 1) / realgdp - 1)")));

  @TempDir Path folder;

  private Outcome run(Path spec, String... options) {
    return Outcome.ofRun(spec, folder.resolve("out"), options);
  }

  private Path spec(String body) throws IOException {
    return Files.writeString(
        folder.resolve("spec.toml"), "[data]\nfile = '" + Project.US_MACRO + "'\n" + body);
  }

  private List<String> cells(String table, String column) throws IOException {
    try (var reader = Files.newBufferedReader(folder.resolve("out").resolve(table + ".csv"))) {
      List<CSVRecord> rows =
          CSVFormat.RFC4180.builder().setHeader().get().parse(reader).getRecords();
      assertThat(rows).allMatch(CSVRecord::isConsistent);
      return rows.stream().map(row -> row.get(column)).toList();
    }
  }

  private double[] numbers(String table, String column) throws IOException {
    return cells(table, column).stream().mapToDouble(Double::parseDouble).toArray();
  }

  private static VolatilityIndexFit exampleFit() {
    TimeSeries predictors =
        DATA.sample("1960..1999").select("rate", "rate_change", "real_money", "inflation");
    return VolatilityIndex.of(DATA.select("next"), predictors).components(3).fit();
  }

  @Test
  void thePapersSpecGivesTheAuthorsIndex() throws IOException {
    Outcome outcome = run(Project.shared("specs/vfci-index.toml")).assertDone();
    TimeSeries published = TimeSeries.read(Project.shared("data/vfci-quarterly.csv"));

    assertThat(outcome.err()).isEmpty();
    assertThat(cells("index", "date")).isEqualTo(published.dates());
    assertThat(numbers("index", "value")).containsExactly(published.column("vfci"), within(1.7e-5));
    assertThat(new Results(folder.resolve("out")).record().get("log_likelihood").asDouble())
        .isCloseTo(-300.64305794, within(1e-8));
  }

  @Test
  void theExampleWritesWhatTheApiComputes() throws IOException {
    VolatilityIndexFit fit = exampleFit();
    RegressionFit prediction =
        fit.predictiveRegression(COLUMNS.sample("1960..1999").select("realint")).fit();

    assertThat(run(EXAMPLE).assertDone().err()).isEmpty();
    assertThat(numbers("index", "value"))
        .isEqualTo(fit.standardized(DATA.sample("1960..1999")).column("index"));
    assertThat(numbers("index_applied", "value"))
        .isEqualTo(fit.standardized(DATA.sample("2000..")).column("index"));
    assertThat(numbers("fitted", "log_volatility"))
        .isEqualTo(fit.values(DATA.sample("1960..1999")).column("index"));
    assertThat(numbers("coefficients", "t")[5])
        .isEqualTo(fit.regression().logVariance().coefficient("pc1").tStatistic());
    assertThat(cells("tests", "method")).containsExactly("wald", "wald", "likelihood_ratio");
    assertThat(numbers("tests", "statistic")[2])
        .isEqualTo(fit.regression().logVariance().likelihoodRatio("pc1", "pc2", "pc3").statistic());
    assertThat(numbers("predictive", "t")[2])
        .isEqualTo(prediction.coefficient("index(-1)").tStatistic());
    assertThat(cells("predictive", "observations")).containsOnly("159");
    assertThat(new Results(folder.resolve("out")).record().at("/spec/model/kind").asText())
        .isEqualTo("volatility_index");
    assertThat(Outcome.of("check", EXAMPLE).assertDone().out())
        .contains(
            "growth_next by REML on 160 dates", "index_applied.csv", "regression of realint: ");
  }

  @Test
  void newRowsMayComeFromAFileThatLacksTheTarget() throws IOException {
    Path later =
        Files.writeString(folder.resolve("later.csv"), "date,unemp,infl\n2030Q1,5,2\n2030Q2,,2\n");
    Path spec =
        spec(
            """
            [variables]
            growth = "100 * diff(log(realgdp))"
            unemp = "unemp"
            infl = "infl"
            [model]
            kind = "volatility-index"
            target = "growth"
            [apply]
            file = "later.csv"
            [output]
            tables = ["index_applied"]
            """);
    TimeSeries growth = COLUMNS.define(List.of(Map.entry("growth", "100 * diff(log(realgdp))")));
    VolatilityIndexFit fit = VolatilityIndex.of(growth, COLUMNS.select("unemp", "infl")).fit();

    run(spec).assertDone();
    var results = new Results(folder.resolve("out"));
    assertThat(results.fileNames()).containsExactly("index_applied.csv", "run.json");
    assertThat(results.record().at("/data/1/file").asText()).isEqualTo("later.csv");
    assertThat(cells("index_applied", "value"))
        .containsExactly(Csv.number(fit.values(TimeSeries.read(later)).column("index")[0]), "");

    run(spec, "apply.sample='2030Q2..'").assertBadInput("2030Q2");
    Files.writeString(later, "date,unemp\n2030Q1,5\n2030Q2,6\n");
    run(spec).assertBadInput("apply.file", "later.csv", "infl");
  }

  @Test
  void newRowsOfAnotherFrequencyEarnAWarningOrWithLagsAnError() throws IOException {
    Path later =
        Files.writeString(
            folder.resolve("later.csv"), "date,unemp\n2030-01,5\n2030-02,6\n2030-03,7\n");
    Path spec =
        spec(
            """
            [variables]
            slack = "unemp"
            [model]
            kind = "volatility-index"
            target = "infl"
            [apply]
            file = "later.csv"
            """);
    String mismatch = "later.csv: the new rows are monthly, but the index was fitted to quarterly";

    assertThat(run(spec).assertDone().err()).contains(mismatch);
    run(spec, "variables.slack='diff(unemp)'").assertBadInput(mismatch, "diff in slack");
    run(spec, "variables.slack='lag(unemp, 1)'").assertBadInput(mismatch, "lag in slack");
    assertThat(
            run(spec, "apply.file={path='later.csv', frequency='quarterly', aggregate='mean'}")
                .assertDone()
                .err())
        .doesNotContain("fitted to");
    Files.writeString(later, "unemp\n5\n6\n7\n");
    assertThat(run(spec, "variables.slack='diff(unemp)'").assertDone().err()).contains("undated");
  }

  @Test
  void principalComponentsOfEveryColumn() throws IOException {
    PrincipalComponents found = PrincipalComponents.of(COLUMNS, 2);
    run(spec("[model]\nkind = 'principal_components'\ncomponents = 2")).assertDone();

    assertThat(numbers("components", "eigenvalue")).isEqualTo(found.eigenvalues());
    assertThat(numbers("components", "cumulative_share")[1])
        .isEqualTo(Arrays.stream(found.varianceShares()).sum());
    assertThat(numbers("loadings", "weight")[12 + 3]).isEqualTo(found.weights()[3][1]);
    assertThat(numbers("loadings", "loading")[12 + 3]).isEqualTo(found.loadings()[3][1]);
    assertThat(numbers("factors", "score")).startsWith(found.scores(COLUMNS).column("pc1"));
    assertThat(numbers("factors", "factor")).endsWith(found.factors(COLUMNS).column("pc2"));
  }

  @Test
  void aRegressionHasItsOwnRegressorsInEachEquation() throws IOException {
    Path spec =
        spec(
            """
            sample = "1960..2007"
            [series]
            "=rate" = "tbilrate"
            [model]
            kind = "heteroskedastic_regression"
            target = "infl"
            mean = ["=rate", "unemp"]
            variance = ["unemp"]
            estimator = "ml"
            [inference]
            wald_variance = ["unemp = 0.1"]
            """);
    HeteroskedasticFit fit =
        HeteroskedasticRegression.of(COLUMNS.sample("1960..2007").select("infl"))
            .mean(COLUMNS.select("tbilrate", "unemp"))
            .variance(COLUMNS.select("unemp"))
            .estimator(Estimator.ML)
            .fit();

    run(spec).assertDone();
    assertThat(cells("coefficients", "regressor"))
        .containsExactly("constant", "'=rate", "unemp", "constant", "unemp");
    assertThat(numbers("tests", "statistic"))
        .containsExactly(
            fit.mean().wald("tbilrate = 0", "unemp = 0").statistic(),
            fit.mean().likelihoodRatio("tbilrate", "unemp").statistic(),
            fit.logVariance().wald("unemp = 0").statistic(),
            fit.logVariance().likelihoodRatio("unemp").statistic(),
            fit.logVariance().wald("unemp = 0.1").statistic());
    assertThat(numbers("fitted", "mean"))
        .isEqualTo(fit.mean().fitted(COLUMNS.sample("1960..2007")).column("mean"));

    run(spec, "model.variance=['infl']").assertBadInput("regressor 'infl' is the outcome");
    run(spec, "model.mean=[]").assertDone();
    assertThat(cells("coefficients", "equation"))
        .containsExactly("mean", "log_variance", "log_variance");
  }

  @Test
  void aFitThatDoesNotConvergeNamesTheDateAndWritesNothing() throws IOException {
    Files.write(
        folder.resolve("crash.csv"),
        Stream.concat(
                Stream.of("date,crash"),
                COLUMNS.dates().stream().map(date -> date + (date.equals("1987Q4") ? ",1" : ",0")))
            .toList());
    Path spec =
        spec(
            "[variables]\nunemp = 'unemp'\ncrash = 'crash'\n[model]\nkind = 'volatility_index'\ntarget = 'infl'");

    run(spec, "data.file=['" + Project.US_MACRO + "', 'crash.csv']")
        .assertBadInput("spec.toml", "does not converge", "1987Q4");
    assertThat(folder.resolve("out/index.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          model.components=5                     | model.components | from 1 to 4
          model.target='realgpd'                 | model.target     | realgdp
          model.target=['infl', 'unemp']         | model.target     | one outcome
          model.estimator='ols'                  | model.estimator  | ml, reml
          model.kind='volatility index'          | model.kind       | volatility_index
          model.mean='rate'                      | model.mean       | no use
          exogenous.x='unemp'                    | [exogenous]      | no use
          variables.rate='standardize(tbilrate)' | [apply]          | fitted again
          apply.sample='2030..'                  | apply.sample     | 2030
          apply.sample='1959..1959'              | volatility-index | 1959
          apply.file='absent.csv'                | apply.file       | absent.csv
          prediction.premia='premium'            | prediction.premia | premium
          prediction.controls='realint'          | prediction.premia | twice
          inference.wald_mean='pc4 = 0'          | inference.wald_mean | pc4
          """)
  void badSettingsNameTheirKey(String setting, String key, String phrase) {
    run(EXAMPLE, setting).assertBadInput(key, phrase);
  }

  @Test
  void standardErrorsAreRefusedWithoutPredictions() {
    run(EXAMPLE, "prediction.premia=[]", "inference.errors='hc1'")
        .assertBadInput("inference.errors", "only with prediction.premia");
    run(EXAMPLE, "prediction.premia=[]", "inference.error_lags=4")
        .assertBadInput("inference.error_lags", "only with prediction.premia");
  }

  @Test
  void aTableThatTheJobLacksIsRefused() throws IOException {
    run(spec("[model]\nkind = 'principal_components'\ncomponents = 2"), "output.tables='index'")
        .assertBadInput("output.tables", "components, loadings, factors");
  }
}
