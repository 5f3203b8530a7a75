package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.svar4j.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Data that a VAR cannot use are refused in the user's terms. */
class VarInputTest {
  private static final int ROWS = 40;

  private final Random random = new Random(5);
  private final double[][] rows = Fixtures.normal(random, ROWS, 3);

  @Test
  void aConstantSeries() {
    assertRefused(withLastSeries(t -> 3)::leastSquares, "'r' is constant");
    assertRefused(
        withLastSeries(t -> t == ROWS - 1 ? 4 : 3)::leastSquares, "'r'", "constant over the rows");
    assertRefused(
        withLastSeries(t -> t == 0 ? 4 : 0)::leastSquares, "'r'", "constant over the rows");
  }

  @Test
  void collinearSeriesAreNamedAndTheOthersAreNot() {
    assertThatThrownBy(withLastSeries(t -> 1e6 * rows[t][0] + 3)::leastSquares)
        .hasMessageContainingAll("'y', 'r' are collinear", "constant")
        .hasMessageNotContaining("'p'");
    assertRefused(
        withLastSeries(t -> rows[t][0] - rows[t][1])::pointEstimate, "'y', 'p', 'r' are collinear");
    assertRefused(
        withLastSeries(t -> rows[Math.max(0, t - 2)][1])::leastSquares, "'p', 'r' are collinear");
    assertRefused(withLastSeries(t -> 0.1 * t)::leastSquares, "'r' is collinear with its own lags");
  }

  @Test
  void nearlyCollinearSeriesAreFitted() {
    VarFit fit = withLastSeries(t -> rows[t][0] + 1e-7 * random.nextGaussian()).leastSquares();
    double[] gaps =
        Arrays.stream(fit.residuals()).mapToDouble(row -> Math.abs(row[2] - row[0])).toArray();
    assertThat(Arrays.stream(gaps).max().orElseThrow()).isBetween(1e-7, 4e-7);
  }

  @Test
  void tooFewRows() {
    // Two rows of lags, seven regressors and three variables.
    TimeSeries data = TimeSeries.of("2000-01", Fixtures.VARIABLES, rows);
    assertThat(Var.of(data.sample("..2000-12")).lags(2).leastSquares().observations())
        .isEqualTo(10);
    assertRefused(
        Var.of(data.sample("..2000-11")).lags(2)::leastSquares,
        "too few rows",
        "2000-01..2000-11",
        "at least 12");
    assertRefused(Var.of(data).lags(ROWS + 1)::leastSquares, "too few rows");
  }

  @Test
  void aMissingValue() {
    rows[13][1] = Double.NaN;
    assertRefused(dated()::leastSquares, "'p'", "missing", "2003Q2");
    assertRefused(
        Var.of(TimeSeries.of(Fixtures.VARIABLES, rows)).lags(2)::leastSquares,
        "'p'",
        "missing",
        "14");
  }

  @Test
  void aGapInTheDates(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("gap.csv");
    Files.writeString(
        file,
        IntStream.range(0, ROWS)
            .filter(t -> t != 20)
            .mapToObj(t -> (1960 + t) + "," + rows[t][0] + "\n")
            .collect(Collectors.joining("", "date,y\n", "")));
    assertRefused(
        () -> Var.of(TimeSeries.read(file)).lags(1).leastSquares(), "gap.csv", "1979", "1981");
  }

  @Test
  void valuesOfExtremeSize() {
    assertRefused(withLastSeries(t -> 1e120 * rows[t][2])::leastSquares, "'r' is too large");
    assertRefused(withLastSeries(t -> 1e-240 * rows[t][2])::leastSquares, "'r' is too small");
  }

  @Test
  void sizesPastTheLimits() {
    assertRefused(() -> dated().lags(0), "number of lags");
    assertRefused(
        Var.of(TimeSeries.of(Fixtures.VARIABLES, rows))::leastSquares, "lags has not been set");
    assertRefused(dated().lags(700)::leastSquares, "number of regressors", "2,000", "2,101");
    List<String> names = IntStream.range(0, 65).mapToObj(i -> "v" + i).toList();
    assertRefused(
        () -> Var.of(TimeSeries.of(names, new double[3][65])), "number of variables", "64");
    assertRefused(
        Var.of(TimeSeries.of(List.of("y"), new double[30_000][1])).lags(1999)::leastSquares,
        "50,000,000");
  }

  @Test
  void misspeltNames() {
    VarFit fit = dated().leastSquares();
    assertRefused(() -> fit.coefficient("y", "konstant"), "did you mean 'constant'");
    assertRefused(() -> fit.standardError("gdp", "constant"), "variable 'gdp'");
  }

  @Test
  void exogenousSeriesThatDoNotCoverTheSample() {
    double[][] oil = Fixtures.normal(random, ROWS, 1);
    List<String> name = List.of("oil");
    assertRefused(
        dated().exogenous(TimeSeries.of("2000Q4", name, oil))::leastSquares,
        "'oil'",
        "missing",
        "2000Q3");
    assertRefused(
        dated().exogenous(TimeSeries.of("1999Q4", name, oil))::leastSquares,
        "'oil'",
        "missing",
        "2009Q4");
    assertRefused(
        dated().exogenous(TimeSeries.of("2000-01", name, oil))::leastSquares,
        "'oil'",
        "monthly",
        "quarterly");
    assertRefused(
        dated().exogenous(TimeSeries.of(name, oil))::leastSquares, "'oil'", "cannot be matched");
    Var undated = Var.of(TimeSeries.of(Fixtures.VARIABLES, rows)).lags(2);
    assertRefused(
        undated.exogenous(TimeSeries.of("2000Q1", name, oil))::leastSquares,
        "'oil'",
        "cannot be matched");
    assertRefused(
        undated.exogenous(TimeSeries.of(name, Arrays.copyOf(oil, 39)))::leastSquares,
        "'oil'",
        "missing",
        "40");
  }

  @Test
  void exogenousSeriesThatAddNothing() {
    assertRefused(withExogenous("dummy", t -> t == 1 ? 1 : 0)::leastSquares, "'dummy' is constant");
    assertRefused(withExogenous("level", t -> 5)::leastSquares, "'level' is constant");
    assertRefused(
        withExogenous("copy", t -> 2 * rows[t][1])::leastSquares, "'copy', 'p' are collinear");
    assertRefused(withExogenous("constant", t -> t)::leastSquares, "'constant' is named twice");
  }

  private Var dated() {
    return Var.of(TimeSeries.of("2000Q1", Fixtures.VARIABLES, rows)).lags(2);
  }

  private Var withLastSeries(IntToDoubleFunction value) {
    IntStream.range(0, ROWS).forEach(t -> rows[t][2] = value.applyAsDouble(t));
    return dated();
  }

  private Var withExogenous(String name, IntToDoubleFunction value) {
    double[][] column =
        IntStream.range(0, ROWS)
            .mapToObj(t -> new double[] {value.applyAsDouble(t)})
            .toArray(double[][]::new);
    return dated().exogenous(TimeSeries.of("2000Q1", List.of(name), column));
  }
}
