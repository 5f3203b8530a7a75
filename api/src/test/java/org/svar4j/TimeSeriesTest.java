package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeSeriesTest {
  private static final double NA = Double.NaN;
  private static final List<String> X = List.of("x");

  @TempDir Path folder;

  /** Writes a file in which each space stands for a line end. */
  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(' ', '\n'));
  }

  private static List<Map.Entry<String, String>> variable(String formula) {
    return List.of(Map.entry("v", formula));
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
  }

  @Test
  void readsTheBundledData() {
    TimeSeries data = TimeSeries.read(Path.of("../testdata/us-macro.csv"));
    assertThat(data.dates()).hasSize(203).startsWith("1959Q1").endsWith("2009Q3");
    assertThat(data.select("unemp", "cpi").completeRows()[202]).containsExactly(9.6, 216.385);
    assertRefused(() -> data.column("realgpd"), "did you mean 'realgdp'");
  }

  /** The expected values are var.first_change, change_count and mean of stocks-bonds.json. */
  @Test
  void reproducesTheDailyChangesOfStocksAndBonds() {
    Path file = Path.of("../../shared/data/stocks-bonds-daily.csv");
    assumeTrue(Files.exists(file), "needs ../shared");
    TimeSeries daily = TimeSeries.read(file);
    Map<String, Double> means =
        Map.of(
            "diff(y2)", -0.0008641252006420547,
            "diff(y5)", -0.0009275280898876405,
            "diff(y10)", -0.0009238248108232057,
            "100 * diff(log(sp500))", 0.03376497895176052);
    means.forEach(
        (change, mean) -> {
          TimeSeries removed =
              daily.define(
                  variable(change + " - demean(" + change + ")"), "1983-01-01..2017-12-31");
          assertThat(removed.dates()).hasSize(8722).startsWith("1983-01-03").endsWith("2017-12-29");
          assertThat(Arrays.stream(removed.column("v")))
              .allSatisfy(value -> assertThat(value).isCloseTo(mean, within(1e-14)));
        });
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    double[][] rows = {{1}, {2}};
    TimeSeries data = TimeSeries.of("1979-12", X, rows);
    rows[0][0] = 9;
    data.column("x")[1] = 9;
    assertThat(data.column("x")).containsExactly(1, 2);
    assertThat(data.dates()).containsExactly("1979-12", "1980-01");
  }

  @Test
  void refusesMalformedArrays() {
    assertRefused(() -> TimeSeries.of(X, new double[0][]), "at least one row");
    assertRefused(() -> TimeSeries.of(X, new double[][] {{1}, {1, 2}}), "row 2 has 2 values");
    assertRefused(() -> TimeSeries.of(X, new double[][] {{1 / 0.0}}), "'x' is infinite at row 1");
    assertRefused(() -> TimeSeries.of(List.of("x", "x"), new double[][] {{1, 2}}), "named twice");
    assertRefused(() -> TimeSeries.of("1979-10-06", X, new double[][] {{1}}), "'1979-10-06'");
  }

  @Test
  void joinsFilesByDate() throws IOException {
    Path a = file("a.csv", "date,x 1979Q3,1 1979Q4,2");
    Path b = file("b.csv", "date,y 1980-03-31,4 1979-12-31,3");
    TimeSeries joined = TimeSeries.read(List.of(a, b));
    assertThat(joined.dates()).containsExactly("1979Q3", "1979Q4", "1980Q1");
    assertThat(joined.column("y")).containsExactly(NA, 3, 4);
    assertThat(joined.trimmed().completeRows()).isDeepEqualTo(new double[][] {{2, 3}});
    assertRefused(joined::completeRows, "'y'", "b.csv", "1979Q3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,x 1979Q3,1                   | date,y 1979-07,1                  | is monthly
          date,x 1979Q3,1                   | date,x 1979Q4,1                   | is also in
          date,x 1979-10-05,1 1979-10-12,1  | date,y 1979-10-06,1 1979-10-13,1  | weekly (SATURDAY)
          x 1 2                             | y 1 2 3                           | differ in length
          """)
  void refusesFilesThatDoNotMatch(String a, String b, String fault) throws IOException {
    List<Path> files = List.of(file("a.csv", a), file("b.csv", b));
    assertRefused(() -> TimeSeries.read(files), "a.csv", "b.csv", fault);
  }

  @Test
  void trimsOnlyTheEndsThatWereNotChosen() {
    TimeSeries data = TimeSeries.of("1979", X, new double[][] {{NA}, {1}, {2}, {NA}});
    assertThat(data.trimmed().dates()).containsExactly("1980", "1981");
    assertThat(data.sample("1981..").trimmed().dates()).containsExactly("1981");
    assertRefused(() -> data.sample("1979..1981").select("x").trimmed().completeRows(), "1979");
    assertRefused(() -> data.sample("..1982").sample("1980..").trimmed().completeRows(), "1982");
    assertRefused(() -> data.sample("1980..1981").define(variable("diff(x)")), "begin at 1980");
    assertRefused(() -> data.sample("1982..").trimmed(), "'x' has no values");
  }

  @ParameterizedTest
  @CsvSource({
    "1979Q3, 1979Q4, 1980Q2, 1980Q3, no row for 1980Q1",
    "1979-10-05, 1979-10-12, 1979-10-26, 1979-11-02, no row for 1979-10-19",
    "1979-10-04, 1979-10-05, 1979-12-03, 1979-12-04, 1979-12-03 follows 1979-10-05"
  })
  void neverBridgesAGap(String first, String before, String after, String last, String fault)
      throws IOException {
    String text = "date,x %s,1 %s,2 %s,4 %s,8".formatted(first, before, after, last);
    TimeSeries data = TimeSeries.read(file("gap.csv", text));
    assertRefused(data::completeRows, "gap.csv", fault);
    assertRefused(() -> data.define(variable("diff(x)")), fault);
    assertRefused(() -> data.define(variable("diff(x)"), after + ".."), fault);
    assertRefused(() -> data.define(variable("lead(x, 1)"), ".." + before), fault);
    assertThat(data.define(variable("diff(x)"), last + "..").column("v")).containsExactly(4);
  }

  @Test
  void matchesAnotherSeriesDates() {
    TimeSeries model = TimeSeries.of("1980", X, new double[][] {{0}, {0}});
    TimeSeries matched = TimeSeries.of("1979", X, new double[][] {{1}, {2}}).at(model);
    assertThat(matched.column("x")).containsExactly(2, NA);
    assertRefused(() -> matched.trimmed().completeRows(), "'x'", "1981");
    assertRefused(() -> TimeSeries.of("1980Q1", X, new double[][] {{1}}).at(model), "quarterly");
  }
}
