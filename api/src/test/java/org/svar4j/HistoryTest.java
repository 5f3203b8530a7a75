package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.VARIABLES;
import static org.svar4j.Fixtures.assertRefused;
import static org.svar4j.OutputModels.DATA;
import static org.svar4j.OutputModels.OUTSIDE;
import static org.svar4j.OutputModels.ROWS;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final int DATES = ROWS - 2;

  private final Sampling sampling =
      OutputModels.partial(OutputModels.withExogenous().posterior(Prior.flat())).draws(141);
  private final Draws draws = sampling.run();

  /** Uses b' S^-1 u, which needs only the identified column b. */
  private static double[] shocksByHand(Draw draw, int shock) {
    DMatrixRMaj precision = new DMatrixRMaj(draw.covariance());
    CommonOps_DDRM.invert(precision);
    double[] series = new double[DATES];
    for (int t = 0; t < DATES; t++) {
      double[] fitted = OutputModels.predict(draw, DATA[t], DATA[t + 1], OUTSIDE[t + 2]);
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          series[t] += draw.impact()[i][shock] * precision.get(i, j) * (DATA[t + 2][j] - fitted[j]);
        }
      }
    }
    return series;
  }

  /** Convolves a shock on some dates with its responses. */
  private static double[] effectByHand(Draw draw, int variable, int shock, int from, int to) {
    double[] shocks = shocksByHand(draw, shock);
    ByHand model = ByHand.of(draw);
    double[] effect = new double[DATES];
    for (int s = from; s < to; s++) {
      for (int t = s; t < DATES; t++) {
        effect[t] += model.irf(variable, shock, t - s) * shocks[s];
      }
    }
    return effect;
  }

  private static void assertAddsUp(History history) {
    for (int i = 0; i < 3; i++) {
      for (int t = 0; t < DATES; t++) {
        double sum = 0;
        for (String component : history.components()) {
          sum += history.component(component).estimate(VARIABLES.get(i))[t];
        }
        assertThat(sum).isCloseTo(DATA[t + 2][i], within(1e-9));
      }
    }
  }

  @Test
  void shocksAndTheirContributionsAreThoseOfTheIdentifiedDraw() {
    for (int index : new int[] {0, 9, 140}) {
      Draw draw = draws.get(index);
      assertThat(draw.shockSeries().estimate("demand"))
          .containsExactly(shocksByHand(draw, 1), within(1e-10));
      assertThat(draw.history().component("money").estimate("p"))
          .containsExactly(effectByHand(draw, 1, 0, 0, DATES), within(1e-9));
    }
    assertThat(draws.shockSeries().dates()).startsWith("1990Q3").endsWith("2004Q4");
  }

  @Test
  void bandsComeFromTheSameDrawsAsEverythingElse() {
    double[] effects = OutputModels.each(draws, draw -> effectByHand(draw, 0, 1, 0, DATES)[40]);
    Arrays.sort(effects);
    DatedBands demand = draws.history().component("demand");

    assertThat(demand.quantile("y", "2000Q3", 0.5)).isCloseTo(effects[70], within(1e-9));
    assertThat(demand.quantile("y", 0.1)[40]).isCloseTo(effects[14], within(1e-9));
  }

  @Test
  void componentsAddUpUnderPartialIdentificationWithSeveralExogenousSeries() {
    assertThat(draws.history().components())
        .containsExactly("money", "demand", "unidentified", "oil", "tax", "deterministic");
    assertAddsUp(draws.history());
    assertAddsUp(draws.medianTarget().history());
    assertAddsUp(OutputModels.weighted(300).first(50).history());
    assertAddsUp(
        OutputModels.recursive(OutputModels.withExogenous(), true).draws(9).run().history());
    assertAddsUp(
        OutputModels.recursive(OutputModels.plain().constant(false), false).run().history());
  }

  @Test
  void trendAndSeasonsCountAsDeterministic() {
    Var model = OutputModels.withExogenous().trend(true).seasonals();
    History history = OutputModels.recursive(model, false).run().history();

    assertThat(history.components()).containsExactly("y", "p", "r", "oil", "tax", "deterministic");
    assertAddsUp(history);
  }

  @Test
  void aReplicationsShocksAreThoseOfItsParametersOnTheActualData() {
    Draws replications =
        OutputModels.withExogenous()
            .bootstrap(Bootstrap.residual())
            .identify(Scheme.recursive())
            .draws(21)
            .run();
    double[] shocks = OutputModels.each(replications, draw -> shocksByHand(draw, 2)[30]);
    Arrays.sort(shocks);
    Draw fit = OutputModels.recursive(OutputModels.withExogenous(), false).run().get(0);
    DatedBands bands = replications.shockSeries();

    assertThat(bands.quantile("r", 0.5)[30]).isCloseTo(shocks[10], within(1e-10));
    assertThat(bands.estimate("r")).containsExactly(shocksByHand(fit, 2), within(1e-10));
    assertAddsUp(replications.history());
  }

  @Test
  void eachExogenousSeriesHasItsOwnComponent() {
    Draw draw = draws.get(5);
    double[] effect = new double[DATES];
    ByHand model = ByHand.of(draw);
    for (int t = 0; t < DATES; t++) {
      for (int s = 0; s <= t; s++) {
        for (int j = 0; j < 3; j++) {
          effect[t] +=
              model.movingAverage(t - s).get(2, j)
                  * draw.coefficient(VARIABLES.get(j), "tax")
                  * OUTSIDE[s + 2][1];
        }
      }
    }
    assertThat(draw.history().component("tax").estimate("r")).containsExactly(effect, within(1e-9));
  }

  @Test
  void aShockNamedLikeAnotherComponentStaysApartFromIt() {
    History history =
        OutputModels.withExogenous()
            .pointEstimate()
            .identify(Restrictions.parse("irf(p, oil) > 0"))
            .draws(8)
            .run()
            .history();

    assertThat(history.components())
        .containsExactly("oil", "unidentified", "oil_", "tax", "deterministic");
    assertAddsUp(history);
  }

  @Test
  void theFirstDrawsKeepTheirWeights() {
    Draws weighted = OutputModels.weighted(400);
    double[] shocks =
        OutputModels.each(weighted, draw -> draw.shockSeries().estimate("a", "1995Q1"));
    double[] first = Arrays.copyOf(shocks, 150);
    Outputs head = weighted.first(150);

    assertThat(head.size()).isEqualTo(150);
    assertThat(head.effectiveDraws()).isBetween(100.0, 149.0);
    assertThat(head.shockSeries().estimate("a", "1995Q1"))
        .isCloseTo(OutputModels.mean(first, OutputModels.weights(weighted)), within(1e-8))
        .isNotCloseTo(Arrays.stream(first).average().orElseThrow(), within(1e-4));
    assertThat(weighted.first(1000).size()).isEqualTo(400);
  }

  @Test
  void scaledShocksHaveTheSameEffects() {
    List<Scale> scales = List.of(Scale.of("money", "r").by(0.25));
    Draw draw = draws.get(11);

    assertThat(draw.shockSeries(scales).estimate("money")[7] * 0.25)
        .isCloseTo(shocksByHand(draw, 0)[7] * draw.response("r", "money", 0), within(1e-10));
    assertThat(draw.shockSeries(scales).estimate("demand"))
        .isEqualTo(draw.shockSeries().estimate("demand"));
  }

  @Test
  void aCounterfactualRemovesShocksOnTheChosenDatesAlone() {
    Draw draw = draws.get(77);
    double[] money = effectByHand(draw, 2, 0, 18, 26);
    double[] demand = effectByHand(draw, 2, 1, 18, 26);
    double[] expected = new double[DATES];
    Arrays.setAll(expected, t -> DATA[t + 2][2] - money[t] - demand[t]);
    Counterfactual calm = Counterfactual.without("demand", "money").during("1995..1996");

    assertThat(draw.counterfactual(calm).estimate("r")).containsExactly(expected, within(1e-9));
    assertThat(draws.counterfactual(calm).quantile("r", "1994Q4", 0.05)).isEqualTo(DATA[19][2]);
    assertThat(draw.counterfactual(Counterfactual.without("money")).estimate("r")[DATES - 1])
        .isCloseTo(DATA[ROWS - 1][2] - effectByHand(draw, 2, 0, 0, DATES)[DATES - 1], within(1e-9));
  }

  @Test
  void threadsAndBackEndsGiveTheSameBits() {
    Forecast forecast =
        Forecast.periods(3).exogenous("oil", 1, 2, 3).exogenous("tax", 0, 0, 0).given("r", 1, 2);
    Function<Draws, List<double[]>> outputs =
        run ->
            List.of(
                run.history().component("unidentified").quantile("y", 0.16),
                run.forecast(forecast).mean("p"),
                new double[] {(double) run.medianTargetIndex(0, 1)});
    for (String backend : Fixtures.backends()) {
      assertThat(outputs.apply(sampling.backend(backend).threads(3).run()))
          .containsExactlyElementsOf(outputs.apply(draws));
    }
  }

  @Test
  void mistakesAreNamed() {
    Counterfactual without = Counterfactual.without("money");
    assertRefused(
        () -> without.during("1990Q2..1991Q1").check(sampling), "1990Q2", "lag", "1990Q3");
    assertRefused(() -> draws.counterfactual(without.during("2001..2010")), "2010", "beyond");
    assertRefused(() -> draws.counterfactual(Counterfactual.without("supply")), "supply");
    assertRefused(() -> draws.history().component("oill"), "oil");
    assertRefused(() -> draws.shockSeries().estimate("money", "1990Q1"), "1990Q3..2004Q4");

    Draws supplied =
        Fixtures.correlated(0.5).identify(Restrictions.parse("irf(y, s) > 0")).draws(5).run();
    assertRefused(supplied::history, "needs the data");
    assertRefused(supplied.get(0)::shockSeries, "needs the data");
    assertRefused(() -> supplied.forecast(Forecast.periods(1)), "needs the data");
  }
}
