package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.svar4j.Fixtures.assertClose;
import static org.svar4j.Fixtures.assertRefused;
import static org.svar4j.IpivEconomy.VARIABLES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Iterative projection IV on simulated data. */
class IpivTest {
  private static final IpivEconomy ECONOMY = new IpivEconomy(IpivEconomy.SIMULTANEOUS, 0.5);
  private static final TimeSeries DATA = ECONOMY.simulate(400, new Random(3));
  private static final VarFit MODEL = IpivEconomy.model(DATA);

  /**
   * Starts from the levels, as the paper's Monte Carlo does, so that the start is no fixed point.
   */
  private static final Ipiv FROM_LEVELS = method("s1", "s2", "m", "y");

  private static final IpivFit FIT = FROM_LEVELS.fit(MODEL);

  private static TimeSeries formula(String text) {
    return DATA.defineWithGaps(List.of(Map.entry(text, text)));
  }

  private static Ipiv method(String s1, String s2, String m, String y) {
    return Ipiv.of(formula(s1), formula(s2), formula(m), formula(y));
  }

  private static VarFit model(int variables) {
    TimeSeries chosen =
        variables == 3 ? DATA.select("m", "y", "f") : DATA.select("m", "y", "f", "s2");
    return Var.of(chosen).lags(1).covariance(Covariance.ML).leastSquares();
  }

  /** Starts from the shocks of a given B. */
  static Ipiv startingFrom(double[][] impact, VarFit model, TimeSeries s1, TimeSeries s2) {
    SimpleMatrix shocks =
        new SimpleMatrix(model.residuals()).mult(new SimpleMatrix(impact).invert().transpose());
    TimeSeries named =
        TimeSeries.of(model.dates(), List.of("a", "b"), shocks.cols(0, 2).toArray2());
    return Ipiv.of(s1, s2, named.select("a"), named.select("b"));
  }

  @Test
  void aValidStartRecoversTheTruth() {
    TimeSeries data = ECONOMY.simulate(30_000, new Random(4));
    IpivFit fit = IpivEconomy.method(data).fit(IpivEconomy.model(data));
    assertClose(fit.estimate().impact(), IpivEconomy.SIMULTANEOUS, 0.04);
    assertThat(fit.warnings()).singleElement().asString().contains("'m0'", "'y0'", "fixed point");
    assertThat(fit.start()).containsExactly("m0", "y0");
    assertThat(fit.pointEstimate().run().warnings()).containsAll(fit.warnings());
  }

  @Test
  void everyRotationIsAFixedPoint() {
    Draws rotations =
        Var.of(DATA.select("m", "y", "f"))
            .lags(1)
            .covariance(Covariance.ML)
            .pointEstimate()
            .identify(Restrictions.parse("irf(m, a) > 0", "irf(y, b) > 0", "irf(f, c) > 0"))
            .draws(30)
            .run();
    for (int i = 0; i < rotations.size(); i++) {
      double[][] impact = rotations.get(i).impact();
      Ipiv again = startingFrom(impact, MODEL, DATA.select("s1"), DATA.select("s2"));
      assertClose(again.significance(1).fit(MODEL).estimate().impact(), impact, 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "2110-01..2130-12"})
  void correlationsAreThoseOfTheInstrumentsAndShocks(String range) {
    TimeSeries returns = DATA.sample(range);
    IpivFit fit =
        Ipiv.of(returns.select("s1"), DATA.select("s2"), DATA.select("m"), DATA.select("y"))
            .fit(MODEL);
    DatedBands shocks = fit.estimate().shockSeries();
    double[] z1 = fit.instruments().column("z1");
    double[] z2 = fit.instruments().column("z2");
    double[] all =
        IntStream.range(0, 6)
            .mapToDouble(i -> correlation(i < 3 ? z1 : z2, shocks.estimate(VARIABLES.get(i % 3))))
            .toArray();
    IpivCorrelations own = fit.correlations();
    double[] expected = {
      own.z1WithFirstShock(), 0, own.z1WithThirdShock(), 0, 0, own.z2WithThirdShock()
    };
    assertThat(all).containsExactly(expected, within(1e-12));
    assertThat(fit.instruments().dates()).isEqualTo(MODEL.dates());
    assertThat(fit.warnings().stream().anyMatch(text -> text.contains("251 of the 399 dates")))
        .isEqualTo(!range.equals(".."));
  }

  private static double correlation(double[] gapped, double[] other) {
    int[] dates = IntStream.range(0, gapped.length).filter(t -> !Double.isNaN(gapped[t])).toArray();
    return new PearsonsCorrelation()
        .correlation(
            Arrays.stream(dates).mapToDouble(t -> gapped[t]).toArray(),
            Arrays.stream(dates).mapToDouble(t -> other[t]).toArray());
  }

  @Test
  void aFourthVariableIsRegressedOnTheThreeShocks() {
    VarFit model = model(4);
    IpivFit fit = FROM_LEVELS.shocks(List.of("a", "b", "c")).fit(model);
    assertThat(fit.shocks()).containsExactly("a", "b", "c", "s2");
    SimpleMatrix b = new SimpleMatrix(fit.estimate().impact());
    assertThat(b.getColumn(3).rows(0, 3).normF()).isZero();
    assertClose(b.mult(b.transpose()).toArray2(), model.covariance(), 1e-12);
    SimpleMatrix residuals = new SimpleMatrix(model.residuals());
    SimpleMatrix shocks =
        residuals.cols(0, 3).mult(b.extractMatrix(0, 3, 0, 3).invert().transpose());
    SimpleMatrix slopes = shocks.solve(residuals.getColumn(3));
    assertClose(b.extractMatrix(3, 4, 0, 3).toArray2(), slopes.transpose().toArray2(), 1e-10);
    double left = residuals.getColumn(3).minus(shocks.mult(slopes)).normF();
    assertThat(b.get(3, 3)).isCloseTo(left / Math.sqrt(model.observations()), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"3, 0, false", "3, 5, false", "3, 5, true", "4, 3, false"})
  void errorsTestsAndDrawsFollowTheStackedMoments(int n, int lags, boolean givenShocks) {
    VarFit model = model(n);
    Ipiv method = FROM_LEVELS.errorLags(lags);
    IpivFit fit = method.errorsGivenShocks(givenShocks).fit(model);
    DatedBands shocks = fit.estimate().shockSeries();
    TimeSeries levels = DATA.sample("2101-02..");
    var textbook =
        givenShocks
            ? new StackedMoments(DATA, model, fit, shocks.estimate("m"), shocks.estimate("y"))
            : new StackedMoments(DATA, model, fit, levels.column("m"), levels.column("y"));
    assertThat(textbook.means().normF()).isLessThan(1e-12);
    SimpleMatrix v = textbook.covariance(lags);
    List<String> names = model.variables();
    for (int i = 0; i < n * n; i++) {
      double error = fit.impact(names.get(i / n), names.get(i % n)).standardError();
      assertThat(error * error).isCloseTo(v.get(i, i), within(1e-9));
    }

    int[] zeros = {2 * n, 2 * n + 1, 1};
    SimpleMatrix pick = new SimpleMatrix(3, v.getNumRows());
    IntStream.range(0, 3).forEach(i -> pick.set(i, zeros[i], 1));
    SimpleMatrix impact = new SimpleMatrix(fit.estimate().impact());
    SimpleMatrix b = new SimpleMatrix(Arrays.stream(zeros).mapToDouble(impact::get).toArray());
    assertThat(fit.recursiveness("f", "m", "y").statistic())
        .isCloseTo(b.dot(pick.mult(v).mult(pick.transpose()).solve(b)), withinPercentage(1e-4));

    // A sum of one impact and two coefficients depends on their covariances too.
    SimpleMatrix weights = new SimpleMatrix(v.getNumRows(), 1);
    weights.set(n, 0.3);
    weights.set(n * n + 1, 1);
    weights.set(n * n + n + 2, -1);
    Summary sum =
        fit.krinskyRobb()
            .run()
            .summarize(
                draw ->
                    0.3 * draw.impact()[1][0] + draw.lagMatrix(1)[0][1] - draw.lagMatrix(1)[1][1]);
    double deviation = Math.sqrt(weights.dot(v.mult(weights)));
    assertThat(sum.quantile(0.95) - sum.quantile(0.05))
        .isCloseTo(2 * 1.6449 * deviation, withinPercentage(3));
  }

  @Test
  void drawsCentreOnTheEstimateWhateverTheMachine() {
    Bands bands = FIT.krinskyRobb().draws(3_000).threads(2).run().impulseResponses(4);
    assertThat(bands.estimate("y", "f", 4)).isEqualTo(FIT.estimate().response("y", "f", 4));
    Coefficient impact = FIT.impact("y", "m");
    assertThat(bands.quantile("y", "m", 0, 0.95))
        .isCloseTo(impact.confidenceLimit(0.95), within(0.15 * impact.standardError()));
    for (String backend : Fixtures.backends()) {
      Draws again = FIT.krinskyRobb().draws(3_000).threads(1).backend(backend).run();
      assertThat(again.impulseResponses(4).quantile("y", "f", 4, 0.16))
          .isEqualTo(bands.quantile("y", "f", 4, 0.16));
      assertThat(again.impulseResponses(0).mean("y", "f", 0)).isEqualTo(bands.mean("y", "f", 0));
    }
  }

  @Test
  void unitsAndTheDivisorOnlyScaleTheAnswer() {
    TimeSeries scaled =
        DATA.define(
            List.of(Map.entry("m", "m * 1e-30"), Map.entry("y", "y"), Map.entry("f", "f * 1e30")));
    IpivFit fit =
        method("s1 * 1e20", "s2 * 1e-20", "m * 1e-9", "y")
            .fit(Var.of(scaled).lags(1).leastSquares());
    double factor = 1e-30 * Math.sqrt(399.0 / 395);
    assertThat(fit.impact("m", "f").estimate())
        .isCloseTo(factor * FIT.impact("m", "f").estimate(), withinPercentage(1e-8));
    assertThat(fit.impact("m", "m").tStatistic())
        .isCloseTo(FIT.impact("m", "m").tStatistic(), withinPercentage(1e-8));
    assertThat(fit.recursiveness("y", "f", "m").statistic())
        .isCloseTo(FIT.recursiveness("y", "f", "m").statistic(), withinPercentage(1e-8));
    assertThat(fit.robustRecursiveness("y", "f", "m").statistic())
        .isCloseTo(FIT.robustRecursiveness("y", "f", "m").statistic(), withinPercentage(1e-8));
    assertThat(fit.krinskyRobb().draws(1).run().get(0).impact()[0][2])
        .isCloseTo(
            fit.impact("m", "f").estimate(), within(4 * fit.impact("m", "f").standardError()));
  }

  @Test
  void explosiveDrawsAreCountedOrDropped() {
    TimeSeries few = DATA.sample("..2102-06");
    Ipiv method = IpivEconomy.method(few).significance(1);
    VarFit model = IpivEconomy.model(few);
    Draws all = method.fit(model).krinskyRobb().draws(2_000).run();
    long explosive =
        IntStream.range(0, 2_000)
            .filter(
                i ->
                    new SimpleMatrix(all.get(i).lagMatrix(1))
                        .eig().getEigenvalues().stream().anyMatch(root -> root.getMagnitude() >= 1))
            .count();
    assertThat(explosive).isPositive();
    assertThat(all.unstableShare() * 2_000).isCloseTo(explosive, within(1e-9));
    assertThat(all.peakVarianceShares(2_000).quantile("m", "f", 1)).isBetween(0.0, 1.0);
    Draws stable = method.stableOnly().fit(model).krinskyRobb().draws(2_000).run();
    assertThat(stable.unstableShare()).isZero();
    assertThat(stable.unstableTries()).isPositive();
    assertThat(stable.unconditionalVarianceDecomposition().quantile("m", "f", 0.5))
        .isBetween(0.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void theRangeHoldsTheEstimateAndEveryRotationAsRelevant(int n) {
    VarFit model = model(n);
    IpivFit fit = FROM_LEVELS.shocks(List.of("odd `name", "2nd", "a, b")).fit(model);
    Draws rotations = fit.equallyRelevant().draws(20).run();
    IpivRange range = fit.range(3, search -> search.draws(20));
    assertThat(range.rotations()).isEqualTo(20);
    assertThat(range.tries()).isGreaterThan(40);
    double[] shares = new double[21];
    shares[20] = fit.estimate().varianceShare("y", "2nd", 3);
    for (int i = 0; i < 20; i++) {
      Draw draw = rotations.get(i);
      shares[i] = draw.varianceShare("y", "2nd", 3);
      IpivFit other =
          startingFrom(draw.impact(), model, DATA.select("s1"), DATA.select("s2")).fit(model);
      assertClose(other.estimate().impact(), draw.impact(), 1e-8);
      assertThat(Arrays.stream(other.correlations().toArray()).max().orElseThrow())
          .isLessThan(-0.05);
      assertThat(Arrays.stream(other.correlations().toArray()).sum())
          .isLessThan(Arrays.stream(fit.correlations().toArray()).sum());
    }
    Arrays.sort(shares);
    assertThat(range.varianceShare("y", "2nd", 3))
        .isEqualTo(new IdentifiedSet.Interval(shares[0], shares[20]));
  }

  @Test
  void withNoOtherRotationTheRangeIsTheEstimate() {
    IpivRange range = FIT.range(1, search -> search.maxTries(1));
    double own = FIT.estimate().response("y", "f", 1);
    assertThat(range.rotations()).isZero();
    assertThat(range.response("y", "f", 1)).isEqualTo(new IdentifiedSet.Interval(own, own));
  }

  @Test
  void peaksAndEpisodesAreThoseOfThePaths() {
    Draws draws = FIT.krinskyRobb().draws(21).run();
    double[] peaks =
        IntStream.range(0, 21)
            .mapToDouble(
                i ->
                    IntStream.rangeClosed(0, 9)
                        .mapToDouble(h -> draws.get(i).varianceShare("y", "m", h))
                        .max()
                        .orElseThrow())
            .sorted()
            .toArray();
    assertThat(draws.peakVarianceShares(9).quantile("y", "m", 0.5)).isEqualTo(peaks[10]);
    assertThat(draws.peakVarianceShares(0).estimate("y", "f"))
        .isEqualTo(FIT.estimate().varianceShare("y", "f", 0));
    DatedBands shocks = draws.shockSeries();
    double[] falls = Arrays.stream(shocks.estimate("y")).filter(e -> e <= -2).sorted().toArray();
    assertThat(
            shocks.datesBeyond("y", -2).stream()
                .mapToDouble(d -> shocks.estimate("y", d))
                .toArray())
        .isNotEmpty()
        .containsExactly(falls);
    assertRefused(() -> shocks.datesBeyond("y", 0), "above or below zero");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Z1", "Z2"})
  void noiseIsRefusedAsIrrelevantButForChance(String role) {
    var random = new Random(5);
    int refused = 0;
    for (int i = 0; i < 40; i++) {
      TimeSeries noise =
          TimeSeries.of("2101-01", List.of("noise"), Fixtures.normal(random, 400, 1));
      TimeSeries first = role.equals("Z1") ? noise : DATA.select("s1");
      TimeSeries second = role.equals("Z2") ? noise : DATA.select("s2");
      Ipiv method = Ipiv.of(first, second, DATA.select("m"), DATA.select("y"));
      Throwable refusal = catchThrowable(() -> method.fit(MODEL));
      if (refusal != null) {
        refused++;
        assertThat(refusal)
            .isInstanceOf(InputException.class)
            .hasMessageContainingAll(role + " from 'noise' is irrelevant", "p-value");
        assertThat(method.significance(1).fit(MODEL).warnings())
            .anyMatch(warning -> warning.contains(role + " from 'noise' is weak for the shock"));
      }
    }
    assertThat(refused).isGreaterThanOrEqualTo(34);
  }

  @Test
  void instrumentsThatSayTheSameAreRefused() {
    // With one outside series, and a first start that its instrument is orthogonal to, Z1 is Z2.
    TimeSeries s = DATA.select("s1");
    TimeSeries controls = formula("lag(s1, 1)").join(DATA.select("s1", "y")).sample("2101-02..");
    double[][] useless =
        Arrays.stream(Regression.of(DATA.select("m")).on(controls).fit().residuals())
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    TimeSeries start = TimeSeries.of("2101-02", List.of("start"), useless);
    assertRefused(
        () -> Ipiv.of(s, s, start, DATA.select("y")).fit(MODEL),
        "Z1 from 's1' is irrelevant",
        "beyond that of the instrument Z2");
  }

  @Test
  void seriesThatDoNotOverlapAreRefused() {
    TimeSeries early =
        TimeSeries.of("1990-01", List.of("old"), Fixtures.normal(new Random(6), 24, 1));
    TimeSeries m = DATA.select("m");
    TimeSeries y = DATA.select("y");
    assertRefused(
        () -> Ipiv.of(early, DATA.select("s2"), m, y).fit(MODEL),
        "outside series 'old' does not overlap the sample 2101-02..2134-04",
        "1990-01..1991-12");
    assertRefused(
        () -> Ipiv.of(DATA.select("s1"), DATA.select("s2"), m, early).fit(MODEL),
        "starting series 'old' does not overlap");
    assertRefused(
        () ->
            Ipiv.of(
                    DATA.select("s1").sample("..2110-06"),
                    DATA.select("s2").sample("2110-01.."),
                    m,
                    y)
                .fit(MODEL),
        "overlap on only 5 dates");
  }

  @Test
  void otherBadInputIsRefused() {
    assertRefused(() -> method("0 * s1", "s2", "m", "y").fit(MODEL), "'0 * s1' is constant");
    assertRefused(
        () -> method("s1", "s2", "2 * y", "y").fit(MODEL), "'2 * y' and 'y' are collinear");
    assertRefused(() -> method("s1", "m + y", "m", "y").fit(MODEL), "'m + y' leaves no instrument");
    assertRefused(() -> Ipiv.of(DATA, DATA, DATA, DATA), "one series for each role");
    assertRefused(
        () -> FROM_LEVELS.fit(Var.of(DATA.select("m", "y")).lags(1).leastSquares()),
        "number of variables must be from 3");
    assertRefused(
        () -> FROM_LEVELS.shocks(List.of("a", "b", "c", "d")).fit(MODEL), "number of shocks");
    assertRefused(() -> FROM_LEVELS.errorLags(399).fit(MODEL), "lags of the standard errors");
    assertRefused(() -> FROM_LEVELS.significance(0), "significance");
    assertRefused(() -> FROM_LEVELS.minCorrelation(Double.NaN), "minimum correlation");
    assertRefused(() -> FIT.recursiveness("m", "m", "f"), "named twice");
    assertRefused(() -> FIT.recursiveness("m", "y"), "in the order");
    assertRefused(() -> FIT.robustRecursiveness("m", "y", "g"), "unknown variable 'g'");
  }
}
