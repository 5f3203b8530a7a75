package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.svar4j.Fixtures.VARIABLES;
import static org.svar4j.Fixtures.assertRefused;
import static org.svar4j.Hyperparameter.CO_PERSISTENCE;
import static org.svar4j.Hyperparameter.DECAY;
import static org.svar4j.Hyperparameter.RESIDUAL_VARIANCES;
import static org.svar4j.Hyperparameter.TIGHTNESS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;

/** Optimised and sampled hyperparameters, against grids and quadrature. */
class HyperparameterTest {
  private static final double OFF = Double.POSITIVE_INFINITY;
  private static final double[][] DATA =
      Arrays.copyOfRange(Fixtures.simulate(new double[40][3], new Random(6)), 10, 40);
  private static final Var MODEL = Var.of(TimeSeries.of(VARIABLES, DATA)).lags(2);
  private static final GammaDistribution LAMBDA = gamma(0.2, 0.4);
  private static final GammaDistribution DUMMY = gamma(1, 1);
  private static final Minnesota NO_DUMMIES =
      Prior.minnesota().sumOfCoefficients(OFF).coPersistence(OFF).otherVariance(100);
  private static final double STEP = 0.05;

  private static GammaDistribution gamma(double mode, double deviation) {
    double shape =
        new BrentSolver(1e-13).solve(200, k -> (k - 1) * deviation / Math.sqrt(k) - mode, 1, 1e4);
    return GammaDistribution.of(shape, mode / (shape - 1));
  }

  private static double logLikelihood(Prior prior) {
    return MODEL.posterior(prior).logMarginalLikelihood().orElseThrow();
  }

  /** Returns points that are a step apart in logs. */
  private static double[] grid(double from, double to, double step) {
    return IntStream.range(0, (int) (Math.log(to / from) / step))
        .mapToDouble(i -> from * Math.exp(i * step))
        .toArray();
  }

  @Test
  void optimizedTightnessBeatsAFineGrid() {
    DoubleUnaryOperator kernel =
        x -> logLikelihood(Prior.minnesota().tightness(x)) + LAMBDA.logDensity(x);
    Posterior posterior = MODEL.posterior(Prior.minnesota().optimized(TIGHTNESS));
    double chosen = posterior.hyperparameters().get("tightness");

    assertThat(kernel.applyAsDouble(chosen))
        .isGreaterThan(Arrays.stream(grid(0.01, 5, 0.02)).map(kernel).max().orElseThrow() - 1e-9);
    assertThat(posterior.logMarginalLikelihood())
        .hasValue(logLikelihood(Prior.minnesota().tightness(chosen)));
    assertThat(posterior.effectivePoints()).isEmpty();
  }

  @Test
  void noHyperparameterCanImproveOnTheJointMode() {
    Map<String, Double> mode =
        MODEL
            .posterior(
                Prior.minnesota()
                    .optimized(Hyperparameter.values())
                    .hyperpriorDeviation(DECAY, 0.5))
            .hyperparameters();
    double[] best = mode.values().stream().mapToDouble(v -> v).toArray();
    ToDoubleFunction<double[]> kernel =
        h ->
            logLikelihood(
                    Prior.minnesota()
                        .tightness(h[0])
                        .decay(h[1])
                        .sumOfCoefficients(h[2])
                        .coPersistence(h[3])
                        .residualVariance("y", h[4])
                        .residualVariance("p", h[5])
                        .residualVariance("r", h[6]))
                + LAMBDA.logDensity(h[0])
                + gamma(2, 0.5).logDensity(h[1])
                + DUMMY.logDensity(h[2])
                + DUMMY.logDensity(h[3])
                - Math.log(h[4] * h[5] * h[6]);

    for (int move = 0; move < 2 * best.length; move++) {
      double[] moved = best.clone();
      moved[move / 2] *= move % 2 == 0 ? 1.002 : 0.998;
      assertThat(kernel.applyAsDouble(moved)).isLessThan(kernel.applyAsDouble(best));
    }
  }

  @Test
  void twoSampledHyperparametersMatchQuadrature() {
    double[] lambdas = grid(1e-3, 10, 0.1);
    double[] masses = new double[lambdas.length];
    for (int i = 0; i < masses.length; i++) {
      for (double delta : grid(1e-3, 20, 0.4)) {
        double likelihood =
            Math.exp(logLikelihood(Prior.minnesota().tightness(lambdas[i]).coPersistence(delta)));
        masses[i] +=
            likelihood
                * LAMBDA.density(lambdas[i])
                * lambdas[i]
                * 0.1
                * DUMMY.density(delta)
                * delta
                * 0.4;
      }
    }
    double total = Arrays.stream(masses).sum();

    Posterior posterior = MODEL.posterior(Prior.minnesota().sampled(TIGHTNESS, CO_PERSISTENCE));

    assertThat(posterior.logMarginalLikelihood()).hasValueCloseTo(Math.log(total), within(0.005));
    assertThat(posterior.effectivePoints().orElseThrow()).isGreaterThan(350);
    for (double p : new double[] {0.16, 0.5, 0.84}) {
      double quantile = posterior.hyperparameterQuantiles(p).get("tightness");
      double below = 0;
      for (int i = 0; i < masses.length; i++) {
        below += masses[i] * Math.max(0, Math.min(1, Math.log(quantile / lambdas[i]) / 0.1 + 0.5));
      }
      assertThat(below / total).isCloseTo(p, within(0.01));
    }
  }

  /**
   * Tests the residual variances' hyperprior too: only a normalised one gives the right marginal
   * likelihood.
   */
  @Test
  void sampledScaleMatchesQuadrature() {
    Var single = Var.of(TimeSeries.of(VARIABLES, DATA).select("y")).lags(2);
    double total = 0;
    for (double psi : grid(1e-3, 1e3, 0.1)) {
      total +=
          0.1
              / Math.log(1e6)
              * Math.exp(
                  single
                      .posterior(NO_DUMMIES.residualVariance("y", psi))
                      .logMarginalLikelihood()
                      .orElseThrow());
    }

    assertThat(
            single
                .posterior(NO_DUMMIES.residualVariance("y", 1).sampled(RESIDUAL_VARIANCES))
                .logMarginalLikelihood())
        .hasValueCloseTo(Math.log(total), within(0.005));
  }

  @Test
  void drawsHaveTheMomentsOfTheMixture() {
    Minnesota prior =
        NO_DUMMIES.residualVariance("y", 1).residualVariance("p", 1).residualVariance("r", 1);
    double[] sums = new double[5];
    for (double lambda : grid(1e-3, 10, STEP)) {
      TextbookPrior given =
          TextbookPrior.minnesota(
              2, lambda, 2, new double[] {1, 1, 1}, new double[] {1, 1, 1}, 100);
      double weight =
          Math.exp(given.logMarginalLikelihood(DATA, 2)) * LAMBDA.density(lambda) * lambda;
      TextbookPrior known = given.after(DATA, 2);
      double own = known.mean().getEntry(1, 1);
      double sigma = known.meanCovariance(1, 1);
      sums[0] += weight * own;
      sums[1] += weight * (own * own + sigma * known.variance().getEntry(1, 1));
      sums[2] +=
          weight * (own * known.mean().getEntry(6, 1) + sigma * known.variance().getEntry(1, 6));
      sums[3] += weight * sigma;
      sums[4] += weight;
    }

    List<Summary> moments =
        MODEL
            .posterior(prior.sampled())
            .identify(Restrictions.parse("irf(y, s) > 0"))
            .draws(100_000)
            .run()
            .summarizeEach(
                draw -> {
                  double own = draw.coefficient("p", "p(-1)");
                  return new double[] {
                    own, own * own, own * draw.coefficient("p", "constant"), draw.covariance()[1][1]
                  };
                });

    for (int i = 0; i < 4; i++) {
      Summary moment = moments.get(i);
      double deviation = (moment.quantile(0.975) - moment.quantile(0.025)) / 3.9;
      assertThat(moment.mean())
          .isCloseTo(sums[i] / sums[4], within(4.5 * deviation / Math.sqrt(100_000)));
    }
  }

  /**
   * In an AR(1) the slope is Student given the tightness, so a restriction on it has a closed form.
   */
  @Test
  void restrictionsFavourTheHyperparametersThatMeetThem() {
    double[][] y =
        Arrays.stream(DATA).limit(10).map(row -> new double[] {row[0]}).toArray(double[][]::new);
    double all = 0;
    double passing = 0;
    double low = 0;
    double lowIfHeld = 0;
    for (double lambda : grid(0.004, 10, STEP)) {
      TextbookPrior given =
          TextbookPrior.minnesota(1, lambda, 2, new double[] {1}, new double[] {1}, 100);
      double weight = Math.exp(given.logMarginalLikelihood(y, 1)) * LAMBDA.density(lambda) * lambda;
      TextbookPrior known = given.after(y, 1);
      double spread =
          Math.sqrt(
              known.variance().getEntry(0, 0) * known.scale().getEntry(0, 0) / known.degrees());
      DoubleUnaryOperator below =
          b ->
              TDistribution.of(known.degrees())
                  .cumulativeProbability((b - known.mean().getEntry(0, 0)) / spread);
      all += weight;
      passing += weight * below.applyAsDouble(0.7);
      low += weight * below.applyAsDouble(0.4);
      lowIfHeld += weight * below.applyAsDouble(0.4) / below.applyAsDouble(0.7);
    }

    Draws draws =
        Var.of(TimeSeries.of(List.of("y"), y))
            .lags(1)
            .posterior(NO_DUMMIES.residualVariance("y", 1).sampled())
            .identify(Restrictions.parse("irf(y, s) > 0", "irf(y, s, 1) < 0.7 * irf(y, s)"))
            .sampler(Sampler.PLAIN)
            .draws(50_000)
            .run();

    assertThat((double) draws.size() / draws.tries())
        .isCloseTo(passing / all / 2, withinPercentage(2));
    assertThat(draws.summarize(draw -> draw.lagMatrix(1)[0][0] < 0.4 ? 1 : 0).mean())
        .isCloseTo(low / passing, within(0.01))
        .isNotCloseTo(lowIfHeld / all, within(0.04));
  }

  /** The search draws only the recent lags, and a draw is made again with all of them. */
  @Test
  void drawsAreTheSameOnAnyBackEndAndMeetTheirRestrictions() {
    Restrictions signs = Restrictions.parse("irf(y, s, 0..1) > 0", "irf(r, s, 1) < 0");
    Prior prior = Prior.minnesota().sampled().points(64);
    Draws first =
        MODEL.posterior(prior).identify(signs).draws(500).threads(1).backend("scalar").run();

    assertThat(
            first
                .summarize(d -> d.response("y", "s", 1) > 0 && d.response("r", "s", 1) < 0 ? 1 : 0)
                .mean())
        .isEqualTo(1);
    for (String backend : Fixtures.backends()) {
      Draws again =
          MODEL.posterior(prior).identify(signs).draws(500).threads(3).backend(backend).run();
      assertThat(again.get(499).lagMatrix(2)).isDeepEqualTo(first.get(499).lagMatrix(2));
      assertThat(again.impulseResponses(4).mean("p", "s", 4))
          .isEqualTo(first.impulseResponses(4).mean("p", "s", 4));
    }
  }

  @Test
  void fewPointsAndBoundsAreReported() {
    Restrictions sign = Restrictions.parse("irf(y, s) > 0");
    Prior few = Prior.minnesota().sampled().points(16);
    Prior misplaced = Prior.minnesota().residualVariance("y", 1e-9).optimized(RESIDUAL_VARIANCES);

    assertThat(MODEL.posterior(few).identify(sign).draws(1).run().warnings())
        .anyMatch(w -> w.contains("use more points"));
    assertThat(MODEL.posterior(misplaced).identify(sign).draws(1).run().warnings())
        .anyMatch(w -> w.contains("residual_variance(y) went to its bound"));
  }

  @Test
  void impossibleRequestsAreRefused() {
    assertRefused(
        () -> MODEL.posterior(NO_DUMMIES.optimized(CO_PERSISTENCE)),
        "co_persistence is switched off");
    assertRefused(
        () -> MODEL.posterior(NO_DUMMIES.hyperpriorDeviation(DECAY, 1)),
        "neither optimized nor sampled");
    assertRefused(() -> NO_DUMMIES.points(3), "points");
    assertRefused(
        () -> MODEL.lags(25).posterior(NO_DUMMIES.sampled().points(65_536)),
        "76 regressors, the number of points");
    assertRefused(
        () ->
            MODEL
                .posterior(NO_DUMMIES.sampled().points(16))
                .identify(Restrictions.parse("irf(y, s) > 0"))
                .sampler(Sampler.GIBBS)
                .run(),
        "gibbs");
  }
}
