package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.Hyperparameter;
import org.svar4j.LagCriterion;
import org.svar4j.Posterior;
import org.svar4j.Prior;
import org.svar4j.TimeSeries;
import org.svar4j.Var;
import org.svar4j.VarFit;

/** The keys of the reduced form mean what the same calls of the API do. */
class ModelSpecTest {
  private static final Var EXAMPLE = example("1959Q1..2007Q4");

  @TempDir Path out;

  private static Var example(String sample) {
    return Var.of(
            TimeSeries.read(Project.US_MACRO)
                .define(
                    List.of(
                        Map.entry("output", "100 * log(realgdp)"),
                        Map.entry("prices", "100 * log(cpi)"),
                        Map.entry("money", "100 * log(m1)"),
                        Map.entry("rate", "tbilrate")),
                    sample))
        .lags(4);
  }

  private Outcome attempt(String... settings) {
    return Outcome.ofRun(
        Project.EXAMPLE,
        out,
        Stream.concat(Stream.of("inference.draws=50", "output.tables=[]"), Stream.of(settings))
            .toArray(String[]::new));
  }

  private JsonNode run(String... settings) throws IOException {
    attempt(settings).assertDone();
    return new Results(out).record();
  }

  @Test
  void lagChoiceTermsAndDiagnostics() throws IOException {
    Var model = EXAMPLE.trend(true).seasonals().lags(LagCriterion.BIC, 6);
    VarFit fit = model.leastSquares();

    JsonNode record =
        run(
            "model.lags=bic",
            "model.max_lags=6",
            "model.trend=true",
            "model.seasonals=true",
            "diagnostics.roots=true",
            "diagnostics.portmanteau=12",
            "diagnostics.granger=['money', { from = ['money', 'rate'], to = 'output' }]",
            "diagnostics.instantaneous=rate");

    assertThat(record.get("lags").asInt()).isEqualTo(model.lags());
    assertThat(record.get("observations").asInt()).isEqualTo(fit.observations());
    assertThat(record.at("/spec/model/lags").asText()).isEqualTo("bic");
    assertThat(record.at("/lag_choice/hq/values/5").asDouble())
        .isEqualTo(model.lagChoice(6).value(LagCriterion.HQ, 6));
    assertThat(record.at("/roots/0/modulus").asDouble()).isEqualTo(fit.roots().get(0).modulus());
    assertThat(record.get("tests").findValues("p_value").stream().map(JsonNode::asDouble))
        .containsExactly(
            fit.portmanteau(12).pValue(),
            fit.adjustedPortmanteau(12).pValue(),
            fit.grangerCausality(List.of("money"), List.of("output", "prices", "rate")).pValue(),
            fit.grangerCausality(List.of("money", "rate"), List.of("output")).pValue(),
            fit.instantaneousCausality(List.of("rate"), List.of("output", "prices", "money"))
                .pValue());
  }

  @Test
  void aCriterionAloneGetsAMaximumFromTheSample() throws IOException {
    JsonNode record = run("model.lags=bic");
    assertThat(record.get("max_lags").asInt()).isEqualTo(14);
    assertThat(record.get("lags").asInt()).isEqualTo(EXAMPLE.lagChoice(14).best(LagCriterion.BIC));
    assertThat(record.get("warnings").toString()).doesNotContain("max_lags");
    // 40 rows have room for 13 regressors.
    assertThat(run("model.lags=bic", "data.sample=1959Q1..1968Q4").get("max_lags").asInt())
        .isEqualTo(3);
  }

  @Test
  void aChoiceAtTheMaximumIsReported() throws IOException {
    assertThat(run("model.lags=aic", "model.max_lags=2").get("warnings").toString())
        .contains("aic chose 2", "raise model.max_lags");
  }

  @Test
  void theLongRunSchemeCountsTheUnstableDrawsThatItDrops() throws IOException {
    Path spec =
        Files.writeString(
            out.resolve("spec.toml"),
            """
            [data]
            file = '%s'
            [variables]
            rate = 'tbilrate'
            prices = 'log(cpi)'
            [model]
            lags = 1
            [identification]
            method = 'long_run'
            """
                .formatted(Project.US_MACRO.toAbsolutePath()));
    Outcome.ofRun(spec, out.resolve("run"), "inference.draws=200", "output.tables=[]").assertDone();
    JsonNode record = new Results(out.resolve("run")).record();
    assertThat(record.get("unstable_tries").asLong()).isEqualTo(record.get("tries").asLong() - 200);
  }

  @Test
  void minnesotaSettings() throws IOException {
    Posterior expected =
        EXAMPLE.posterior(
            Prior.minnesota()
                .tightness(0.3)
                .decay(1)
                .sumOfCoefficients(Double.POSITIVE_INFINITY)
                .coPersistence(2)
                .ownLag("rate", 0.9)
                .residualVariance("money", 2)
                .otherVariance(1e6)
                .hyperpriorDeviation(Hyperparameter.DECAY, 0.5)
                .points(64)
                .sampled(Hyperparameter.TIGHTNESS, Hyperparameter.DECAY));

    JsonNode record =
        run(
            "model.prior={ kind = 'minnesota', tightness = 0.3, decay = 1, sum_of_coefficients = false,"
                + " co_persistence = 2, own_lag = { rate = 0.9 }, residual_variances = { money = 2 },"
                + " other_variance = 1e6, hyperprior_sd = { decay = 0.5 }, points = 64,"
                + " sample = ['tightness', 'decay'] }");

    assertThat(expected.logMarginalLikelihood())
        .hasValue(record.get("log_marginal_likelihood").asDouble());
    assertThat(expected.effectivePoints()).hasValue(record.get("effective_points").asDouble());
    assertThat(record.at("/hyperparameter_quantiles/q84/decay").asDouble())
        .isEqualTo(expected.hyperparameterQuantiles(0.84).get("decay"));
  }

  @Test
  void matricesMayBeGivenByTheirDiagonals() throws IOException {
    double[][] mean = {{0.9, 0, 0, 0}, {0, 0.9, 0, 0}, {0, 0, 0.9, 0}, {0, 0, 0, 0.9}};
    double[][] variance = {{1, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 3, 0}, {0, 0, 0, 4}};
    double[][] scale = {{2, 1, 0, 0}, {1, 2, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};

    JsonNode record =
        run(
            "model.lags=1",
            "model.constant=false",
            "model.prior={ kind = 'normal-inverse-wishart', mean = 0.9, variance = [1, 2, 3, 4],"
                + " scale = [[2, 1, 0, 0], [1, 2, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],"
                + " degrees_of_freedom = 7.5 }");

    assertThat(
            EXAMPLE
                .lags(1)
                .constant(false)
                .posterior(Prior.normalInverseWishart(mean, variance, scale, 7.5))
                .logMarginalLikelihood())
        .hasValue(record.get("log_marginal_likelihood").asDouble());
  }

  @Test
  void largeModelsRunUnderAProperPrior() throws IOException {
    JsonNode record =
        run(
            "data.sample=1990Q1..1999Q4",
            "model.lags=10",
            "model.prior={ kind = 'minnesota', optimize = true }");

    assertThat(record.get("observations").asInt()).isEqualTo(30);
    assertThat(record.at("/hyperparameters/tightness").asDouble()).isPositive().isNotEqualTo(0.2);
  }

  @Test
  void checkPrintsWhatWasFound() {
    Outcome small =
        Outcome.of(
            "check",
            Project.EXAMPLE,
            "--set=model.max_lags=6",
            "--set=model.trend=true",
            "--set=diagnostics.roots=true",
            "--set=diagnostics.granger=money");
    Outcome large =
        Outcome.of("check", Project.EXAMPLE, "--set=model.lags=50", "--set=model.prior=minnesota");

    assertThat(small.assertDone().out())
        .contains("with a trend", "best of 1..6 lags: aic", "largest roots", "rate: F(12, 696) =");
    assertThat(large.assertDone().out())
        .contains("201 regressors", "146 (1971Q3..2007Q4)", "tightness = 0.2", "log marginal");
  }

  /** The series starts so many rows late, and the VAR has four lags. */
  @ParameterizedTest
  @CsvSource({
    "1959Q1..2007Q4, 4, 1959Q1..2007Q4",
    "1959Q1.., 3, 1959Q1..2009Q3",
    "..2007Q4, 2, 1959Q1..2007Q4",
    "..2007Q4, 6, 1959Q3..2007Q4"
  })
  void exogenousSeriesNeedNoInitialRows(String asked, int late, String sample) throws IOException {
    String formula = "lag(unemp, " + late + ")";
    TimeSeries x = TimeSeries.read(Project.US_MACRO).define(List.of(Map.entry("x", formula)));

    JsonNode record =
        run("data.sample=" + asked, "exogenous.x=" + formula, "model.prior=minnesota");

    assertThat(record.at("/spec/data/sample").asText()).isEqualTo(sample);
    assertThat(example(sample).exogenous(x).posterior(Prior.minnesota()).logMarginalLikelihood())
        .hasValue(record.get("log_marginal_likelihood").asDouble());
  }

  @Test
  void exogenousSeriesMustCoverTheRest() {
    attempt("exogenous.x=lag(unemp, 5)").assertBadInput("'x'", "1960Q1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          model.lags=sic | The choices are aic, bic, hq
          model.max_lags=60 | model.max_lags: too few rows
          model.seasonals=1 | model.seasonals: the number of seasons
          model.prior=minesota | "Did you mean ""minnesota""?"
          model.prior={ tightness = 1 } | needs a kind
          model.prior={ kind = 'uhlig', decay = 1 } | no settings
          model.prior={ kind = 'minnesota', tigthness = 1 } | Did you mean tightness?
          model.prior={ kind = 'minnesota', tightness = -1 } | model.prior: tightness: the tightness must
          model.prior={ kind = 'minnesota', decay = nan } | expected a finite number
          model.prior={ kind = 'minnesota', own_lag = { rates = 0 } } | 'rates'
          model.prior={ kind = 'minnesota', optimize = true, sample = true } | not both
          model.prior={ kind = 'minnesota', points = 64 } | no effect
          model.prior=normal-inverse-wishart | mean is missing
          model.prior={ kind = 'normal-inverse-wishart', mean = [[1], [1], [1], [1]] } | row 1 has 1 entries, and needs 17
          diagnostics.portmanteau=4 | diagnostics.portmanteau
          diagnostics.granger=['gdp'] | diagnostics.granger: unknown variable
          diagnostics.granger=[{ to = 'rate' }] | from is missing
          """)
  void badSettingsAreNamed(String setting, String message) {
    attempt(setting).assertBadInput(message);
  }

  @Test
  void aPriorIsNotDroppedSilently() {
    attempt("model.prior=minnesota", "inference.method=point")
        .assertBadInput("model.prior", "no effect");
  }
}
