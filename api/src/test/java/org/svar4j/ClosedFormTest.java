package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * With two variables a shock is an angle. Unit variances and correlation c give the impact (cos t,
 * sin(t + asin c)), and both are positive for t from -asin c to pi / 2.
 */
class ClosedFormTest {
  private static final int DRAWS = 20_000;
  private static final Restrictions BOTH_RISE =
      Restrictions.parse("irf(y, a) > 0", "irf(p, a) > 0");

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void theAngleIsUniformOverItsArcAtThePointEstimate(Sampler sampler) {
    double[][] rows = Fixtures.simulate(new double[60][3], new Random(2));
    Var model =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, rows).select("y", "p"))
            .lags(2)
            .covariance(Covariance.ML);
    double[][] sigma = model.leastSquares().covariance();
    double tilt = Math.asin(sigma[0][1] / Math.sqrt(sigma[0][0] * sigma[1][1]));
    Draws draws =
        model
            .pointEstimate()
            .identify(BOTH_RISE)
            .sampler(sampler)
            .backend("scalar")
            .draws(DRAWS)
            .run();
    Fixtures.assertClose(draws.get(77).covariance(), sigma, 1e-14);
    assertThat(draws.get(77).coefficient("p", "y(-2)"))
        .isEqualTo(model.leastSquares().coefficient("p", "y(-2)"));
    Bands bands = draws.impulseResponses(0);
    for (double p : new double[] {0.05, 0.3, 0.5, 0.84}) {
      // The cosine is below this level at both ends of the arc.
      double level = bands.quantile("y", "a", 0, p) / Math.sqrt(sigma[0][0]);
      double edge = Math.acos(level);
      double share = (Math.PI / 2 - edge + Math.max(0, tilt - edge)) / (Math.PI / 2 + tilt);
      assertShare(share, p, draws.effectiveDraws());
    }
    double mean = Math.sqrt(sigma[1][1]) * (1 + Math.sin(tilt)) / (Math.PI / 2 + tilt);
    // A value between 0 and b has a standard deviation of at most b / 2.
    assertThat(bands.mean("p", "a", 0))
        .isCloseTo(mean, within(4 * Math.sqrt(sigma[1][1] / 4 / draws.effectiveDraws())));
  }

  @ParameterizedTest
  @CsvSource({"PLAIN, 1", "REJECTION, 2"})
  void theAcceptanceRateIsTheArcsShareOfTheCircle(Sampler sampler, int signs) {
    Draws draws = sampling(sampler, -0.5).run();
    assertShare((double) DRAWS / draws.tries(), signs * arc(-0.5), draws.tries());
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "REJECTION", "ASSIGNMENT"})
  void jointRejectionFavoursTheReducedFormWithTheLongerArc(Sampler sampler) {
    assertShareOfPositive(sampling(sampler, 0.8, -0.8).run(), arc(0.8), arc(-0.8));
  }

  /** A reduced form is then kept if any of its k rotations passes. */
  @ParameterizedTest
  @CsvSource({"PLAIN, 2", "PLAIN, 5", "PLAIN, 1000", "REJECTION, 1000"})
  void holdingTheReducedFormEvensThemOut(Sampler sampler, int k) {
    Draws draws = sampling(sampler, 0.8, -0.8).rotationsPerReducedForm(k).run();
    assertShareOfPositive(draws, 1 - Math.pow(1 - arc(0.8), k), 1 - Math.pow(1 - arc(-0.8), k));
  }

  @Test
  void assignmentCannotHoldAReducedForm() {
    Fixtures.assertRefused(
        sampling(Sampler.ASSIGNMENT, 0.5).rotationsPerReducedForm(2)::run, "several rotations");
  }

  @Test
  void rejectionsAreRankedByTheirKnownShares() {
    Restrictions restrictions =
        Restrictions.parse("irf(y, a) > 0", "irf(p,a)  >  0", "irf(y, a) > 0.5")
            .and("never", draw -> false);
    Sampling sampling = Fixtures.correlated(0.8).identify(restrictions).maxTries(10);
    List<Rejection> plain = sampling.sampler(Sampler.PLAIN).run().rejections();
    assertThat(plain.subList(0, 2))
        .extracting(Rejection::restriction)
        .containsExactly("never", "irf(y, a) > 0.5");
    double[] plainShares = {1, 2 / 3.0, 0.5, 0.5};
    List<Rejection> flipped = sampling.sampler(Sampler.REJECTION).run().rejections();
    assertThat(flipped)
        .extracting(Rejection::restriction)
        .containsExactly("never", "irf(y, a) > 0.5", "irf(p,a)  >  0", "irf(y, a) > 0");
    double[] flippedShares = {1, 1 / 3.0, 1 - 2 * arc(0.8), 0};
    for (int i = 0; i < 4; i++) {
      assertShare(plain.get(i).share(), plainShares[i], 4096);
      assertShare(flipped.get(i).share(), flippedShares[i], 4096);
    }
  }

  private static Sampling sampling(Sampler sampler, double... correlations) {
    return Fixtures.correlated(correlations)
        .identify(BOTH_RISE)
        .sampler(sampler)
        .backend("scalar")
        .draws(DRAWS);
  }

  private static double arc(double correlation) {
    return (Math.PI / 2 + Math.asin(correlation)) / (2 * Math.PI);
  }

  private static void assertShareOfPositive(Draws draws, double odds, double against) {
    double share = draws.summarize(draw -> draw.covariance()[0][1] > 0 ? 1 : 0).mean();
    assertShare(share, odds / (odds + against), draws.effectiveDraws());
  }

  private static void assertShare(double share, double expected, double size) {
    assertThat(share).isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / size)));
  }
}
