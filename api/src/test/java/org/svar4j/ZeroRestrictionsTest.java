package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertRefused;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

/** Zeros hold in every draw, and the draws carry the published weights. */
class ZeroRestrictionsTest {
  private static final List<String> SEVERAL =
      List.of(
          "cumirf(y, a, 3) = 2 * irf(r, a, 1)",
          "irf(p, b) = 0",
          "cumirf(w, b, inf) + irf(y, b, 2) = 0",
          "irf(y, d, 1) = irf(p, d)",
          "irf(y, a) > 0",
          "irf(y, b) > 0",
          "irf(y, c) > 0",
          "irf(y, d) > 0");

  private static final Map<Integer, List<VolumeElement.Claim>> BY_HAND = new LinkedHashMap<>();

  static {
    // In the order of drawing, on which the proposal depends, and so the weights.
    BY_HAND.put(1, List.of((m, s) -> m.irf(1, s, 0), (m, s) -> m.longRun(3, s) + m.irf(0, s, 2)));
    BY_HAND.put(0, List.of((m, s) -> m.cumirf(0, s, 3) - 2 * m.irf(2, s, 1)));
    BY_HAND.put(3, List.of((m, s) -> m.irf(0, s, 1) - m.irf(1, s, 0)));
    BY_HAND.put(2, List.of());
  }

  private static ReducedForm fourVariables(double unitOfY) {
    double[][] rows = Fixtures.normal(new Random(3), 60, 4);
    for (int t = 1; t < rows.length; t++) {
      for (int i = 0; i < 4; i++) {
        rows[t][i] += 0.4 * rows[t - 1][i] + 0.3 * rows[t - 1][(i + 1) % 4];
      }
    }
    Arrays.stream(rows).forEach(row -> row[0] *= unitOfY);
    return Var.of(TimeSeries.of(List.of("y", "p", "r", "w"), rows)).lags(2).posterior(Prior.flat());
  }

  private static Sampling several(String... order) {
    return fourVariables(1).identify(Restrictions.parse(SEVERAL).shocks(List.of(order)));
  }

  @Test
  void everyDrawMeetsTheZerosAndHasTheWeightOfTheNumericalVolumeElement() {
    Draws draws = several("a", "b", "c", "d").draws(20).run();
    VolumeElement element = new VolumeElement(4, BY_HAND);
    double[] ours = new double[20];
    double constant = element.logWeight(draws.get(0)) - Math.log(draws.weight(0));
    for (int i = 0; i < ours.length; i++) {
      ByHand model = ByHand.of(draws.get(i));
      BY_HAND.forEach(
          (shock, zeros) ->
              zeros.forEach(
                  zero -> assertThat(zero.value(model, shock)).isCloseTo(0, within(1e-12))));
      ours[i] = Math.log(draws.weight(i));
      assertThat(ours[i] + constant).isCloseTo(element.logWeight(draws.get(i)), within(1e-4));
    }
    assertThat(Arrays.stream(ours).max().orElseThrow() - Arrays.stream(ours).min().orElseThrow())
        .isGreaterThan(1);
  }

  @Test
  void theOrderOfTheShocksDoesNotChangeThePosterior() {
    Restrictions tied =
        Restrictions.parse(
            "irf(y, a) = 0 < irf(p, a)",
            "irf(p, b) = irf(r, b) = 0 < irf(y, b)",
            "irf(w, c) = 0 < irf(r, c)");
    Draws one = fourVariables(1).identify(tied.shocks(List.of("a", "b", "c"))).draws(30_000).run();
    Draws other =
        fourVariables(1).identify(tied.shocks(List.of("c", "a", "b"))).draws(30_000).seed(2).run();
    Bands first = one.impulseResponses(0);
    Bands second = other.impulseResponses(0);
    double error = Math.sqrt(1 / one.effectiveDraws() + 1 / other.effectiveDraws());
    for (String shock : one.shocks()) {
      for (String variable : one.variables()) {
        // No impact has a standard deviation above 1.
        assertThat(first.mean(variable, shock, 0))
            .isCloseTo(second.mean(variable, shock, 0), within(4 * error));
      }
    }
    assertThat(error).isLessThan(0.02);
  }

  @Test
  void aZeroOnImpactIsExactAndWeighsByTheLengthOfTheImpact() {
    Draws draws =
        Fixtures.widePosterior()
            .identify(Restrictions.parse("irf(p, s) = 0", "irf(r, s) > 0"))
            .draws(50)
            .run();
    IntToDoubleFunction ratio =
        i -> draws.weight(i) / NormOps_DDRM.normF(new DMatrixRMaj(draws.get(i).impact()));
    for (int i = 0; i < 50; i++) {
      assertThat(draws.get(i).impact()[1][0]).isZero();
      assertThat(ratio.applyAsDouble(i)).isCloseTo(ratio.applyAsDouble(0), within(1e-6));
    }
    assertThat(draws.effectiveDraws()).isLessThan(50);
  }

  @Test
  void aFullSetOfZerosGivesTheCholeskyFactor() {
    VarFit fit =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, Fixtures.shortSample())).lags(2).leastSquares();
    Draws draws =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, Fixtures.shortSample()))
            .lags(2)
            .pointEstimate()
            .identify(
                Restrictions.parse(
                    "irf(y, a) > 0",
                    "irf(y, b) = 0 < irf(p, b)",
                    "irf(y, c) = irf(p, c) = 0 < irf(r, c)"))
            .draws(10)
            .run();
    var cholesky = DecompositionFactory_DDRM.chol(3, true);
    cholesky.decompose(new DMatrixRMaj(fit.covariance()));

    Fixtures.assertClose(draws.get(9).impact(), cholesky.getT(null).get2DData(), 1e-12);
  }

  @Test
  void aFewDominantWeightsAreReported() {
    Draws draws =
        fourVariables(1e4)
            .identify(
                Restrictions.parse(
                    "irf(p, s, 0..2) = 0",
                    "irf(r, s) > 0",
                    "irf(w, t, 12..13) = 0",
                    "irf(r, t) > 0"))
            .draws(2000)
            .run();

    assertThat(draws.effectiveDraws()).isLessThan(200);
    assertThat(draws.warnings()).anyMatch(warning -> warning.contains("are worth only"));
  }

  @Test
  void theBitsDoNotDependOnThreadsOrBackEnd() {
    Sampling sampling = several("a", "b", "c", "d").draws(300);
    double expected =
        sampling.threads(1).backend("scalar").run().impulseResponses(3).mean("w", "c", 3);
    for (String backend : Fixtures.backends()) {
      assertThat(sampling.threads(3).backend(backend).run().impulseResponses(3).mean("w", "c", 3))
          .isEqualTo(expected);
    }
  }

  @Test
  void zerosThatOthersImplyDoNotCount() {
    Draws draws =
        Fixtures.widePosterior()
            .identify(
                Restrictions.parse("irf(y, s, 0..1) = 0", "cumirf(y, s, 1) = 0", "irf(p, s) > 0"))
            .draws(5)
            .run();

    assertThat(ByHand.of(draws.get(4)).cumirf(0, 0, 1)).isCloseTo(0, within(1e-13));
  }

  @Test
  void whatCannotBeMetIsRefused() {
    ReducedForm model = Fixtures.widePosterior();

    assertRefused(
        () -> model.identify(Restrictions.parse("irf(y, s, 0..2) = 0")),
        "too many zeros",
        "'s'",
        "at most 2");
    assertRefused(
        () -> model.identify(Restrictions.parse("irf(y, s, 0..1) = 0", "irf(p, t, 0..1) = 0")),
        "too many zeros",
        "'t'",
        "beside 's'",
        "at most 1");
    assertRefused(
        () -> model.identify(Restrictions.parse("irf(y, s) = 0", "irf(y, s, 0..3) > 0")),
        "contradict");
    assertRefused(
        () -> model.identify(Restrictions.parse("irf(y, s) = 0")).sampler(Sampler.GIBBS).run(),
        "a zero restriction");
    for (String text :
        List.of("irf(y, s) = 1", "irf(y, s) = irf(y, t)", "fevd(y, s) = 0", "abs(irf(y, s)) = 0")) {
      assertRefused(() -> model.identify(Restrictions.parse(text)), "an equality must", text);
    }
  }
}
