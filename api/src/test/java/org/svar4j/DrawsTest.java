package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Single draws, tables and users' statistics all describe the same draws. */
class DrawsTest {
  /** A late sign, a long-run one and a variance share each make draws again by another route. */
  private static final Restrictions RESTRICTIONS =
      Restrictions.parse(
          "irf(y, a) > 0", "irf(p, a) > 0", "irf(r, b, inf) > 0", "fevd(y, a, 1) > 0.1");

  private final Sampling sampling =
      Fixtures.widePosterior().identify(RESTRICTIONS).backend("scalar");

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void aDrawsQuantitiesFollowFromItsMatrices(Sampler sampler) {
    Draws draws = sampling.sampler(sampler).draws(300).run();
    for (int j : new int[] {299, 0, 131}) {
      Draw draw = draws.get(j);
      ByHand model = ByHand.of(draw);
      for (int i = 0; i < 3; i++) {
        String variable = Fixtures.VARIABLES.get(i);
        for (int h : new int[] {0, 1, 2, 9, 3, 20}) {
          double[] actual = {
            draw.response(variable, "b", h),
            draw.cumulatedResponse(variable, "a", h),
            draw.varianceShare(variable, "b", h),
            draw.longRunResponse(variable, "a")
          };
          double[] expected = {
            model.irf(i, 1, h), model.cumirf(i, 0, h), model.fevd(i, 1, h), model.longRun(i, 0)
          };
          Fixtures.assertClose(new double[][] {actual}, new double[][] {expected}, 1e-12);
        }
        assertThat(draw.coefficient(variable, "p(-2)")).isEqualTo(draw.lagMatrix(2)[i][1]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void tablesStatisticsAndSingleDrawsAgree(Sampler sampler) {
    // Stored values, then histograms.
    for (int size : new int[] {701, 10_101}) {
      Draws draws = sampling.sampler(sampler).draws(size).run();
      assertAgree(draws, draws.impulseResponses(0), 0, draw -> draw.impact()[1][1]);
      assertAgree(draws, draws.impulseResponses(4), 3, draw -> draw.response("p", "b", 3));
      assertAgree(
          draws, draws.cumulatedResponses(1), 1, draw -> draw.cumulatedResponse("p", "b", 1));
      assertAgree(
          draws, draws.varianceDecomposition(2), 2, draw -> draw.varianceShare("p", "b", 2));
    }
  }

  @Test
  void weightsAverageOneAndGiveTheEffectiveSize() {
    Draws draws = sampling.sampler(Sampler.ASSIGNMENT).draws(1500).run();
    double[] weights = LongStream.range(0, 1500).mapToDouble(draws::weight).toArray();
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1500, within(1e-9));
    assertThat(draws.effectiveDraws())
        .isLessThan(1450)
        .isCloseTo(1500.0 * 1500 / Arrays.stream(weights).map(w -> w * w).sum(), within(1e-9));
  }

  @Test
  void suppliedReducedFormsKeepTheirLagsAndCovariancesTogether() {
    Random random = new Random(3);
    double[][][] lags = {
      Fixtures.normal(random, 2, 4), Fixtures.normal(random, 2, 4), Fixtures.normal(random, 2, 4)
    };
    double[][][] covariances = {{{1, 0.2}, {0.2, 5}}, {{2, -1}, {-1, 1}}, {{3, 0}, {0, 2}}};
    Draws draws =
        ReducedForm.of(List.of("y", "p"), Matrices.of(lags), Matrices.of(covariances))
            .identify(Restrictions.parse("irf(p, a, 1) > 0"))
            .draws(60)
            .run();
    BitSet seen = new BitSet();
    for (int j = 0; j < 60; j++) {
      Draw draw = draws.get(j);
      int source = (int) Math.round(draw.covariance()[0][0]) - 1;
      seen.set(source);
      Fixtures.assertClose(draw.covariance(), covariances[source], 1e-14);
      for (int i = 0; i < 2; i++) {
        assertThat(draw.lagMatrix(1)[i]).isEqualTo(Arrays.copyOfRange(lags[source][i], 0, 2));
        assertThat(draw.lagMatrix(2)[i]).isEqualTo(Arrays.copyOfRange(lags[source][i], 2, 4));
      }
      assertThat(ByHand.of(draw).irf(1, 0, 1)).isPositive();
    }
    assertThat(seen.cardinality()).isEqualTo(3);
  }

  @Test
  void unusableReducedFormsAreRefused() {
    List<String> names = List.of("y", "p");
    Matrices unit = Matrices.of(new double[][] {{1, 0}, {0, 1}});
    Fixtures.assertRefused(() -> Fixtures.correlated(0.5, 1.5), "draw 1", "positive definite");
    Fixtures.assertRefused(
        () -> ReducedForm.of(names, unit, Matrices.of(new double[][] {{1, 0.5}, {0, 1}})),
        "symmetric");
    Fixtures.assertRefused(
        () -> ReducedForm.of(names, Matrices.of(new double[8], 2, 2), unit), "2 draws");
    Fixtures.assertRefused(
        () -> ReducedForm.of(names, Matrices.of(new double[6], 2, 3), unit), "2 by 3");
    Fixtures.assertRefused(
        () -> ReducedForm.of(names, Matrices.of(new double[] {0, 0, Double.NaN, 0}, 2, 2), unit),
        "NaN");
    Fixtures.assertRefused(() -> ReducedForm.of(List.of("y", "y"), unit, unit), "named twice");
    Fixtures.assertRefused(() -> ReducedForm.of(List.of("y"), unit, unit), "1 by 1");
  }

  @Test
  void statisticsThatCannotBeSummarisedAreRefused() {
    Draws draws = sampling.draws(200).run();
    Fixtures.assertRefused(
        () -> draws.summarize(draw -> Math.log(draw.impact()[2][0])), "NaN or infinite");
    Fixtures.assertRefused(
        () -> draws.summarizeEach(draw -> new double[draw.impact()[2][0] > 0 ? 1 : 2]),
        "values for one draw");
    Fixtures.assertRefused(() -> draws.summarize(draw -> 1).quantile(Double.NaN), "from 0 to 1");
    Fixtures.assertRefused(() -> draws.impulseResponses(2).mean("y", "a", 3), "horizon");
    Draws explosive =
        ReducedForm.of(
                List.of("y"),
                Matrices.of(new double[][] {{1e100}}),
                Matrices.of(new double[][] {{1}}))
            .identify(Restrictions.parse("irf(y, a) > 0"))
            .draws(5)
            .run();
    Fixtures.assertRefused(() -> explosive.impulseResponses(9), "'y' overflows at horizon 4");
  }

  private static void assertAgree(
      Draws draws, Bands table, int horizon, ToDoubleFunction<Draw> statistic) {
    Summary summary = draws.summarize(statistic);
    double band = summary.quantile(0.84) - summary.quantile(0.16);
    double quantile = table.quantile("p", "b", horizon, 0.3);
    double mean = 0;
    double below = 0;
    double notAbove = 0;
    double slack = draws.size() > 10_000 ? 0.001 * band : 0;
    double heaviest = 0;
    for (long j = 0; j < draws.size(); j++) {
      double value = statistic.applyAsDouble(draws.get(j));
      double weight = draws.weight(j) / draws.size();
      mean += weight * value;
      below += value < quantile - slack ? weight : 0;
      notAbove += value <= quantile + slack ? weight : 0;
      heaviest = Math.max(heaviest, weight);
    }
    assertThat(table.mean("p", "b", horizon))
        .isCloseTo(mean, within(1e-12))
        .isCloseTo(summary.mean(), within(1e-14));
    assertThat(quantile).isEqualTo(summary.quantile(0.3));
    assertThat(0.3).isBetween(below - heaviest, notAbove + heaviest);
  }
}
