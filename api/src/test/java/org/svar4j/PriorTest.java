package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.svar4j.Fixtures.VARIABLES;
import static org.svar4j.Fixtures.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Priors whose hyperparameters are fixed. */
class PriorTest {
  private static final double OFF = Double.POSITIVE_INFINITY;
  private static final int DRAWS = 40_000;
  private static final Restrictions NORMALIZATION = Restrictions.parse("irf(y, s) > 0");

  /** The simulation starts at zero, which would empty the dummies. */
  private static final double[][] DATA =
      Arrays.copyOfRange(Fixtures.simulate(new double[50][3], new Random(3)), 10, 50);

  private static Var model(double[][] data, int lags) {
    return Var.of(TimeSeries.of(VARIABLES, data)).lags(lags);
  }

  private static Draws draws(ReducedForm posterior, int count) {
    return posterior.identify(NORMALIZATION).draws(count).run();
  }

  private static TextbookPrior fullMatrices(int k) {
    Random random = new Random(4);
    RealMatrix a = MatrixUtils.createRealMatrix(Fixtures.normal(random, k, 2 * k));
    RealMatrix b = MatrixUtils.createRealMatrix(Fixtures.normal(random, 3, 6));
    return new TextbookPrior(
        MatrixUtils.createRealMatrix(Fixtures.normal(random, k, 3)).scalarMultiply(0.1),
        a.multiply(a.transpose()).scalarMultiply(0.05 / k),
        b.multiply(b.transpose()),
        6.5);
  }

  /** With 12 lags there are 37 regressors and 28 dates. */
  @ParameterizedTest
  @ValueSource(ints = {2, 12})
  void marginalLikelihoodIsTheProductOfPredictiveDensities(int lags) {
    TextbookPrior prior = fullMatrices(3 * lags + 1);

    assertThat(model(DATA, lags).posterior(prior.asPrior()).logMarginalLikelihood())
        .hasValueCloseTo(prior.logMarginalLikelihood(DATA, lags), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 12})
  void drawsHaveThePosteriorMoments(int lags) {
    TextbookPrior prior = fullMatrices(3 * lags + 1);
    TextbookPrior expected = prior.after(DATA, lags);
    double b = expected.mean().getEntry(4, 2);
    double c = expected.mean().getEntry(3 * lags, 2);

    List<Summary> moments =
        draws(model(DATA, lags).posterior(prior.asPrior()), DRAWS)
            .summarizeEach(
                draw -> {
                  double slope = draw.coefficient("r", "p(-2)") - b;
                  double constant = draw.coefficient("r", "constant") - c;
                  return new double[] {
                    slope, slope * slope, constant * constant, draw.covariance()[2][2]
                  };
                });

    double sigma = expected.meanCovariance(2, 2);
    double variance = sigma * expected.variance().getEntry(4, 4);
    assertThat(moments.get(0).mean()).isCloseTo(0, within(4 * Math.sqrt(variance / DRAWS)));
    assertThat(moments.get(1).mean()).isCloseTo(variance, withinPercentage(3));
    assertThat(moments.get(2).mean())
        .isCloseTo(sigma * expected.variance().getEntry(3 * lags, 3 * lags), withinPercentage(3));
    assertThat(moments.get(3).mean()).isCloseTo(sigma, withinPercentage(0.6));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void minnesotaDummiesGiveTheStatedMoments(int dummies) {
    double mu = (dummies & 1) == 0 ? OFF : 0.7;
    double delta = (dummies & 2) == 0 ? OFF : 1.9;
    double[] psi = {0.8, usualScale(1), 2.5};
    double[] own = {0.9, 0.9, 0};
    double[] start = new double[3];
    Arrays.setAll(start, i -> (DATA[0][i] + DATA[1][i] + DATA[2][i]) / 3);
    TextbookPrior expected = TextbookPrior.minnesota(3, 0.3, 1.5, psi, own, 50);
    for (int i = 0; i < 3 && mu != OFF; i++) {
      double[] x = new double[10];
      double[] y = new double[3];
      x[i] = x[i + 3] = x[i + 6] = start[i] / mu;
      y[i] = own[i] * start[i] / mu;
      expected = expected.after(x, y);
    }
    if (delta != OFF) {
      double[] x =
          IntStream.range(0, 10).mapToDouble(j -> (j < 9 ? start[j % 3] : 1) / delta).toArray();
      expected = expected.after(x, Arrays.copyOf(x, 3));
    }
    Minnesota prior =
        Prior.minnesota()
            .tightness(0.3)
            .decay(1.5)
            .sumOfCoefficients(mu)
            .coPersistence(delta)
            .ownLag("r", 0)
            .ownLag(0.9)
            .residualVariance("y", 0.8)
            .residualVariance("r", 2.5)
            .otherVariance(50);

    Posterior posterior = model(DATA, 3).posterior(prior);

    assertThat(posterior.logMarginalLikelihood())
        .hasValueCloseTo(expected.logMarginalLikelihood(DATA, 3), within(1e-8));
    assertThat(posterior.hyperparameters()).hasSize(5 + Integer.bitCount(dummies));
    assertThat(posterior.hyperparameters().get("residual_variance(p)"))
        .isCloseTo(psi[1], within(1e-12));
    Fixtures.assertClose(
        draws(posterior, 1).get(0).lagMatrix(2),
        draws(model(DATA, 3).posterior(symmetrized(expected).asPrior()), 1).get(0).lagMatrix(2),
        1e-8);
  }

  private static TextbookPrior symmetrized(TextbookPrior prior) {
    RealMatrix variance = prior.variance().add(prior.variance().transpose()).scalarMultiply(0.5);
    return new TextbookPrior(prior.mean(), variance, prior.scale(), prior.degrees());
  }

  private static double usualScale(int variable) {
    SimpleRegression regression = new SimpleRegression();
    IntStream.range(3, DATA.length)
        .forEach(t -> regression.addData(DATA[t - 1][variable], DATA[t][variable]));
    return regression.getMeanSquareError();
  }

  @Test
  void tightPriorGivesRandomWalks() {
    Draw draw = draws(model(DATA, 2).posterior(Prior.minnesota().tightness(1e-8)), 1).get(0);

    Fixtures.assertClose(draw.lagMatrix(1), new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 1e-7);
    assertThat(draw.coefficient("y", "y(-2)")).isCloseTo(0, within(1e-7));
  }

  @Test
  void tightDummiesHoldInEveryDraw() {
    Var model = model(DATA, 2).trend(true).seasonals(4);
    Draw unitRoots = draws(model.posterior(Prior.minnesota().sumOfCoefficients(1e-8)), 1).get(0);
    Draw resting = draws(model.posterior(Prior.minnesota().coPersistence(1e-8)), 1).get(0);

    for (int i = 0; i < 3; i++) {
      String equation = VARIABLES.get(i);
      double next =
          resting.coefficient(equation, "constant") + 1.5 * resting.coefficient(equation, "trend");
      for (int j = 0; j < 3; j++) {
        assertThat(unitRoots.lagMatrix(1)[i][j] + unitRoots.lagMatrix(2)[i][j])
            .isCloseTo(i == j ? 1 : 0, within(1e-6));
        next +=
            (resting.lagMatrix(1)[i][j] + resting.lagMatrix(2)[i][j])
                * (DATA[0][j] + DATA[1][j])
                / 2;
        next += resting.coefficient(equation, "season" + (j + 2)) / 4;
      }
      assertThat(next).isCloseTo((DATA[0][i] + DATA[1][i]) / 2, within(1e-6));
    }
  }

  @Test
  void loosePriorCentresOnLeastSquares() {
    Var model = model(DATA, 2);
    VarFit fit = model.leastSquares();
    Prior loose = Prior.minnesota().tightness(1e8).sumOfCoefficients(OFF).coPersistence(OFF);

    Summary slope =
        draws(model.posterior(loose), DRAWS).summarize(d -> d.coefficient("p", "y(-1)"));

    assertThat(slope.mean())
        .isCloseTo(
            fit.coefficient("p", "y(-1)"),
            within(4 * fit.standardError("p", "y(-1)") / Math.sqrt(DRAWS)));
  }

  @Test
  void uhligsPriorLeavesAsManyDegreesOfFreedomAsDates() {
    Var model = model(DATA, 2).covariance(Covariance.ML);
    Posterior posterior = model.posterior(Prior.uhlig());

    assertThat(draws(posterior, DRAWS).summarize(draw -> draw.covariance()[1][1]).mean())
        .isCloseTo(model.leastSquares().covariance()[1][1] * 38 / (38 - 4), withinPercentage(0.6));
    assertThat(posterior.logMarginalLikelihood()).isEmpty();
    assertThat(posterior.hyperparameters()).isEmpty();
  }

  /** A change of units changes the density by its Jacobian, and nothing else. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-90, 1e90})
  void minnesotaIgnoresUnits(double unit) {
    double[][] scaled =
        Arrays.stream(DATA)
            .map(r -> new double[] {r[0] * unit, r[1], r[2]})
            .toArray(double[][]::new);
    double[][] x = Fixtures.normal(new Random(5), DATA.length, 1);
    double[][] scaledX =
        Arrays.stream(x).map(r -> new double[] {r[0] / unit}).toArray(double[][]::new);
    Posterior plain =
        model(DATA, 2).exogenous(TimeSeries.of(List.of("x"), x)).posterior(Prior.minnesota());

    Posterior other =
        model(scaled, 2)
            .exogenous(TimeSeries.of(List.of("x"), scaledX))
            .posterior(Prior.minnesota());

    assertThat(other.logMarginalLikelihood())
        .hasValueCloseTo(
            plain.logMarginalLikelihood().orElseThrow() - 38 * Math.log(unit), within(1e-7));
  }

  @Test
  void everySamplerTakesAProperPriorWithMoreRegressorsThanDates() {
    Var model = model(Arrays.copyOf(DATA, 12), 3);
    Sampling sampling =
        model
            .posterior(Prior.minnesota().optimized())
            .identify(Restrictions.parse("irf(y, s, 0..1) > 0", "irf(p, s, 0..1) < 0"))
            .backend("scalar")
            .threads(1)
            .draws(4_000);
    double median =
        sampling.sampler(Sampler.PLAIN).run().impulseResponses(2).quantile("y", "s", 2, 0.5);

    for (Sampler sampler : List.of(Sampler.ASSIGNMENT, Sampler.GIBBS)) {
      Draws draws = sampling.sampler(sampler).run();
      double error = 0.5 * Math.sqrt(1.0 / 4_000 + 1 / draws.effectiveDraws());
      assertThat(draws.summarize(draw -> draw.response("y", "s", 2) < median ? 1 : 0).mean())
          .isCloseTo(0.5, within(4 * error));
    }
    assertRefused(model::leastSquares, "too few rows", "a Minnesota prior");
  }

  @Test
  void properPriorsTakeCollinearSeries() {
    double[][] twice =
        Arrays.stream(DATA)
            .map(r -> new double[] {r[0], r[1], r[0] + r[1]})
            .toArray(double[][]::new);
    TextbookPrior prior = fullMatrices(7);

    assertThat(model(twice, 2).posterior(prior.asPrior()).logMarginalLikelihood())
        .hasValueCloseTo(prior.logMarginalLikelihood(twice, 2), within(1e-8));
  }

  @Test
  void badPriorsAreRefused() {
    double[][] one = {{1}};
    Var model = model(DATA, 2);
    double[][] trend =
        IntStream.range(0, 20).mapToObj(t -> new double[] {t}).toArray(double[][]::new);

    assertRefused(
        () -> Prior.normalInverseWishart(one, new double[][] {{-1}}, one, 3),
        "variance",
        "positive definite");
    assertRefused(
        () -> Prior.normalInverseWishart(new double[][] {{1, 2}}, one, one, 3),
        "mean",
        "1 rows of 1");
    assertRefused(
        () -> Prior.normalInverseWishart(new double[][] {{Double.NaN}}, one, one, 3), "NaN");
    assertRefused(() -> Prior.normalInverseWishart(one, one, one, 0), "degrees of freedom");
    assertRefused(
        () -> model.posterior(Prior.normalInverseWishart(one, one, one, 3)), "has 3 and 7");
    assertRefused(() -> Prior.minnesota().tightness(0), "tightness");
    assertRefused(() -> Prior.minnesota().decay(Double.NaN), "decay");
    assertRefused(() -> model.posterior(Prior.minnesota().ownLag("yy", 0)), "yy");
    assertRefused(() -> model(DATA, 38).posterior(Prior.minnesota()), "too few rows", "41");
    assertRefused(
        () -> Var.of(TimeSeries.of(List.of("t"), trend)).lags(1).posterior(Prior.minnesota()),
        "'t'",
        "no scale");
  }
}
