package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the chains can do, and whether they tell the truth about it. */
class TightRestrictionsTest {
  private static final List<String> TWO = List.of("a", "b");

  /**
   * With a dozen rows the posterior is far from normal, so a wrong power of a determinant or a
   * degree of freedom too many would move these tails by many standard errors.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "irf(a, s) > 0",
        "irf(a, s, 0..2) > 0",
        "fevd(b, s, 1) > 0.4",
        "cumirf(a, s, inf) > 0.5"
      })
  void chainsMatchAcceptRejectInATinySample(String restriction) {
    Sampling model =
        Var.of(noise(TWO, 14))
            .lags(2)
            .posterior(Prior.flat())
            .identify(Restrictions.parse(restriction));
    Function<Draw, double[]> statistics =
        draw ->
            new double[] {
              Math.log(draw.covariance()[0][0]),
              Math.log(draw.covariance()[1][1]),
              Math.atan(draw.covariance()[0][1]),
              Math.atan(Math.abs(draw.impact()[1][0])),
              Math.atan(draw.response("a", "s", 3)),
              Math.atan(Math.abs(draw.lagMatrix(1)[1][0])),
              Math.atan(Math.abs(draw.coefficient("b", "constant")))
            };
    Draws plain = model.draws(40_000).sampler(Sampler.PLAIN).run();
    Draws chains = model.draws(20_000).sampler(Sampler.GIBBS).run();
    List<Summary> expected = plain.summarizeEach(statistics);
    List<Summary> actual = chains.summarizeEach(statistics);
    double error = Math.sqrt(1 / plain.effectiveDraws() + 1 / chains.effectiveDraws());
    for (int i = 0; i < expected.size(); i++) {
      double spread = (expected.get(i).quantile(0.84) - expected.get(i).quantile(0.16)) / 2;
      assertThat(actual.get(i).mean())
          .as("statistic %d", i)
          .isCloseTo(expected.get(i).mean(), within(4.5 * spread * error));
    }
  }

  /** On the unit circle the regions are arcs, whose lengths give their exact probabilities. */
  @Test
  void chainsWeighSeparateRegionsRightly() {
    ReducedForm point = Var.of(noise(TWO, 200)).lags(1).pointEstimate();
    double sd = Math.sqrt(Var.of(noise(TWO, 200)).lags(1).leastSquares().covariance()[0][0]);
    String restriction = "abs(irf(a, s) / " + sd + " - 0.001) > 0.9985";
    Draws draws =
        point.identify(Restrictions.parse(restriction)).sampler(Sampler.GIBBS).draws(20_000).run();
    double small = Math.acos(0.9995);
    double exact = small / (small + Math.acos(0.9975));
    double share = draws.summarize(draw -> draw.impact()[0][0] > 0 ? 1 : 0).mean();
    assertThat(share)
        .isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / draws.effectiveDraws())));
    assertThat(draws.warnings()).isEmpty();
  }

  /** With every sign of five shocks given, each sign of the determinant is a region of its own. */
  @Test
  void chainsCrossBetweenTheTwoOrientations() {
    List<String> names = IntStream.range(0, 5).mapToObj(i -> "v" + i).toList();
    Random random = new Random(10);
    double[][] truth = Fixtures.normal(random, 5, 5);
    List<String> signs =
        IntStream.range(0, 25)
            .mapToObj(
                i ->
                    "irf(v" + i / 5 + ", s" + i % 5 + (truth[i / 5][i % 5] > 0 ? ") > 0" : ") < 0"))
            .toList();
    Sampling model =
        Var.of(mixed(names, truth, 200))
            .lags(1)
            .posterior(Prior.flat())
            .identify(Restrictions.parse(signs));
    ToDoubleFunction<Draw> positive =
        draw -> CommonOps_DDRM.det(new DMatrixRMaj(draw.impact())) > 0 ? 1 : 0;
    Draws exact = model.sampler(Sampler.ASSIGNMENT).draws(1_500).run();
    Draws chains = model.sampler(Sampler.GIBBS).draws(4_096).run();
    double expected = exact.summarize(positive).mean();
    double error = 0.5 * Math.sqrt(1 / exact.effectiveDraws() + 1 / chains.effectiveDraws());
    assertThat(Math.abs(expected - 0.5))
        .as("chains that keep their starts would pass")
        .isGreaterThan(6 * error);
    assertThat(chains.summarize(positive).mean()).isCloseTo(expected, within(4 * error));
    assertThat(chains.warnings()).isEmpty();
  }

  /** Every step of the shock cuts across the thin slab, so the chains crawl. */
  @Test
  void autoPrefersASlowExactSamplerToChainsThatDisagree() {
    Draws draws =
        Var.of(noise(List.of("a", "b", "c"), 200))
            .lags(1)
            .pointEstimate()
            .identify(Restrictions.parse("abs(irf(a, s)) < 0.00004", "irf(b, s) > 0"))
            .draws(100)
            .run();
    assertThat(draws.samplerReason()).contains("chains were tried too");
    assertThat(draws.isComplete()).isTrue();
    assertThat(draws.rHat()).isEmpty();
  }

  /** Two slivers that no change of sign maps onto each other, and that no step is likely to hit. */
  @Test
  void chainsThatCannotCrossSaySo() {
    Draws draws =
        Var.of(noise(TWO, 200))
            .lags(1)
            .pointEstimate()
            .identify(
                Restrictions.parse(
                    "abs((irf(a, s) - 0.1) * (irf(a, s) - 0.7)) < 1e-9", "irf(b, s) > 0"))
            .sampler(Sampler.GIBBS)
            .draws(2_000)
            .run();
    assertThat(draws.rHat().orElseThrow()).isGreaterThan(2);
    assertThat(draws.effectiveDraws()).isLessThan(100);
    assertThat(draws.warnings()).anyMatch(warning -> warning.contains("R-hat"));
  }

  @Test
  void effectiveDrawsDoNotOverstateThePrecisionAcrossSeeds() {
    Sampling model =
        Var.of(noise(List.of("a", "b", "c"), 60))
            .lags(1)
            .posterior(Prior.flat())
            .identify(Restrictions.parse("irf(a, s, 0..1) > 0", "irf(b, s) > 0", "irf(c, s) < 0"))
            .sampler(Sampler.GIBBS)
            .draws(512);
    int runs = 24;
    double[] means = new double[runs];
    double claimed = 0;
    for (int seed = 0; seed < runs; seed++) {
      Draws draws = model.seed(seed).run();
      List<Summary> moments =
          draws.summarizeEach(
              draw -> new double[] {draw.impact()[0][0], Math.pow(draw.impact()[0][0], 2)});
      means[seed] = moments.get(0).mean();
      claimed +=
          (moments.get(1).mean() - means[seed] * means[seed]) / draws.effectiveDraws() / runs;
    }
    double grandMean = Arrays.stream(means).average().orElseThrow();
    double observed =
        Arrays.stream(means).map(mean -> Math.pow(mean - grandMean, 2)).sum() / (runs - 1);
    // The 99.9th percentile of a chi-square with 23 degrees of freedom, over 23; and no gross
    // modesty.
    assertThat(observed / claimed).isBetween(0.15, 2.16);
  }

  @Test
  void autoTurnsToChainsWhenTriesNeverPassAndEveryDrawMeetsTheSigns() {
    List<String> names = IntStream.range(0, 10).mapToObj(i -> "v" + i).toList();
    Random random = new Random(3);
    double[][] truth = new double[10][];
    Arrays.setAll(truth, i -> DoubleStream.generate(random::nextGaussian).limit(10).toArray());
    List<String> signs = new ArrayList<>();
    for (int i = 0; i < 10 * 4; i++) {
      signs.add("irf(v" + i / 4 + ", s" + i % 4 + (truth[i / 4][i % 4] > 0 ? ") > 0" : ") < 0"));
    }
    Sampling model =
        Var.of(mixed(names, truth, 300))
            .lags(1)
            .posterior(Prior.flat())
            .identify(Restrictions.parse(signs))
            .draws(1_000);
    Draws draws = model.run();
    assertThat(draws.sampler()).isEqualTo(Sampler.GIBBS);
    assertThat(draws.samplerReason()).contains("pilot");
    assertThat(draws.isComplete()).isTrue();
    assertThat(draws.rHat().orElseThrow()).isLessThan(1.05);
    assertThat(draws.effectiveDraws()).isGreaterThan(300);
    for (int j = 0; j < draws.size(); j++) {
      double[][] impact = draws.get(j).impact();
      assertThat(IntStream.range(0, 40))
          .allMatch(i -> impact[i / 4][i % 4] * truth[i / 4][i % 4] > 0);
    }
    assertThat(model.threads(3).backend("scalar").sampler(Sampler.GIBBS).run().get(999).impact())
        .isDeepEqualTo(draws.get(999).impact());
  }

  @ParameterizedTest
  @ValueSource(strings = {"irf(a, s) > 100", "irf(a, s, 4) > 100"})
  void chainsDoNotCreepIntoReducedFormsThatTheDataRuleOut(String absurd) {
    Sampling model =
        Var.of(noise(TWO, 200))
            .lags(1)
            .posterior(Prior.flat())
            .identify(Restrictions.parse(absurd))
            .maxTries(100_000);
    Draws chains = model.sampler(Sampler.GIBBS).run();
    assertThat(chains.size()).isZero();
    assertThat(chains.warnings()).anyMatch(warning -> warning.contains("no chain found"));
    Draws auto = model.run();
    assertThat(auto.size()).isZero();
    assertThat(auto.tries()).isEqualTo(100_000);
  }

  @Test
  void aSpentBudgetKeepsWhatTheChainsMade() {
    Draws draws =
        Var.of(noise(TWO, 200))
            .lags(1)
            .posterior(Prior.flat())
            .identify(Restrictions.parse("irf(a, s) > 0"))
            .sampler(Sampler.GIBBS)
            .draws(100_000)
            .maxTries(10_000)
            .run();
    assertThat(draws.isComplete()).isFalse();
    assertThat(draws.size()).isBetween(1_000L, 10_000L);
    assertThat(draws.tries()).isBetween(9_000L, 10_000L);
  }

  @Test
  void whatChainsCannotSampleIsRefused() {
    ReducedForm posterior = Var.of(noise(TWO, 50)).lags(1).posterior(Prior.flat());
    Restrictions sign = Restrictions.parse("irf(a, s) > 0");
    assertThatThrownBy(
            () -> posterior.identify(sign.and("mine", draw -> true)).sampler(Sampler.GIBBS).check())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("function");
    assertThatThrownBy(
            () -> posterior.identify(sign).rotationsPerReducedForm(5).sampler(Sampler.GIBBS).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one rotation");
  }

  private static TimeSeries noise(List<String> names, int rows) {
    double[][] identity = new double[names.size()][names.size()];
    IntStream.range(0, names.size()).forEach(i -> identity[i][i] = 1);
    return mixed(names, identity, rows);
  }

  private static TimeSeries mixed(List<String> names, double[][] impact, int rows) {
    Random random = new Random(2025);
    double[][] data = new double[rows][names.size()];
    for (double[] row : data) {
      for (int shock = 0; shock < row.length; shock++) {
        double size = random.nextGaussian();
        for (int i = 0; i < row.length; i++) {
          row[i] += impact[i][shock] * size;
        }
      }
    }
    return TimeSeries.of(names, data);
  }
}
