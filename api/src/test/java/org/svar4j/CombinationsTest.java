package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertClose;
import static org.svar4j.Fixtures.assertRefused;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where schemes, restrictions and kinds of inference meet. */
class CombinationsTest {
  private static final double[][] ROWS = Fixtures.simulate(new double[300][3], new Random(5));
  private static final Var MODEL = Var.of(TimeSeries.of(Fixtures.VARIABLES, ROWS)).lags(2);

  static Stream<Arguments> impliedZeros() {
    return Stream.of(
        Arguments.of(Scheme.recursive("y"), "irf(y, s) = 0"),
        Arguments.of(Scheme.recursive("y", "p"), "irf(y, s) = 2 * irf(p, s)"),
        Arguments.of(Scheme.longRun("y"), "cumirf(y, s, inf) = 0"),
        Arguments.of(Scheme.maxShareAtHorizons("surprise", "y", 0, 0), "irf(y, s) = 0"),
        Arguments.of(Scheme.penalty(Restrictions.parse("irf(p, m, 2) > 0")), "irf(p, s, 2) = 0"));
  }

  @ParameterizedTest
  @MethodSource("impliedZeros")
  void aZeroThatTheSchemeImpliesChangesNothing(Scheme scheme, String zero) {
    ReducedForm posterior = MODEL.posterior(Prior.flat());
    Draws with = few(posterior.identify(scheme, Restrictions.parse(zero, "irf(r, s) > 0")));
    Draws without = few(posterior.identify(scheme, Restrictions.parse("irf(r, s) > 0")));
    assertThat(with.effectiveDraws()).isEqualTo(20);
    assertThat(with.get(19).impact()).isDeepEqualTo(without.get(19).impact());
  }

  @Test
  void otherZerosBesideASchemeHoldAndAreCounted() {
    ReducedForm posterior = MODEL.posterior(Prior.flat());
    Scheme scheme = Scheme.recursive("y");
    Draw draw =
        few(posterior.identify(scheme, Restrictions.parse("irf(y, s, 0..1) = 0", "irf(r, s) > 0")))
            .get(7);
    assertThat(draw.response("y", "s", 0)).isZero();
    assertThat(draw.response("y", "s", 1)).isCloseTo(0, within(1e-14));
    assertRefused(
        () -> posterior.identify(scheme, Restrictions.parse("irf(y, s, 0..2) = 0")),
        "too many zeros",
        "at most 1");
  }

  @Test
  void theWildBootstrapIgnoresTheLevelOfAnInstrument() {
    assertClose(wildImpact(100), wildImpact(0), 1e-10);
  }

  @Test
  void longRunRestrictionsSpeakOfUnitRoots() {
    Restrictions zero = Restrictions.parse("irf(y, s, inf) = 0", "irf(r, s) > 0");
    assertThat(warnings(withRoot(1.03).pointEstimate().identify(zero)))
        .contains("unit root or worse");
    assertThat(warnings(withRoot(0.98).pointEstimate().identify(zero)))
        .contains("may well be a unit root");
    assertThat(warnings(withRoot(0.98).pointEstimate().identify(Scheme.penalty(zero))))
        .contains("may well be a unit root");
    assertThat(warnings(withRoot(0.3).pointEstimate().identify(zero))).doesNotContain("unit root");
    assertThat(
            warnings(withRoot(0.98).pointEstimate().identify(Restrictions.parse("irf(r, s) > 0"))))
        .doesNotContain("unit root");
  }

  @Test
  void aPointEstimateThatNoRotationCanSaveIsRefusedAtOnce() {
    ReducedForm explosive = withRoot(1.03).pointEstimate();
    assertRefused(
        () -> explosive.stableOnly().identify(Restrictions.parse("irf(r, s) > 0")),
        "only stable draws",
        "unstable");
    assertRefused(
        () -> explosive.identify(Restrictions.parse("fevd(r, s, inf) > 0.1")),
        "unconditional variance",
        "unstable");
    assertRefused(
        () ->
            MODEL
                .pointEstimate()
                .identify(
                    Scheme.recursive("y"), Restrictions.parse("irf(r, s) > 0", "irf(y, y) < 0")),
        "the point estimate fails 'irf(y, y) < 0'");
  }

  @Test
  void aComparisonWithUnidentifiedShocksDoesNotHangOnOneRotation() {
    // Only rotations that share the rest of this change almost equally leave y's part the largest.
    double[][] shocks = Fixtures.normal(new Random(2), 400, 3);
    shocks[199] = new double[] {3.2, 0, 4};
    for (double[] row : shocks) {
      row[2] += row[0];
    }
    Sampling sampling =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, shocks))
            .lags(1)
            .pointEstimate()
            .identify(Scheme.recursive("y"), Restrictions.parse("largest(r, y, 200)"));
    Draws draws = few(sampling);
    assertThat(sampling.isRandom()).isTrue();
    assertThat(draws.size()).isEqualTo(20);
    assertThat(draws.tries()).isGreaterThan(30);
  }

  @Test
  void theIdentifiedSetIgnoresHowLongARunHoldsAReducedForm() {
    Sampling sampling =
        MODEL.pointEstimate().identify(Restrictions.parse("irf(y, s) > 0", "irf(p, t) > 0"));
    IdentifiedSet held = IdentifiedSet.of(few(sampling.rotationsPerReducedForm(5)), 0, 10, 10);
    IdentifiedSet usual = IdentifiedSet.of(few(sampling), 0, 10, 10);
    assertThat(held.bounds("r", "s", 0)).isEqualTo(usual.bounds("r", "s", 0));
  }

  @Test
  void aSavedRunKnowsHowManyReplicationsItShared(@TempDir Path folder) {
    IntFunction<Sampling> sharing =
        count ->
            MODEL
                .bootstrap(Bootstrap.residual().replications(count))
                .identify(Restrictions.parse("irf(y, s) > 0", "irf(p, s) < 0"))
                .draws(20);
    Path file = folder.resolve("run");
    sharing.apply(16).run().save(file);
    assertThat(sharing.apply(16).open(file).size()).isEqualTo(20);
    assertRefused(
        () -> sharing.apply(24).open(file), "shared replications is 16 there and 24 here");
  }

  @Test
  void aReducedFormIsNotHeldWhenNoRotationIsDrawn() {
    Sampling sampling =
        withRoot(1).posterior(Prior.flat()).stableOnly().identify(Scheme.recursive()).draws(200);
    long dropped = sampling.run().unstableTries();
    assertThat(dropped).isPositive();
    assertThat(sampling.rotationsPerReducedForm(50).run().unstableTries()).isEqualTo(dropped);
  }

  @Test
  void drawsThatRestOnAFewReplicationsSaySo() {
    ReducedForm pool = MODEL.bootstrap(Bootstrap.residual().replications(200));
    Bands all = pool.identify(Scheme.recursive()).draws(200).run().impulseResponses(1);
    DoubleFunction<List<String>> warningsAbove =
        share -> {
          double bound = all.quantile("y", "r", 1, share) + 1e-12;
          return pool.identify(Scheme.recursive(), Restrictions.parse("irf(y, r, 1) > " + bound))
              .draws(1000)
              .run()
              .warnings();
        };
    assertThat(warningsAbove.apply(0.5)).isEmpty();
    assertThat(warningsAbove.apply(0.975))
        .singleElement()
        .asString()
        .contains("about 5 of the 200 replications");
  }

  private static Draws few(Sampling sampling) {
    return sampling.draws(20).maxTries(10_000).run();
  }

  private static String warnings(Sampling sampling) {
    return String.join("\n", few(sampling).warnings());
  }

  /** Returns a model in which y has this root, and the other variables are noise. */
  private static Var withRoot(double root) {
    double[][] rows = Fixtures.normal(new Random(3), 200, 3);
    for (int t = 1; t < rows.length; t++) {
      rows[t][0] += root * rows[t - 1][0];
    }
    return Var.of(TimeSeries.of(Fixtures.VARIABLES, rows)).lags(1);
  }

  /** Takes the mean of an instrument that starts late. */
  private static double[][] wildImpact(double level) {
    double[][] residuals = MODEL.leastSquares().residuals();
    Random random = new Random(4);
    double[][] z = new double[ROWS.length][1];
    for (int t = 0; t < z.length; t++) {
      z[t][0] = t < 100 ? Double.NaN : level + residuals[t - 2][0] + random.nextGaussian();
    }
    Instrument instrument = Instrument.of("s", TimeSeries.of(List.of("z"), z));
    return few(MODEL.bootstrap(Bootstrap.wild()).identify(Scheme.proxy(instrument)))
        .get(3)
        .impact();
  }
}
