package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.svar4j.Fixtures.assertRefused;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.svar4j.internal.models.factor.FilledPanel;

class UncertaintyIndexTest {
  private static final Path SHARED = Path.of("../../shared");
  private static final int DATES = 300;
  private static final List<String> NAMES = IntStream.range(0, 20).mapToObj(i -> "y" + i).toList();

  private final double[] volatility = new double[DATES];
  private final double[][] rows = simulate();

  /** Every series loads on the lag of one factor, and all errors share one volatility. */
  private double[][] simulate() {
    Random random = new Random(1);
    double[][] values = new double[DATES][NAMES.size()];
    double factor = 0;
    for (int t = 0; t < DATES; t++) {
      volatility[t] = StrictMath.exp(0.5 * StrictMath.sin(t / 15.0));
      factor = 0.8 * factor + 0.5 * volatility[t] * random.nextGaussian();
      for (int i = 0; i < NAMES.size(); i++) {
        values[t][i] = i + factor + volatility[t] * random.nextGaussian();
      }
    }
    return values;
  }

  private TimeSeries panel() {
    return TimeSeries.of("1990-01", NAMES, rows);
  }

  private static UncertaintyIndex quick(TimeSeries panel) {
    return UncertaintyIndex.of(panel).draws(100).warmUp(50);
  }

  private void set(int series, int from, int to, IntToDoubleFunction value) {
    IntStream.range(from, to).forEach(t -> rows[t][series] = value.applyAsDouble(t));
  }

  private static double correlation(double[] x, double[] y) {
    return new PearsonsCorrelation().correlation(x, y);
  }

  private static double correlationWithThePublishedIndex(int draws, int warmUp) {
    assumeTrue(Files.isDirectory(SHARED), "needs the replication material in ../shared");
    TimeSeries published = TimeSeries.read(SHARED.resolve("data/uncertainty-monthly.csv"));
    TimeSeries panel =
        TimeSeries.read(SHARED.resolve("data/fred-md.csv"))
            .transformed()
            .sample("1960-03..2015-04");
    UncertaintyIndexFit fit = UncertaintyIndex.of(panel).draws(draws).warmUp(warmUp).fit();
    assertThat(fit.warnings()).noneMatch(text -> text.contains("autocorrelation"));
    TimeSeries index = fit.index(1);
    assertThat(index.dates()).isEqualTo(published.dates());
    return correlation(index.column("index"), published.column("macro_uncertainty"));
  }

  @Test
  void aShortRunOnFredMdTracksThePublishedIndex() {
    assertThat(correlationWithThePublishedIndex(100, 100)).isGreaterThan(0.9);
  }

  @Test
  @Tag("long")
  void aFullRunOnFredMdTracksThePublishedIndex() {
    assertThat(correlationWithThePublishedIndex(10_000, 1_000)).isGreaterThan(0.9);
  }

  @Test
  void theIndexTracksACommonVolatility() {
    UncertaintyIndexFit fit = quick(panel()).fit();
    double[] near = fit.index(1).column("index");
    double[] far = fit.index(400).column("index");

    assertThat(fit.factorCount()).isEqualTo(1);
    assertThat(fit.index(1).dates()).startsWith("1990-05").endsWith("2014-12");
    assertThat(correlation(near, Arrays.copyOfRange(volatility, 4, DATES))).isGreaterThan(0.97);
    // Far ahead, the error is the whole of a standardised series, whatever the date.
    assertThat(Arrays.stream(far).min().orElseThrow()).isCloseTo(1, within(0.15));
    assertThat(far[20]).isCloseTo(far[65], within(0.01));
    assertThat(fit.logVariance("y3").persistence().mean()).isBetween(0.8, 1.0);
  }

  @Test
  void aForecastIsTheRegressionOnTheTermsThatPassTheThreshold() {
    UncertaintyIndexFit fit = quick(panel()).draws(2).fit();
    double[][] column =
        Arrays.stream(FilledPanel.standardized(panel().column("y2")))
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    TimeSeries y = TimeSeries.of("1990-01", List.of("y2"), column);
    TimeSeries all = y.join(fit.predictors().orElseThrow());
    List<Map.Entry<String, String>> lags = new ArrayList<>();
    for (String name : all.names()) {
      for (int lag = 1; lag <= (name.equals("y2") ? 4 : 2); lag++) {
        lags.add(Map.entry(name + "(-" + lag + ")", "lag(" + name + ", " + lag + ")"));
      }
    }
    Regression regression = Regression.of(y).errors(StandardErrors.neweyWest());
    RegressionFit full = regression.on(all.defineWithGaps(lags)).fit();
    lags.removeIf(
        lag ->
            !lag.getKey().startsWith("y2")
                && Math.abs(full.coefficient(lag.getKey()).tStatistic()) <= 2.575);
    RegressionFit expected = regression.on(all.defineWithGaps(lags)).fit();

    assertThat(lags).hasSizeBetween(5, 9);
    assertThat(fit.coefficients("y2"))
        .containsOnlyKeys(expected.regressors())
        .allSatisfy(
            (name, value) ->
                assertThat(value).isCloseTo(expected.coefficient(name).estimate(), within(1e-10)));
  }

  @Test
  void aGroupsIndexIsTheMeanOfItsSeries() {
    UncertaintyIndexFit fit = quick(panel()).group("some", List.of("y7", "y2..y3", "y2")).fit();
    TimeSeries each = fit.uncertainties(3);
    double[] mean = new double[each.size()];
    Arrays.setAll(
        mean, t -> (each.column("y7")[t] + each.column("y2")[t] + each.column("y3")[t]) / 3);

    assertThat(fit.groups()).isEqualTo(Map.of("some", List.of("y7", "y2", "y3")));
    assertThat(fit.index("some", 3).column("some")).containsExactly(mean, within(1e-14));
    assertRefused(() -> fit.index("sone", 3), "did you mean 'some'");
    assertRefused(() -> fit.index(0), "horizon must be from 1");
  }

  @Test
  void onlyTheSeedChangesTheResult() {
    UncertaintyIndex index = quick(panel().sample("..1999")).draws(20).warmUp(0);
    double[] expected = index.threads(1).backend("scalar").fit().index(2).column("index");

    for (String backend : Fixtures.backends()) {
      assertThat(index.threads(3).backend(backend).fit().index(2).column("index"))
          .isEqualTo(expected);
    }
    assertThat(index.seed(2).fit().index(2).column("index")).isNotEqualTo(expected);
    assertThat(index.fit().warnings()).anyMatch(text -> text.contains("make more draws"));
  }

  @Test
  void gapsAreBridgedAndSparseSeriesLeftOut() {
    double[] whole = quick(panel()).fit().index(1).column("index");
    set(0, 0, 200, t -> Double.NaN);
    set(1, 100, 130, t -> Double.NaN);
    set(2, DATES - 2, DATES, t -> Double.NaN);
    UncertaintyIndexFit fit = quick(panel()).group("pair", List.of("y0..y1")).fit();

    assertThat(fit.series()).isEqualTo(NAMES.subList(1, 20));
    assertThat(fit.groups().get("pair")).containsExactly("y1");
    assertThat(correlation(fit.index(1).column("index"), whole)).isGreaterThan(0.99);
    assertThat(fit.warnings().get(0)).contains("less than 50% of the dates: 'y0'");
    assertThat(fit.warnings().get(1)).endsWith("other dates: 'y1', 'y2'");
    assertThat(quick(panel()).minCoverage(1).check())
        .singleElement()
        .asString()
        .endsWith("100% of the dates: 'y0', 'y1', 'y2'");
    assertRefused(quick(panel()).group("g", List.of("y0"))::check, "group 'g' has too few values");
  }

  @Test
  void levelsAreNamed() {
    assertThat(quick(panel()).check()).isEmpty();
    Random random = new Random(3);
    double[][] walks = Fixtures.normal(random, DATES, 60);
    for (int t = 1; t < DATES; t++) {
      for (int i = 10; i < 60; i++) {
        walks[t][i] += 0.5 + walks[t - 1][i];
      }
    }
    walks[50][10] = Double.NaN;
    List<String> names = IntStream.range(0, 60).mapToObj(i -> "x" + i).toList();
    TimeSeries levels = TimeSeries.of("1990-01", names, walks);

    assertThat(quick(levels).maxFactors(2).check())
        .anyMatch(text -> text.matches("50 of the 60 series .*: 'x10', .*\\[transformations].*"))
        .anyMatch(text -> text.contains("the most factors"))
        .noneMatch(text -> text.contains("few series"));
    assertThat(quick(panel()).factors(1).alsoFactorsOf(levels).check())
        .anyMatch(text -> text.contains("series of the second panel have a first autocorrelation"));
  }

  @Test
  void aSecondPanelOnlyLendsItsFactors() {
    TimeSeries other = panel().select(NAMES.subList(3, 20).toArray(String[]::new));
    UncertaintyIndex index = quick(panel().select("y0", "y1", "y2")).factors(1).draws(2);
    UncertaintyIndexFit fit = index.alsoFactorsOf(other).fit();

    assertThat(fit.series()).containsExactly("y0", "y1", "y2");
    assertThat(fit.predictors().orElseThrow().names()).hasSize(6).contains("other_factor1");
    assertThat(fit.coefficients("y0")).containsKey("other_factor1(-1)");
    assertRefused(index.alsoFactorsOf(other.sample("1991.."))::check, "second panel", "1990-01");
    assertRefused(index.alsoFactorsOf(other).factors(0)::check, "gives no factors");
  }

  @Test
  void oneUndatedSeriesWithoutLagsIsPlainStochasticVolatility() {
    UncertaintyIndexFit fit = quick(TimeSeries.of(NAMES, rows).select("y0")).lags(0).fit();

    assertThat(fit.predictors()).isEmpty();
    assertThat(fit.coefficients("y0")).containsOnlyKeys("constant");
    assertThat(fit.index(1).size()).isEqualTo(DATES);
  }

  @Test
  void codesTransformAsFredMdDefinesThem() {
    double[][] levels = {
      {2, 2, 2, 2, 2, 2, 2}, {4, 4, 4, 4, 4, 4, 4}, {12, 12, 12, 12, 12, 12, 12}
    };
    List<String> names = List.of("a", "b {}", "c`", "S&P 500", "e", "f", "g");
    TimeSeries data = TimeSeries.of("2000Q1", names, levels);
    TimeSeries done =
        data.transformed(Map.of("b {}", 2, "c`", 3, "S&P 500", 4, "e", 5, "f", 6, "g", 7));

    assertThat(names.stream().mapToDouble(name -> done.column(name)[2]).toArray())
        .containsExactly(
            new double[] {12, 8, 6, Math.log(12), Math.log(3), Math.log(1.5), 1}, within(1e-14));
    assertThat(done.column("f")[1]).isNaN();
    assertRefused(() -> data.transformed(Map.of("a", 8)), "code of 'a' must be from 1 to 7");
    assertRefused(() -> data.transformed(Map.of("z", 1)), "unknown series 'z'");
    levels[1][4] = -1;
    assertRefused(
        () -> TimeSeries.of("2000Q1", names, levels).transformed(Map.of("e", 5)), "'e'", "2000Q2");
  }

  @Test
  void badSettingsAreRefusedAtOnce() {
    UncertaintyIndex index = quick(panel()).group("g", List.of("y1"));

    assertRefused(() -> index.group("g", List.of("y2")), "'g' is named twice");
    assertRefused(() -> index.group("h", List.of()), "has no series");
    assertRefused(() -> index.group("h", List.of("y3..y1")), "against the order");
    assertRefused(() -> index.group("h", List.of("y1..y99")), "unknown series 'y99'");
    assertRefused(() -> index.minCoverage(Double.NaN), "coverage");
    assertRefused(() -> index.threshold(-1), "threshold");
    assertRefused(() -> index.draws(1), "from 2");
    assertRefused(index.factors(20)::check, "number of factors must be from 0 to 19");
  }

  @Test
  void unfitSeriesAreNamed() {
    assertRefused(quick(panel().sample("..1991"))::check, "too few dates", "'y0'");
    assertRefused(quick(panel().sample("..1990-02"))::check, "panel");
    set(5, 0, DATES, t -> 0.1);
    assertRefused(quick(panel())::check, "'y5' is constant");
    set(5, 0, DATES, t -> t);
    assertRefused(quick(panel())::check, "'y5(-2)' is collinear");
    assertRefused(quick(panel()).lags(1)::check, "'y5' is forecast without error");
    Arrays.fill(rows[30], Double.NaN);
    assertRefused(quick(panel())::check, "no series of the panel has a value", "1992-07");
  }

  @Test
  void anExplosiveForecastIsRefusedWhereItOverflows() {
    Random random = new Random(2);
    set(0, 1, 60, t -> 1.3 * rows[t - 1][0] + random.nextGaussian());
    UncertaintyIndexFit fit = quick(panel().select("y0").sample("..1994")).lags(1).fit();

    assertRefused(() -> fit.index(2_000), "'y0' overflows at horizon 2000");
  }
}
