package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertRefused;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VolatilityIndexTest {
  private static final TimeSeries DATA =
      TimeSeries.read(Path.of("../testdata/us-macro.csv"))
          .defineWithGaps(
              List.of(
                  Map.entry("next", "100 * (lead(realgdp, 1) / realgdp - 1)"),
                  Map.entry("rate", "tbilrate"),
                  Map.entry("change", "diff(tbilrate)"),
                  Map.entry("money", "100 * diff(log(m1 / cpi))"),
                  Map.entry("unemp", "unemp"),
                  Map.entry("real", "realint")));
  private static final TimeSeries PREDICTORS = DATA.select("rate", "change", "money");

  private static VolatilityIndex on(TimeSeries predictors) {
    return VolatilityIndex.of(DATA.select("next"), predictors);
  }

  private static double[] known(TimeSeries index) {
    return Arrays.stream(index.column("index")).filter(value -> !Double.isNaN(value)).toArray();
  }

  @Test
  void recoversAKnownLogVolatility() {
    double[][] rows = Fixtures.normal(new Random(1), 20_000, 3);
    Arrays.stream(rows).forEach(row -> row[0] = row[1] + row[0] * Math.exp(0.5 - 0.3 * row[2]));
    TimeSeries data = TimeSeries.of(List.of("y", "a", "b"), rows);
    VolatilityIndexFit fit = VolatilityIndex.of(data.select("y"), data.select("a", "b")).fit();
    TimeSeries points = TimeSeries.of(List.of("a", "b"), new double[][] {{0, 0}, {1, 0}, {0, 1}});

    // Each has a standard error of at most 0.007.
    assertThat(known(fit.values(points)))
        .containsExactly(new double[] {0.5, 0.5, 0.2}, within(0.025));
    assertThat(fit.components()).isEmpty();
  }

  @Test
  void allTheComponentsGiveTheIndexOfThePredictorsThemselves() {
    VolatilityIndexFit rotated = on(PREDICTORS).components(3).fit();
    assertThat(known(rotated.values(DATA)))
        .containsExactly(known(on(PREDICTORS).fit().values(DATA)), within(1e-10));
    assertThat(rotated.components().orElseThrow().names())
        .allSatisfy(
            name ->
                assertThat(rotated.regression().mean().coefficient(name).estimate()).isPositive());
  }

  @Test
  void theLastDateHasAnIndexThoughItHasNoTarget() {
    VolatilityIndexFit fit = on(PREDICTORS).components(2).fit();
    double[] values = known(fit.standardized(PREDICTORS));

    assertThat(fit.regression().dates()).hasSize(201).endsWith("2009Q2");
    assertThat(fit.components().orElseThrow().dates()).endsWith("2009Q3");
    assertThat(values).hasSize(202);
    assertThat(Arrays.stream(values).sum()).isCloseTo(0, within(1e-11));
    assertThat(Arrays.stream(values).map(x -> x * x).sum()).isCloseTo(201, within(1e-10));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void newRowsAreStandardisedAsTheSampleWas() {
    VolatilityIndexFit fit = on(PREDICTORS.sample("..1999")).components(2).fit();
    TimeSeries later = fit.standardized(DATA.sample("2008Q4..2009Q1"));

    assertThat(fit.regression().dates()).endsWith("1999Q4");
    assertThat(later.dates()).containsExactly("2008Q4", "2009Q1");
    assertThat(known(later))
        .containsExactly(known(fit.standardized(DATA).sample("2008Q4..2009Q1")), within(1e-14));
    assertThat(Arrays.stream(known(fit.standardized(DATA).sample("..1999"))).sum())
        .isCloseTo(0, within(1e-11));
  }

  @Test
  void aPredictiveRegressionLagsEveryPredictor() {
    VolatilityIndexFit index = on(PREDICTORS).components(2).fit();
    RegressionFit fit = index.predictiveRegression(DATA.select("real"), DATA.select("unemp")).fit();
    TimeSeries lags =
        DATA.join(index.values(DATA))
            .defineWithGaps(
                List.of(
                    Map.entry("a", "lag(real, 1)"),
                    Map.entry("b", "lag(standardize(index), 1)"),
                    Map.entry("c", "lag(unemp, 1)")));
    RegressionFit expected =
        Regression.of(DATA.select("real")).on(lags).errors(StandardErrors.neweyWest(4)).fit();

    assertThat(fit.regressors()).containsExactly("constant", "real(-1)", "index(-1)", "unemp(-1)");
    assertThat(fit.coefficient("index(-1)").estimate())
        .isCloseTo(expected.coefficient("b").estimate(), within(1e-12));
    Fixtures.assertClose(fit.covariance(), expected.covariance(), 1e-11);
  }

  @Test
  void theOutcomeIsRefusedAsItsOwnPredictor() {
    TimeSeries target = DATA.select("rate");
    TimeSeries copy = DATA.sample("1970..").defineWithGaps(List.of(Map.entry("copy", "rate")));
    TimeSeries lagged = DATA.defineWithGaps(List.of(Map.entry("rate", "lag(rate, 1)")));
    HeteroskedasticRegression regression = HeteroskedasticRegression.of(target);

    assertRefused(
        () -> VolatilityIndex.of(target, PREDICTORS).components(2).fit(),
        "the predictor 'rate' is the outcome 'rate'");
    assertRefused(
        () -> regression.variance(copy).fit(),
        "the variance's regressor 'copy' is the outcome 'rate'");
    assertRefused(
        () -> regression.mean(copy).fit(), "the mean's regressor 'copy' is the outcome 'rate'");
    // The name alone proves nothing.
    assertThat(known(VolatilityIndex.of(target, lagged).fit().values(lagged))).isNotEmpty();
  }

  @Test
  void badInputIsRefused() {
    VolatilityIndexFit fit = on(PREDICTORS).fit();
    assertRefused(() -> on(PREDICTORS).components(4), "from 1 to 3");
    assertRefused(() -> fit.values(DATA.select("rate", "change")), "money");
    assertRefused(
        () -> fit.predictiveRegression(DATA.select("real"), DATA.select("real")), "twice");

    TimeSeries even =
        TimeSeries.of(
            List.of("y", "x"), new double[][] {{1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, 2}, {-1, 2}});
    VolatilityIndexFit level =
        VolatilityIndex.of(even.select("y"), even.select("x"))
            .estimator(HeteroskedasticRegression.Estimator.ML)
            .fit();
    assertRefused(() -> level.standardized(even), "constant");
  }
}
