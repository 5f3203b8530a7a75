package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.NoisyDiscountFactor;
import org.svar4j.Regression;
import org.svar4j.StandardErrors;
import org.svar4j.TimeSeries;
import org.svar4j.TwoPassFit;
import org.svar4j.TwoPassRegression;

/** Shocks from asset prices, two-pass and predictive regressions, from spec files. */
class AssetPriceSpecTest {
  private static final Path JOINT = Project.ROOT.resolve("examples/risk-premium.toml");
  private static final Path TWO_PASS = Project.ROOT.resolve("examples/two-pass.toml");
  private static final Path ECONOMY = Project.ROOT.resolve("examples/simulated-economy");
  private static final Path QUARTERLY = ECONOMY.resolve("risk-premium-quarterly.csv");
  private static final Path PORTFOLIOS = ECONOMY.resolve("risk-premium-portfolios.csv");
  private static final String POINT = "inference.method=\"point\"";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Results run(Path spec, String... options) {
    Outcome.ofRun(spec, out(), options).assertDone();
    return new Results(out());
  }

  /** Returns a cell of the first row that starts with the keys. */
  private double cell(String table, String keys, String column) throws IOException {
    List<String> lines = Files.readAllLines(out().resolve(table + ".csv"));
    String row = lines.stream().filter(line -> line.startsWith(keys + ",")).findFirst().get();
    return Double.parseDouble(row.split(",")[List.of(lines.get(0).split(",")).indexOf(column)]);
  }

  private Path spec(Path data, String rest) throws IOException {
    return Files.writeString(folder.resolve("spec.toml"), "[data]\nfile = '" + data + "'\n" + rest);
  }

  @Test
  void publishedSpecMatchesItsReference() throws IOException {
    Results results = run(Project.shared("specs/risk-premium.toml"));
    JsonNode all = Results.json(Project.shared("reference/risk-premium.json"));
    JsonNode reference = all.get("lambda_ff55");
    Results.Rows irf = results.table("irf.csv");
    for (int i = 0; i < 6; i++) {
      String variable = all.at("/conventions/variables/" + i).asText();
      for (int h : new int[] {0, 1, 4, 12, 32}) {
        double expected = reference.at((h == 0 ? "/impact/" : "/irf/" + h + "/") + i).asDouble();
        assertThat(irf.get("lambda", variable, h, "estimate")).isCloseTo(expected, within(1e-6));
      }
    }
    assertThat(100 * results.table("fevd.csv").get("lambda", "consumption", 31, "estimate"))
        .isCloseTo(reference.at("/fevd/consumption/6").asDouble(), within(1e-6));
    assertThat(cell("prices", "lambda", "standard_error"))
        .isCloseTo(reference.at("/one_factor/se_shanken/0").asDouble(), within(1e-6));
    assertThat(results.record().at("/objectives/lambda/value").asDouble())
        .isCloseTo(reference.at("/one_factor/r2").asDouble(), within(1e-6));
    assertThat(results.record().get("draws").asInt()).isEqualTo(10_000);
    assertThat(irf.get("lambda", "fedfunds", 0, "q84")).isNegative();
    assertThat(results.record().get("warnings").toString())
        .contains("t-values in prices.csv treat")
        .doesNotContain("may be noise", "prices the assets worse");
  }

  @Test
  void exampleRecoversItsShocks() throws IOException {
    Results results = run(JOINT, "inference.draws=40");
    Results.Rows irf = results.table("irf.csv");
    assertThat(irf.get("lambda", "fedfunds", 0, "estimate")).isCloseTo(-1, within(0.25));
    assertThat(irf.get("gamma", "term_spread", 0, "estimate")).isCloseTo(0.4, within(0.15));
    assertThat(irf.get("gamma", "consumption", 0, "q95")).isNegative();
    assertThat(cell("optima", "gamma,1", "impact"))
        .isCloseTo(irf.get("gamma", "consumption", 0, "estimate"), within(1e-12));
    assertThat(cell("prices", "lambda", "estimate")).isCloseTo(0.8, within(0.25));
    assertThat(cell("predictive", "term_spread", "t")).isGreaterThan(2);
    assertThat(results.record().toString()).contains("risk-premium-portfolios.csv");
    assertThat(results.record().get("warnings").toString())
        .containsOnlyOnce("t-values in prices.csv and predictive.csv treat a shock as data")
        .doesNotContain("may be noise");

    double together = results.record().at("/objectives/lambda/value").asDouble();
    Results inTurn =
        run(
            JOINT,
            POINT,
            "identification.jointly=false",
            "identification.raises={gamma=\"gdp\"}",
            "output.tables=['irf']");
    assertThat(inTurn.record().get("warnings").toString()).doesNotContain("t-values");
    assertThat(inTurn.record().at("/objectives/lambda/value").asDouble()).isGreaterThan(together);
    assertThat(inTurn.table("irf.csv").get("gamma", "gdp", 0, "estimate")).isPositive();
    assertThat(Outcome.of("check", JOINT).assertDone().out())
        .contains("lambda best prices all assets in", "together with that, gamma best forecasts");
  }

  @Test
  void theAdviceOnANegativeVarianceCanBeFollowed() throws IOException {
    List<String> settings =
        new ArrayList<>(
            List.of(
                POINT,
                "identification.objectives=['forecasting', 'pricing']",
                "identification.shocks=['gamma', 'lambda']",
                "identification.jointly=false",
                "identification.predictors=['term_spread']",
                "identification.ahead=60"));
    assertThat(run(JOINT, settings.toArray(String[]::new)).record().get("warnings").toString())
        .contains("is negative", "use Newey-West errors");
    for (String remedy : List.of("inference.error_lags=4", "inference.errors='newey_west'")) {
      settings.add(remedy);
      assertThat(run(JOINT, settings.toArray(String[]::new)).record().get("warnings").toString())
          .doesNotContain("is negative");
      assertThat(cell("predictive", "term_spread", "standard_error")).isPositive();
      settings.remove(remedy);
    }
  }

  @Test
  void episodeIsMatched() throws IOException {
    Path spec =
        spec(
            Project.US_MACRO,
            """
            [variables]
            consumption = "100 * log(realcons)"
            prices = "100 * log(cpi)"
            rate = "tbilrate"
            [model]
            lags = 2
            [identification]
            method = "episode"
            matched = "consumption"
            difference = 4
            episode = "2008Q1..2009Q3"
            """);
    Results results = run(spec, "inference.draws=20");
    assertThat(results.record().at("/objectives/episode/value").asDouble()).isBetween(0.8, 1.0);
    assertThat(results.table("irf.csv").get("episode", "consumption", 0, "q95")).isNegative();
    assertThat(results.fileNames()).contains("optima.csv").doesNotContain("prices.csv");
    Outcome.ofRun(spec, out(), "output.tables=[\"prices\"]").assertBadInput("a pricing objective");
  }

  @Test
  void shardsCarryTheReturnsWithThem() throws IOException {
    String[] settings = {"inference.draws=24", "identification.search_starts_each_draw=1"};
    run(JOINT, settings);
    for (int shard = 1; shard <= 2; shard++) {
      Outcome.ofRun(
              JOINT,
              folder.resolve("s" + shard),
              settings[0],
              settings[1],
              "--shard=" + shard + "/2")
          .assertDone();
    }
    Path merged = folder.resolve("merged");
    Outcome.of("merge", folder.resolve("s1"), folder.resolve("s2"), "--out", merged).assertDone();
    for (String table : List.of("irf.csv", "prices.csv", "optima.csv")) {
      assertThat(merged.resolve(table)).hasSameTextualContentAs(out().resolve(table));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "identification.assets=[\"me1_bm1\", \"other1\"] | fewer assets than variables: with 2 assets and 6",
        "identification.assets=[\"me1_bm6\"] | identification.assets",
        "identification.excess_returns=\"../testdata/us-macro.csv\" | the returns do not overlap the sample",
        "identification.excess_returns=\"absent.csv\" | absent.csv",
        "identification.objectives=[\"pricing\"] | identification.predicted applies only with \"forecasting\"",
        "identification.objectives=[\"pricing\", \"pricing\"] | each only once",
        "identification.objectives=[\"pricing\", \"forecasting\", \"episode\"] | identification.episode is missing",
        "identification.method=\"recursive\" | identification.excess_returns applies only with",
        "identification.shocks=[\"lambda\"] | a shock for each objective: 2, not 1",
        "identification.predictors=[\"spread\"] | spread",
        "inference.error_lags=-1 | inference.error_lags",
        "identification.ahead=0 | periods to predict",
        "identification.search_starts=0 | identification.search_starts",
        "identification.lowers={lamda=\"gdp\"} | Did you mean \"lambda\"",
      })
  void refusesBadSpecs(String setting, String message) {
    Outcome.ofRun(JOINT, out(), setting).assertBadInput(message);
  }

  @Test
  void twoPassRegressionIsThatOfTheApi() throws IOException {
    Results results =
        run(TWO_PASS, "inference.errors=\"newey_west\"", "data.sample=\"2105Q1..2139Q4\"");
    TwoPassFit fit =
        TwoPassRegression.of(TimeSeries.read(PORTFOLIOS))
            .on(TimeSeries.read(QUARTERLY).sample("2105Q1..2139Q4").select("mkt_rf", "hml", "smb"))
            .errors(StandardErrors.neweyWest())
            .shanken(true)
            .fit();
    assertThat(cell("prices", "market", "t")).isEqualTo(fit.price("mkt_rf").tStatistic());
    assertThat(cell("betas", "other2,hml", "estimate"))
        .isEqualTo(fit.beta("other2", "hml").estimate());
    assertThat(cell("pricing_errors", "other2", "pricing_error"))
        .isEqualTo(fit.pricingError("other2"));
    assertThat(results.record().get("r_squared").asDouble()).isEqualTo(fit.rSquared());
    assertThat(Outcome.of("check", TWO_PASS).assertDone().out()).contains("Shanken");
    Outcome.ofRun(TWO_PASS, out(), "model.assets=[\"other1\"]").assertBadInput("too few assets");
    Outcome.ofRun(TWO_PASS, out(), "exogenous.x=\"cay\"").assertBadInput("[exogenous] has no use");
  }

  @Test
  void predictiveRegressionHasHansenHodrickErrorsUnlessToldOtherwise() throws IOException {
    Path spec =
        spec(
            QUARTERLY,
            "[variables]\nr = 'log_excess_return'\n[exogenous]\ncay = 'cay'\n"
                + "[model]\nkind = 'regression'\nahead = 4\n");
    TimeSeries data = TimeSeries.read(QUARTERLY);
    Regression regression =
        Regression.predicting(data.select("log_excess_return"), 4).on(data.select("cay"));
    run(spec);
    assertThat(cell("coefficients", "r,cay", "t"))
        .isEqualTo(regression.fit().coefficient("cay").tStatistic());
    run(spec, "inference.errors=\"plain\"");
    assertThat(cell("coefficients", "r,cay", "t"))
        .isEqualTo(regression.errors(StandardErrors.plain()).fit().coefficient("cay").tStatistic());
  }

  @Test
  void negativeHansenHodrickVarianceLeavesEmptyCellsAndAWarning() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("zigzag.csv"),
            Stream.concat(
                    Stream.of("date,r"),
                    IntStream.range(0, 41).mapToObj(t -> (1950 + t) + "," + (t % 2 == 0 ? t : -t)))
                .collect(Collectors.joining("\n")));
    Outcome outcome = Outcome.ofRun(spec(data, "[model]\nkind = 'regression'\nahead = 2\n"), out());
    assertThat(outcome.assertDone().err()).contains("Hansen-Hodrick variance", "is negative");
    assertThat(out().resolve("coefficients.csv")).content().doesNotContain("NaN").contains(",,,");
  }

  @Test
  void noisyDiscountFactorIsThatOfTheApi() throws IOException {
    Path spec = spec(PORTFOLIOS, "[model]\nkind = 'noisy_discount_factor'\n");
    run(spec, "inference.draws=100", "inference.seed=4");
    var expected = NoisyDiscountFactor.simulate(TimeSeries.read(PORTFOLIOS), 100, 4);
    assertThat(cell("noise", "r_squared,0.75", "q10")).isEqualTo(expected.rSquared(0.75, 0.1));
    assertThat(cell("noise", "correlation,0.3", "q50")).isEqualTo(expected.correlation(0.3, 0.5));
    Outcome.ofRun(spec, out(), "model.noise=[-1]").assertBadInput("model.noise");
    Outcome.ofRun(spec, out(), "inference.draws=0").assertBadInput("number of draws");
  }
}
