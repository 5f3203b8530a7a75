package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertClose;
import static org.svar4j.Fixtures.assertRefused;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** The objectives against the regressions that define them, and the optimiser on known answers. */
class OptimalShocksTest {
  private static final String EPISODE = "1970Q1..1971Q4";

  private final PricedEconomy economy = PricedEconomy.simulate(120, 1, 2);
  private final ReducedForm estimate = economy.var().pointEstimate();

  private static Objective recession() {
    return Objective.episode("recession", "y", EPISODE, 4);
  }

  /** The same path as {@link Optimum#paths}, by the historical decomposition. */
  private static double[] alone(Draw draw, String shock, String variable) {
    History history = draw.history();
    double[] part = history.component(shock).estimate(variable);
    double[] base = history.component("deterministic").estimate(variable);
    return IntStream.range(0, part.length).mapToDouble(t -> part[t] + base[t]).toArray();
  }

  private List<String> warnings(Objective objective) {
    return estimate.identify(Scheme.optimal(objective)).run().warnings();
  }

  private void assertFails(Supplier<Objective> objective, String... phrases) {
    assertRefused(() -> estimate.identify(Scheme.optimal(objective.get())), phrases);
  }

  @Test
  void findsThePlantedShocksInALongSample() {
    PricedEconomy quiet = PricedEconomy.simulate(6_000, 0.3, 1);
    Optimum both = quiet.best(quiet.pricing().plus(quiet.forecasting()));
    assertThat(both.impact("lambda")).containsExactly(PricedEconomy.IMPACTS[0], within(0.04));
    assertThat(both.impact("gamma")).containsExactly(PricedEconomy.IMPACTS[1], within(0.04));
  }

  @Test
  void pricingShockPricesAsWellAsAllResidualsTogether() {
    for (TimeSeries assets :
        List.of(economy.assets(), PricedEconomy.with(economy.assets(), 9, 3, Double.NaN))) {
      Optimum found = economy.best(Objective.pricing("lambda", assets));
      TwoPassRegression regression = TwoPassRegression.of(assets).constant(false);
      TwoPassFit one = regression.on(found.shockSeries()).fit();
      TimeSeries residuals =
          TimeSeries.of(
              "1950Q2", PricedEconomy.VARIABLES, economy.var().leastSquares().residuals());
      assertThat(found.value())
          .isCloseTo(one.rSquared(), within(1e-10))
          .isCloseTo(regression.on(residuals).fit().rSquared(), within(1e-10));
      assertThat(one.price("lambda").estimate()).isPositive();
      assertThat(found.starts()).isZero();
    }
  }

  @Test
  void climbingFindsTheClosedForm() {
    Objective idle = Objective.of("idle", draw -> 0);
    Optimum climbed = estimate.optimum(Scheme.optimal(economy.pricing().plus(idle)).starts(8));
    assertThat(climbed.impact("lambda"))
        .containsExactly(economy.best(economy.pricing()).impact("lambda"), within(1e-6));
  }

  @Test
  void forecastingValueIsThatOfItsRegressionAndNoOwnSearchBeatsIt() {
    TimeSeries market = PricedEconomy.with(economy.market(), 40, 0, Double.NaN);
    Optimum found = economy.best(Objective.forecasting("gamma", market, 3, "s", "r"));
    Regression regression = Regression.predicting(market, 3);
    assertThat(found.value())
        .isCloseTo(
            regression.on(found.paths("gamma").select("s", "r")).fit().rSquared(), within(1e-10));
    assertThat(found.impact("gamma")[0]).isNegative();

    Objective byHand =
        Objective.of(
            "gamma",
            draw -> {
              double[] s = alone(draw, "gamma", "s");
              double[] r = alone(draw, "gamma", "r");
              double[][] rows = new double[s.length + 1][2];
              for (int t = 0; t < s.length; t++) {
                rows[t + 1] = new double[] {s[t], r[t]};
              }
              return regression
                  .on(TimeSeries.of("1950Q1", List.of("s", "r"), rows))
                  .fit()
                  .rSquared();
            });
    Optimum own = estimate.optimum(Scheme.optimal(byHand.lowering("y")).starts(2));
    assertThat(own.impact("gamma")).containsExactly(found.impact("gamma"), within(1e-5));
  }

  @Test
  void episodeValueIsTheShareOfTheDistanceThatItCloses() {
    TimeSeries rate = economy.assets().select("asset0");
    Var var = economy.var().lags(2).exogenous(rate);
    Optimum found = var.pointEstimate().optimum(Scheme.optimal(recession()));
    double left = squaredDistance(found.paths("recession"));
    assertThat(found.value()).isCloseTo(1 - left / squaredDistance(found.paths()), within(1e-10));
    assertThat(found.impact("recession")[0]).isNegative();
  }

  private double squaredDistance(TimeSeries path) {
    List<Map.Entry<String, String>> growth = List.of(Map.entry("g", "y - lag(y, 4)"));
    var gap =
        new SimpleMatrix(path.define(growth, EPISODE).column("g"))
            .minus(new SimpleMatrix(economy.data().define(growth, EPISODE).column("g")));
    return gap.dot(gap);
  }

  @Test
  void shocksInTurnAndTogetherAreOrthonormalAndAddUpToTheData() {
    Optimum inTurn = economy.best(economy.pricing(), economy.forecasting(), recession());
    Optimum together = economy.best(economy.pricing().plus(economy.forecasting()), recession());
    for (Optimum found : List.of(inTurn, together)) {
      var shocks = new SimpleMatrix(PricedEconomy.rows(found.shockSeries()));
      assertClose(
          shocks.transpose().mult(shocks).divide(119).toArray2(),
          SimpleMatrix.identity(3).toArray2(),
          1e-10);
      assertClose(
          PricedEconomy.rows(found.paths("lambda", "gamma", "recession")),
          PricedEconomy.rows(economy.data()),
          1e-10);
    }
    assertThat(inTurn.value("lambda")).isGreaterThan(together.value("lambda"));
    assertThat(together.value("lambda") + together.value("gamma"))
        .isGreaterThan(inTurn.value("lambda") + inTurn.value("gamma"));
  }

  @Test
  void ownObjectiveFindsTheLargestShareInEveryDraw() {
    ReducedForm posterior = economy.var().posterior(Prior.flat());
    Objective share = Objective.of("main", draw -> draw.varianceShare("y", "main", 6));
    Draws climbed =
        posterior.identify(Scheme.optimal(share).starts(8).startsEachDraw(2)).draws(12).run();
    Draws exact = posterior.identify(Scheme.maxShareAtHorizons("main", "y", 6, 6)).draws(12).run();
    for (int draw = 0; draw < 12; draw++) {
      assertClose(climbed.get(draw).impact(), exact.get(draw).impact(), 1e-5);
    }
  }

  @Test
  void reportsEachDistinctOptimumWithItsStarts() {
    // In the Cholesky shocks, a weighted sum of fourth powers has a peak on each axis.
    SimpleMatrix factor =
        new SimpleMatrix(estimate.identify(Scheme.recursive()).run().get(0).impact());
    Objective quartic =
        Objective.of(
            "axis",
            draw ->
                factor
                    .solve(new SimpleMatrix(draw.impact()))
                    .elementPower(4)
                    .dot(new SimpleMatrix(new double[] {2, 3, 1})));
    List<Optimum> optima = estimate.optima(Scheme.optimal(quartic).starts(60)).get(0);
    assertThat(optima.stream().mapToDouble(Optimum::value).toArray())
        .containsExactly(new double[] {3, 2, 1}, within(1e-9));
    assertThat(optima.stream().mapToInt(Optimum::starts).sum()).isEqualTo(60);
    assertThat(optima.get(0).impact("axis"))
        .containsExactly(factor.transpose().toArray2()[1], within(1e-6));
  }

  @Test
  void ownObjectiveOfTwoShocksKeepsTheSignsThatItPrefers() {
    Objective pair =
        Objective.of(
            List.of("a", "b"), draw -> draw.response("y", "a", 0) - draw.response("r", "b", 0));
    double[][] covariance = economy.var().leastSquares().covariance();
    // The Procrustes bound: the sum of the roots of the two variables' covariance's eigenvalues.
    double determinant = covariance[0][0] * covariance[1][1] - covariance[0][1] * covariance[0][1];
    double most = Math.sqrt(covariance[0][0] + covariance[1][1] + 2 * Math.sqrt(determinant));
    assertThat(estimate.optima(Scheme.optimal(pair).starts(10)).get(0))
        .singleElement()
        .satisfies(found -> assertThat(found.value()).isCloseTo(most, within(1e-10)));
    assertFails(
        () -> Objective.of("a", draw -> draw.response("y", "a", 0)).lowering("y"),
        "changes with the sign");
  }

  @Test
  void drawsAreTheSameOnAnyThreadsAndBackEndAndWhenMadeAgain() {
    Objective joint = economy.pricing().plus(economy.forecasting());
    Var var = economy.var();
    for (ReducedForm form :
        List.of(
            var.posterior(Prior.flat()),
            var.bootstrap(Bootstrap.wild()),
            var.bootstrap(Bootstrap.movingBlock(4).biasCorrected()))) {
      Scheme scheme = Scheme.optimal(joint, recession()).starts(16).startsEachDraw(3);
      Draws first = form.identify(scheme).draws(21).threads(1).backend("scalar").run();
      for (String backend : Fixtures.backends()) {
        Draws other = form.identify(scheme).draws(35).threads(3).backend(backend).run();
        assertThat(other.get(20).impact()).isDeepEqualTo(first.get(20).impact());
      }
      assertThat(first.get(20).impact()[0][0]).isNotEqualTo(first.get(19).impact()[0][0]);
    }
  }

  @Test
  void aPoolOfReplicationsGivesTheSameShocksAndServesRestrictions() {
    Scheme scheme = Scheme.optimal(economy.pricing());
    Draws own = economy.var().bootstrap(Bootstrap.residual()).identify(scheme).draws(20).run();
    ReducedForm pooled = economy.var().bootstrap(Bootstrap.residual().replications(10));
    assertThat(pooled.identify(scheme).draws(20).run().get(13).impact())
        .isDeepEqualTo(own.get(3).impact());
    Draws restricted =
        pooled.identify(scheme, Restrictions.parse("irf(y, demand, 0..1) > 0")).draws(20).run();
    assertThat(restricted.shocks()).containsExactly("lambda", "demand");
    assertThat(restricted.impulseResponses(1).quantile("y", "demand", 1, 0)).isPositive();
  }

  @Test
  void signsFollowTheNamedVariable() {
    Scheme scheme = Scheme.optimal(economy.pricing().raising("r"));
    Bands responses =
        economy.var().posterior(Prior.flat()).identify(scheme).draws(50).run().impulseResponses(0);
    assertThat(responses.quantile("r", "lambda", 0, 0)).isPositive();
    assertThat(responses.estimate("r", "lambda", 0))
        .isCloseTo(-economy.best(economy.pricing()).impact("lambda")[1], within(1e-12));
    assertFails(() -> economy.pricing().plus(recession()).raising("r"), "belongs to one shock");
    assertFails(() -> economy.pricing().raising("rate"), "rate");
  }

  @Test
  void warnsOfTheForecastingShocksBandsUnderAnInformativePrior() {
    Scheme scheme = Scheme.optimal(economy.forecasting()).starts(16).startsEachDraw(2);
    Draws flat = economy.var().posterior(Prior.flat()).identify(scheme).draws(8).run();
    Draws shrunk = economy.var().posterior(Prior.minnesota()).identify(scheme).draws(8).run();
    assertThat(flat.warnings()).isEmpty();
    assertThat(shrunk.warnings()).anyMatch(warning -> warning.contains("has not been measured"));
  }

  @Test
  void posteriorReturnsAllowGapsAndMoreRegressorsThanDates() {
    TimeSeries gapped = PricedEconomy.with(economy.market(), 20, 0, Double.NaN);
    Scheme scheme = Scheme.optimal(Objective.forecasting("gamma", gapped, 3, "s")).starts(16);
    for (Var var :
        List.of(economy.var().lags(4), Var.of(economy.data().sample("..1959Q4")).lags(11))) {
      Draws draws = var.posterior(Prior.minnesota()).identify(scheme).draws(16).run();
      assertThat(draws.tries()).isEqualTo(16);
      assertThat(draws.impulseResponses(0).mean("s", "gamma", 0)).isFinite();
    }
  }

  @Test
  void refusesReturnsThatCannotIdentify() {
    TimeSeries assets = economy.assets();
    assertFails(
        () -> Objective.pricing("lambda", assets.select("asset0", "asset1")),
        "fewer assets than variables: with 2 assets and 3 variables");
    TimeSeries late = TimeSeries.of("2050Q1", assets.names(), PricedEconomy.rows(assets));
    String overlap = "the returns do not overlap the sample";
    assertFails(
        () -> Objective.pricing("lambda", late), overlap, "2050Q1..2079Q4", "1950Q2..1979Q4");
    assertFails(() -> Objective.forecasting("gamma", late.select("asset0"), 4, "s"), overlap);
    assertFails(() -> Objective.pricing("lambda", assets.sample("..1950Q4")), "too few returns");
    assertFails(() -> Objective.forecasting("g", economy.market(), 118, "s"), "too few returns");
    TimeSeries monthly = TimeSeries.of("1950-01", assets.names(), PricedEconomy.rows(assets));
    assertFails(() -> Objective.pricing("lambda", monthly), "monthly", "quarterly");
    TimeSeries repeated =
        assets.define(
            List.of(
                Map.entry("a", "asset0"),
                Map.entry("b", "asset1"),
                Map.entry("c", "asset0 + asset1"),
                Map.entry("flat", "0 * asset0 + 1")));
    assertFails(() -> Objective.pricing("lambda", repeated), "no value at any start", "repeat");
    assertFails(() -> Objective.forecasting("g", repeated.select("flat"), 2, "s"), "constant");
  }

  @Test
  void refusesOtherBadObjectives() {
    assertFails(() -> Objective.episode("e", "y", "1950Q3..1952Q1", 4), "cannot start at 1950Q3");
    assertFails(() -> Objective.episode("e", "y", "1990Q1..1991Q1", 0), "1990Q1");
    assertFails(() -> Objective.episode("e", "y", "1960Q1", 0), "the episode must be a range");
    assertFails(() -> Objective.forecasting("g", economy.market(), 2, "s", "s"), "named twice");
    assertFails(() -> Objective.of("a", draw -> Double.NaN), "NaN or infinite");
    assertFails(() -> Objective.of(List.of("a", "b", "c", "d"), draw -> 0), "number of shocks");
    assertFails(() -> economy.pricing().plus(economy.pricing()), "named twice");
    assertRefused(
        () -> Fixtures.correlated(0.5).identify(Scheme.optimal(economy.pricing())),
        "needs the data");
  }

  @Test
  void warnsOfTiesAndOfMissingReturns() {
    assertThat(warnings(economy.pricing().plus(economy.forecasting()))).isEmpty();
    assertThat(warnings(Objective.episode("e", "y", "1970Q1..1970Q1", 0)))
        .singleElement()
        .asString()
        .contains("does not identify");
    assertThat(warnings(Objective.pricing("lambda", economy.assets().sample("1960Q1.."))))
        .singleElement()
        .asString()
        .contains("80 of 119 dates");
    assertThat(warnings(Objective.forecasting("g", economy.market().sample("..1970Q1"), 2, "s")))
        .singleElement()
        .asString()
        .contains("79 of 118 dates");
  }
}
