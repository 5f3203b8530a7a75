package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Iterative projection IV from spec files. */
class IpivSpecTest {
  private static final Path EXAMPLE = Project.ROOT.resolve("examples/ipiv.toml");
  private static final Path DATA =
      Project.ROOT.resolve("examples/simulated-uncertainty/uncertainty-monthly.csv");
  private static final List<String> SHOCKS = List.of("macro", "activity", "financial");
  private static final List<String> VARIABLES =
      List.of("macro_uncertainty", "ip", "financial_uncertainty");

  @TempDir Path folder;

  @Test
  void thePapersSpecMatchesItsReference() throws IOException {
    Outcome outcome = Outcome.ofRun(Project.shared("specs/uncertainty.toml"), out()).assertDone();
    JsonNode reference = Results.json(Project.shared("reference/uncertainty.json")).get("macro_ip");
    var results = new Results(out());
    Results.Rows irf = results.table("irf.csv");
    Results.Rows fevd = results.table("fevd.csv");
    for (int i = 0; i < 9; i++) {
      String variable = VARIABLES.get(i / 3);
      String shock = SHOCKS.get(i % 3);
      String cell = "/" + i / 3 + "/" + i % 3;
      assertAgrees(irf.get(shock, variable, 60, "estimate"), reference.at("/irf/60" + cell));
      assertAgrees(fevd.get(shock, variable, 12, "estimate"), reference.at("/fevd/s12" + cell));
      assertAgrees(number("impact.csv", shock + "," + variable, 2), reference.at("/B" + cell));
      assertAgrees(
          number("fevd_max.csv", shock + "," + variable, 2), reference.at("/fevd/max" + cell));
    }
    assertAgrees(
        results.record().at("/ipiv/z1_with_first_shock").asDouble(),
        reference.at("/correlations/0"));
    assertThat(row("large_shocks.csv", "financial")[1]).isEqualTo("1987-10");
    String order = String.join(",", VARIABLES);
    assertThat(number("recursiveness.csv", order, 4)).isLessThan(0.001);
    assertThat(number("recursiveness.csv", order, 5)).isCloseTo(6.63, within(0.005));
    assertThat(number("recursiveness.csv", order, 6)).isCloseTo(0.085, within(0.001));

    Results.Rows range = results.table("fevd_range.csv");
    assertThat(range.get("macro", "ip", 12, "lower")).isCloseTo(0.03, within(0.02));
    assertThat(range.get("macro", "ip", 12, "upper")).isCloseTo(0.94, within(0.02));
    assertThat(outcome.err()).contains("starting series decide", "'fred_md_factor1'", "runs from");
  }

  @Test
  void theExampleGivesBandsTestsAndRanges() throws IOException {
    Outcome.ofRun(
            EXAMPLE, out(), "variables.ip=log_ip", "inference.draws=400", "inference.horizon=6")
        .assertDone();
    var results = new Results(out());
    JsonNode record = results.record();
    assertThat(record.at("/ipiv/start/activity").asText()).isEqualTo("fred_md_factor1");
    assertThat(record.get("explosive_draws").asInt()).isBetween(1, 399);
    assertThat(record.get("warnings").toString())
        .contains("conditional on that start", "explosive");
    assertThat(Files.readAllLines(out().resolve("recursiveness.csv")))
        .hasSize(7)
        .startsWith("first,second,third,statistic,p_value,robust_statistic,robust_p_value")
        .doesNotHaveDuplicates();
    Results.Rows irf = results.table("irf.csv");
    Results.Rows range = results.table("irf_range.csv");
    double estimate = irf.get("financial", "ip", 0, "estimate");
    assertThat(range.get("financial", "ip", 0, "estimate"))
        .isEqualTo(estimate)
        .isBetween(
            range.get("financial", "ip", 0, "lower"), range.get("financial", "ip", 0, "upper"));
    assertThat(irf.get("financial", "ip", 0, "q84") - irf.get("financial", "ip", 0, "q16"))
        .isCloseTo(2 * number("impact.csv", "financial,ip", 3), withinPercentage(15));
    assertThat(row("large_shocks.csv", "financial")[1]).isEqualTo("2127-10");
  }

  @Test
  void aFourthVariableAndEverySetting() throws IOException {
    Outcome.ofRun(
            EXAMPLE,
            out(),
            "variables.stocks=crsp_excess_return",
            "inference.draws=100",
            "inference.stable_only=true",
            "inference.error_lags=2",
            "inference.errors_given=shocks",
            "identification.significance=0.5",
            "identification.min_correlation=0",
            "output.large_shock=4",
            "output.peak_horizon=0",
            "output.tables=['impact', 'fevd_inf', 'fevd_max', 'large_shocks']")
        .assertDone();
    JsonNode record = new Results(out()).record();
    assertThat(record.at("/ipiv/error_lags").asInt()).isEqualTo(2);
    assertThat(record.get("warnings").toString()).contains("too narrow");
    assertThat(record.has("unstable_tries")).isTrue();
    assertThat(number("impact.csv", "stocks,ip", 2)).isZero();
    assertThat(number("fevd_max.csv", "stocks,ip", 2)).isZero();
    assertThat(number("fevd_inf.csv", "stocks,ip", 3)).isPositive();
    assertThat(Files.readAllLines(out().resolve("large_shocks.csv")).size()).isBetween(2, 6);
  }

  @Test
  void checkNamesTheStart() {
    assertThat(Outcome.of("check", EXAMPLE).assertDone().out())
        .contains("activity starts from, and is decided by, fred_md_factor1", "Krinsky-Robb");
  }

  @Test
  void theStartIsRequired() throws IOException {
    String text =
        Files.readString(EXAMPLE)
            .replaceAll("(?m)^start = .*", "")
            .replaceAll("(?m)^file = .*", "");
    Path spec = Files.writeString(folder.resolve("spec.toml"), text);
    Outcome.ofRun(spec, out(), "data.file='" + DATA + "'")
        .assertBadInput("identification.start", "decide the answer");
  }

  @Test
  void returnsOfAnotherPeriodAreRefused() throws IOException {
    List<String> lines =
        IntStream.range(0, 13)
            .mapToObj(month -> month == 0 ? "date,old" : "2090-%02d,%d".formatted(month, month % 5))
            .toList();
    Path old = Files.write(folder.resolve("old.csv"), lines);
    Outcome.ofRun(
            EXAMPLE,
            out(),
            "data.file=['" + DATA + "', '" + old + "']",
            "identification.outside=['old', '2 * old']")
        .assertBadInput("'old' does not overlap the sample 2101-03..2150-12", "2090-01..2090-12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          identification.outside=['sp500_return', 'lead(sp500_return, 9)'] | is irrelevant
          identification.outside='sp500_return' | list two series
          identification.outside=['sp500_retrun', 'sp500_return'] | sp500_return
          identification.start={ macro = 'ip', financial = 'ip' } | first two shocks, [macro, activity]
          identification.start={ macro = 'ip', activity = 'ip' } | collinear
          identification.shocks=['macro', 'activity'] | number of shocks
          identification.significance=2 | identification.significance
          identification.restrictions=['irf(ip, macro) < 0'] | takes no identification.restrictions
          identification.method=recursive | applies only with identification.method = "ipiv"
          identification.order=['ip'] | identification.order applies only
          inference.method=posterior | "krinsky_robb" or "point"
          inference.method=bootstrap | "krinsky_robb" or "point"
          inference.errors=plain | applies only with a forecasting objective
          inference.bias_correction=true | applies only with
          output.large_shock=0 | a positive number
          output.peak_horizon=5000 | output.peak_horizon
          output.tables=['identified_set'] | a scheme that picks shocks
          """)
  void badInputIsNamed(String setting, String message) {
    Outcome.ofRun(EXAMPLE, out(), setting).assertBadInput(message);
    assertThat(out()).doesNotExist();
  }

  @Test
  void itsKeysNeedTheMethod() {
    for (String setting : List.of("inference.error_lags=2", "inference.errors_given=shocks")) {
      Outcome.ofRun(Project.EXAMPLE, out(), setting).assertBadInput("applies only", "\"ipiv\"");
    }
  }

  @Test
  void itsTablesNeedTheMethod() {
    Outcome.ofRun(Project.EXAMPLE, out(), "output.tables=['irf_range']")
        .assertBadInput("irf_range needs identification.method = \"ipiv\"");
  }

  private Path out() {
    return folder.resolve("out");
  }

  /** Returns the cells of the first row that starts with some keys. */
  private String[] row(String table, String keys) throws IOException {
    return Files.readAllLines(out().resolve(table)).stream()
        .filter(line -> line.startsWith(keys + ","))
        .findFirst()
        .orElseThrow()
        .split(",", -1);
  }

  private double number(String table, String keys, int column) throws IOException {
    return Double.parseDouble(row(table, keys)[column]);
  }

  private static void assertAgrees(double actual, JsonNode expected) {
    assertThat(actual).isCloseTo(expected.doubleValue(), withinPercentage(1e-4));
  }
}
