package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
  private static final int DATES = 70;
  private static final double[][] B = {{0.5, -1, 0.2}, {0.1, 0.3, 2}};
  private static final double[][] A = {{0.4, 1}, {2, -0.5}};
  private static final Matrices UNIT_SCALES = Matrices.of(new double[][] {{1, 1}});

  private final Random random = new Random(7);
  private final double[][] y = Fixtures.normal(random, DATES, 2);
  private final double[][] x = Fixtures.normal(random, DATES, 3);
  private final Batches batches = Batches.create().backend("scalar");
  private final Likelihood likelihood = batches.likelihood(y, x);

  @Test
  void eachDrawEqualsItsDirectSumWhileSingleMatricesAreShared() {
    int count = 300;
    int[] regimes = random.ints(DATES, 0, 2).map(regime -> 2 * regime).toArray();
    Matrices variances = Matrices.of(random.doubles(count * 6, 0.5, 3).toArray(), 3, 2);
    double[] degrees = random.doubles(count, 1, 40).toArray();
    double[] gaussian =
        likelihood.regimes(regimes).gaussian(Matrices.of(B), Matrices.of(A), variances);
    double[] student =
        likelihood.regimes(regimes).studentT(Matrices.of(B), Matrices.of(A), variances, degrees);
    for (int draw = 0; draw < count; draw += 23) {
      assertThat(gaussian[draw])
          .isCloseTo(
              directSum(NormalDistribution.of(0, 1), variances.get(draw), regimes), within(1e-10));
      assertThat(student[draw])
          .isCloseTo(
              directSum(TDistribution.of(degrees[draw]), variances.get(draw), regimes),
              within(1e-10));
    }
  }

  @Test
  void atTheLeastSquaresEstimateItIsTheFitsOwn() {
    VarFit fit =
        Var.of(TimeSeries.of(List.of("y", "p"), y))
            .lags(1)
            .constant(false)
            .covariance(Covariance.ML)
            .leastSquares();
    double[] coefficients =
        fit.variables().stream()
            .flatMapToDouble(v -> fit.regressors().stream().mapToDouble(r -> fit.coefficient(v, r)))
            .toArray();
    Matrices inverseFactor =
        batches.solveLower(
            batches.cholesky(Matrices.of(fit.covariance())),
            Matrices.of(new double[][] {{1, 0}, {0, 1}}));
    Likelihood lagged =
        batches.likelihood(Arrays.copyOfRange(y, 1, DATES), Arrays.copyOf(y, DATES - 1));
    assertThat(lagged.gaussian(Matrices.of(coefficients, 2, 2), inverseFactor, UNIT_SCALES)[0])
        .isCloseTo(fit.logLikelihood(), within(1e-11));
  }

  @Test
  void degreesOfFreedomAreTakenOnlyAsFarAsTheSumStaysAccurate() {
    assertThat(likelihood.studentT(Matrices.of(B), Matrices.of(A), UNIT_SCALES, 1e6)[0])
        .isCloseTo(
            directSum(TDistribution.of(1e6), UNIT_SCALES.get(0), new int[DATES]), within(1e-6));
    assertRefused(
        () -> likelihood.studentT(Matrices.of(B), Matrices.of(A), UNIT_SCALES, 5, 1e15),
        "draw 1",
        "Gaussian");
  }

  @Test
  void singularOrOverflowingDrawsAreImpossibleAndTheirNeighboursSound() {
    Matrices structural =
        Matrices.of(new double[][] {{1, 0}, {2, 0}}, A, new double[][] {{1e200, 0}, {0, 1}});
    double sound = likelihood.gaussian(Matrices.of(B), Matrices.of(A), UNIT_SCALES)[0];
    assertThat(likelihood.gaussian(Matrices.of(B), structural, UNIT_SCALES))
        .containsExactly(Double.NEGATIVE_INFINITY, sound, Double.NEGATIVE_INFINITY);
  }

  @Test
  void wrongParametersAreRefused() {
    Matrices b = Matrices.of(B);
    Matrices a = Matrices.of(A);
    assertRefused(() -> likelihood.gaussian(a, a, UNIT_SCALES), "coefficients must be 2 by 3");
    assertRefused(
        () -> likelihood.gaussian(b, b, UNIT_SCALES), "structural matrices must be 2 by 2");
    assertRefused(() -> likelihood.gaussian(b, a, a), "variances must be 1 by 2");
    assertRefused(
        () -> likelihood.gaussian(b, a, Matrices.of(new double[] {1, 1, 1, 0}, 1, 2)),
        "variances of draw 1");
    Matrices oneFailed = Matrices.of(new double[][] {{1, 0}, {0, Double.NaN}}, a.get(0));
    assertThat(likelihood.gaussian(b, oneFailed, UNIT_SCALES))
        .containsExactly(Double.NaN, likelihood.gaussian(b, a, UNIT_SCALES)[0]);
    assertRefused(() -> likelihood.studentT(b, a, UNIT_SCALES, 0), "degrees of freedom");
    assertRefused(
        () -> likelihood.studentT(Matrices.of(B, B), a, UNIT_SCALES, 3, 4, 5), "3 matrices");
  }

  @Test
  void wrongSamplesAreRefused() {
    assertRefused(() -> batches.likelihood(y, Arrays.copyOf(x, 5)), "70 rows", "5 of regressors");
    assertRefused(() -> likelihood.regimes(new int[3]), "70 dates but 3");
    assertRefused(() -> likelihood.regimes(IntStream.range(-1, DATES - 1).toArray()), "not -1");
    y[4][1] = Double.NaN;
    assertRefused(() -> batches.likelihood(y, x), "row 4 of the variables");
  }

  private double directSum(ContinuousDistribution law, double[][] variances, int[] regimes) {
    DMatrixRMaj residuals = new DMatrixRMaj(y);
    CommonOps_DDRM.multAddTransB(-1, new DMatrixRMaj(x), new DMatrixRMaj(B), residuals);
    DMatrixRMaj shocks = CommonOps_DDRM.multTransB(residuals, new DMatrixRMaj(A), null);
    return DATES * Math.log(Math.abs(CommonOps_DDRM.det(new DMatrixRMaj(A))))
        + IntStream.range(0, 2 * DATES)
            .mapToDouble(
                cell -> {
                  double variance = variances[regimes[cell / 2]][cell % 2];
                  return law.logDensity(shocks.get(cell) / Math.sqrt(variance))
                      - Math.log(variance) / 2;
                })
            .sum();
  }
}
