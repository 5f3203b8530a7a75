package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Shocks that are fitted to pure noise come with a warning. */
class WeakReturnsTest {
  private static final TimeSeries ECONOMY =
      TimeSeries.read(Path.of("../examples/simulated-economy/risk-premium-quarterly.csv"));
  private static final String[] PREDICTORS = {"fedfunds", "default_spread", "term_spread"};
  private static final ReducedForm MODEL =
      Var.of(
              ECONOMY.select(
                  "consumption", "gdp", "cpi", "fedfunds", "default_spread", "term_spread"))
          .lags(1)
          .pointEstimate();

  private static TimeSeries noise(int series, Random random) {
    double[][] rows = Fixtures.normal(random, ECONOMY.size(), series);
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> 2 + row[i]));
    List<String> names = IntStream.range(0, series).mapToObj(i -> "noise" + i).toList();
    return TimeSeries.of(ECONOMY.dates(), names, rows);
  }

  private static Objective pricing(Random random) {
    return Objective.pricing("lambda", noise(30, random));
  }

  private static Objective forecasting(Random random) {
    return Objective.forecasting("gamma", noise(1, random), 4, PREDICTORS);
  }

  private static List<String> warnings(Objective objective) {
    return MODEL.identify(Scheme.optimal(objective).starts(32)).run().warnings();
  }

  private static double warned(Function<Random, Objective> objective, int samples) {
    Random random = new Random(1);
    return IntStream.range(0, samples)
            .filter(i -> warnings(objective.apply(random)).toString().contains("may be noise"))
            .count()
        / (double) samples;
  }

  @Test
  void noiseIsNamedInAnyTermOfASum() {
    Random random = new Random(2);
    assertThat(warnings(forecasting(random).plus(pricing(random))))
        .anyMatch(text -> text.matches(".*jointly insignificant.*'lambda' may be noise.*"))
        .anyMatch(text -> text.contains("'lambda' prices the assets worse"))
        .anyMatch(text -> text.contains("'gamma' forecasts the returns no better"));
  }

  @Test
  void assetsMayOutnumberDates() {
    assertThat(warnings(Objective.pricing("lambda", noise(400, new Random(3)))))
        .anyMatch(text -> text.contains("jointly insignificant"));
  }

  @Test
  void aNegativeFitIsNamedAlthoughTheBetasAreStrong() {
    PricedEconomy economy = PricedEconomy.simulate(120, 1, 2);
    double[][] rows = PricedEconomy.rows(economy.assets());
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> 5 + row[i]));
    TimeSeries raised = TimeSeries.of("1950Q1", economy.assets().names(), rows);
    Scheme scheme = Scheme.optimal(Objective.pricing("lambda", raised));
    assertThat(economy.var().pointEstimate().identify(scheme).run().warnings())
        .singleElement()
        .asString()
        .contains("R-squared -");
  }

  /** Prints figures for docs/asset-prices.md. */
  @Test
  @Tag("long")
  void noiseSeldomPasses() {
    double priced = warned(WeakReturnsTest::pricing, 300);
    double forecast = warned(WeakReturnsTest::forecasting, 300);
    System.out.printf(Locale.ROOT, "warned: pricing %.3f, forecasting %.3f%n", priced, forecast);
    assertThat(priced).isBetween(0.91, 0.99);
    assertThat(forecast).isGreaterThan(0.85);
  }
}
