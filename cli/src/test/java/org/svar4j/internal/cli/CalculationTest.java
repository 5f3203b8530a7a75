package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.Coefficient;
import org.svar4j.Events;
import org.svar4j.LocalProjection;
import org.svar4j.Projections;
import org.svar4j.Regression;
import org.svar4j.RegressionFit;
import org.svar4j.StandardErrors;
import org.svar4j.TimeSeries;

/** Specs that draw nothing: regressions and local projections. */
class CalculationTest {
  private static final String REGRESSION =
      """
      [variables]
      growth = "400 * diff(log(realgdp))"
      unemp = "unemp"
      [events]
      crisis = "events.txt"
      after = { file = "events.txt", cycle = ["-1", "1..2"] }
      [exogenous]
      rate = "lag(tbilrate, 1)"
      crisis = "crisis"
      after = "after"
      [model]
      kind = "regression"
      [inference]
      errors = "newey_west"
      error_lags = 3
      wald = ["crisis = after = 0", ["rate = 0", "constant = 3"]]
      """;
  private static final String PROJECTION =
      """
      [variables]
      output = "100 * log(realgdp)"
      rate = "tbilrate"
      [series]
      z = "diff(realint)"
      [model]
      kind = "local_projection"
      lags = 2
      controls = ["rate", "unemp"]
      trend = 2
      outcome = "long_difference"
      [identification]
      shocks = ["rate"]
      instruments = ["z"]
      [inference]
      horizon = 8
      """;
  private static final List<String> EVENTS =
      List.of("1960-04-15", "1973-10-17", "1979-10-06", "1987-10-19");
  private static final TimeSeries COLUMNS = TimeSeries.read(Project.US_MACRO);

  @TempDir Path folder;

  private Path spec(String body) throws IOException {
    Files.write(folder.resolve("events.txt"), EVENTS);
    return Files.writeString(
        folder.resolve("spec.toml"),
        "[data]\nfile = '" + Project.US_MACRO + "'\nsample = '1961..2007'\n" + body);
  }

  private Outcome run(String body, String... options) throws IOException {
    return Outcome.ofRun(spec(body), folder.resolve("out"), options);
  }

  private Results results() {
    return new Results(folder.resolve("out"));
  }

  private List<CSVRecord> rows(String name) throws IOException {
    try (var reader = Files.newBufferedReader(results().folder().resolve(name))) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(reader).getRecords();
    }
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static TimeSeries define(String name, String formula) {
    return COLUMNS.define(List.of(Map.entry(name, formula)), "1961..2007");
  }

  @Test
  void regressionTablesHoldWhatTheApiComputes() throws IOException {
    Events events = Events.of(EVENTS);
    RegressionFit fit =
        Regression.of(define("growth", "400 * diff(log(realgdp))"))
            .on(
                define("rate", "lag(tbilrate, 1)")
                    .join(events.dummy("crisis", COLUMNS))
                    .join(events.cycleDummy("after", COLUMNS, 1, p -> p == -1 || p == 1 || p == 2)))
            .errors(StandardErrors.neweyWest(3))
            .fit();

    Outcome outcome = run(REGRESSION).assertDone();

    assertThat(outcome.out()).contains("growth on rate", "newey_west, 3 lags");
    assertThat(results().fileNames())
        .containsExactly(
            "coefficients.csv",
            "fit.csv",
            "report",
            "report.html",
            "residuals.csv",
            "run.json",
            "wald.csv");
    assertThat(rows("coefficients.csv")).hasSize(8);
    for (CSVRecord row : rows("coefficients.csv").subList(0, 4)) {
      Coefficient expected = fit.coefficient(row.get("regressor"));
      assertThat(number(row, "estimate")).isEqualTo(expected.estimate());
      assertThat(number(row, "standard_error")).isEqualTo(expected.standardError());
      assertThat(number(row, "q16")).isEqualTo(expected.confidenceLimit(0.16));
      assertThat(number(row, "p_value")).isEqualTo(expected.pValue());
    }
    assertThat(number(rows("wald.csv").get(1), "statistic"))
        .isEqualTo(fit.wald("rate = 0", "constant = 3").statistic());
    assertThat(rows("fit.csv").get(0).toList()).startsWith("growth", "188", "1961Q1", "2007Q4");
    assertThat(number(rows("residuals.csv").get(187), "value")).isEqualTo(fit.residuals()[187]);
    JsonNode record = results().record();
    assertThat(record.fieldNames())
        .toIterable()
        .contains(
            "version",
            "seed",
            "backend",
            "threads",
            "draws",
            "tries",
            "effective_draws",
            "seconds",
            "warnings");
    assertThat(record.at("/data/1/file").asText()).isEqualTo("events.txt");
    assertThat(record.at("/spec/events/after/cycle/1").asText()).isEqualTo("1..2");
    assertThat(record.at("/spec/model").fieldNames())
        .toIterable()
        .containsExactly("kind", "constant", "ahead");
  }

  @Test
  void projectionTableHoldsWhatTheApiComputesAndReplacesEarlierResults() throws IOException {
    TimeSeries rate = define("rate", "tbilrate");
    Projections fit =
        LocalProjection.of(define("output", "100 * log(realgdp)").join(rate), rate)
            .instruments(define("z", "diff(realint)"))
            .controls(rate.join(COLUMNS.select("unemp")))
            .lags(2)
            .trend(2)
            .outcome(LocalProjection.Outcome.LONG_DIFFERENCE)
            .fit(8);

    run(REGRESSION).assertDone();
    run(PROJECTION).assertDone();

    assertThat(results().fileNames())
        .containsExactly("irf.csv", "report", "report.html", "run.json");
    assertThat(rows("irf.csv")).hasSize(18);
    for (CSVRecord row : rows("irf.csv")) {
      int h = Integer.parseInt(row.get("horizon"));
      Coefficient expected = fit.response(row.get("variable"), row.get("shock"), h);
      assertThat(number(row, "estimate")).isEqualTo(expected.estimate());
      assertThat(number(row, "q95")).isEqualTo(expected.confidenceLimit(0.95));
      assertThat(number(row, "observations")).isEqualTo(186 - h);
      assertThat(fit.firstStageF("output", h)).hasValue(number(row, "first_stage_f"));
    }
  }

  @Test
  void aNegativeVarianceLeavesEmptyCellsAndAWarning() throws IOException {
    Files.writeString(
        folder.resolve("zigzag.csv"), "date,=y\n1990,3\n1991,1\n1992,3\n1993,1\n1994,3\n");

    Outcome outcome =
        run(
                "[model]\nkind = 'regression'",
                "data.file='zigzag.csv'",
                "data.sample='..'",
                "inference.errors=hansen_hodrick",
                "inference.error_lags=1")
            .assertDone();

    CSVRecord row = rows("coefficients.csv").get(0);
    assertThat(outcome.err()).contains("warning", "negative");
    assertThat(row.get("variable")).isEqualTo("'=y");
    assertThat(number(row, "estimate")).isCloseTo(2.2, within(1e-14));
    assertThat(row.toList().subList(3, 11)).containsOnly("");
  }

  @Test
  void checkDescribesAndWritesNothing() throws IOException {
    assertThat(Outcome.of("check", spec(REGRESSION)).assertDone().out())
        .contains(
            "each variable on constant, rate, crisis, after",
            "growth: 188 (1961Q1..2007Q4)",
            "-1..-1, 1..2");
    assertThat(Outcome.of("check", spec(PROJECTION)).assertDone().out())
        .contains("2 lags of rate, unemp", "186 on impact", "F = ");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true  | inference.draws=10                  | inference.draws has no use when model.kind is
          true  | model.lags=2                        | model.lags has no use
          true  | series.z='m1'                       | [series] has no use
          true  | inference.errors=hc1                | errors have no lags
          true  | inference.wald='rat = 0'            | unknown regressor 'rat'
          true  | exogenous.again='2 * crisis'        | 'again' is collinear
          true  | events.cpi='events.txt'             | comes twice
          true  | events.e='absent.txt'               | cannot read
          true  | events.e={fil='events.txt'}         | unknown key fil
          true  | events.e={file='x',before=2}        | cycle needs at least one range
          true  | events.e={file='x',cycle='3..1'}    | is not a range
          true  | events.e={file='x',cycle='-3',before=2} | before must be at least 3
          true  | output.tables=['irf']               | unknown value
          false | inference.wald='rate = 0'           | inference.wald has no use
          false | model.prior='flat'                  | model.prior has no use
          false | identification.shocks=['rate','z']  | one shock at a time
          false | identification.instruments=['m2']   | unknown series 'm2'
          false | identification.instruments=[]       | at least one series
          false | inference.horizon=150               | at horizon 92
          """)
  void refusesBadInput(boolean regression, String override, String message) throws IOException {
    run(regression ? REGRESSION : PROJECTION, override).assertBadInput(message);

    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theEventExampleFindsThePlantedEffect() throws IOException {
    Outcome.ofRun(Project.ROOT.resolve("examples/event-days.toml"), results().folder())
        .assertDone();

    CSVRecord meeting = rows("coefficients.csv").get(1);
    assertThat(meeting.toList()).startsWith("stock", "meeting");
    assertThat(number(meeting, "estimate"))
        .isCloseTo(60, within(3 * number(meeting, "standard_error")));
    assertThat(number(meeting, "t")).isGreaterThan(3);
  }

  @Test
  void theProjectionExampleOrdersTheRateLast() throws IOException {
    Outcome.ofRun(Project.ROOT.resolve("examples/projections.toml"), results().folder())
        .assertDone();

    assertThat(
            rows("irf.csv").stream()
                .filter(row -> row.get("horizon").equals("0"))
                .mapToDouble(row -> number(row, "estimate"))
                .toArray())
        .containsExactly(new double[] {0, 0, 1}, within(1e-10));
  }

  @Test
  void aVarRefusesTheKeysOfOtherKinds() {
    Outcome.ofRun(Project.EXAMPLE, folder, "model.target=gdp")
        .assertBadInput("model.target has no use", "\"var\"");
  }
}
