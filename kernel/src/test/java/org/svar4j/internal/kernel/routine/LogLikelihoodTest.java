package org.svar4j.internal.kernel.routine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.kernel.Available;
import org.svar4j.internal.kernel.Dense;
import org.svar4j.internal.kernel.Samples;

/** Against sums, date by date, of the log densities of Commons Statistics. */
class LogLikelihoodTest {
  private static final double[] DEGREES = {0.05, 1, 2, 4.5, 31, 32, 33, 250, 5000};
  private static final int COUNT = DEGREES.length;

  private final Random random = new Random(6);

  /**
   * Dates either side of a slice's length; regimes in random order, the second of several empty.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 1, 1",
    "2, 5, 59, 1, 1",
    "3, 7, 60, 1, 1e-40",
    "3, 7, 61, 1, 1e40",
    "4, 9, 250, 4, 1",
    "17, 3, 30, 3, 100"
  })
  void equalsTheDirectSum(int n, int k, int dates, int regimes, double unit) {
    DMatrixRMaj x = Dense.normal(random, dates, k);
    DMatrixRMaj y = Dense.normal(random, dates, n);
    CommonOps_DDRM.scale(unit, x);
    CommonOps_DDRM.scale(unit, y);
    int[] regimeOfDate =
        random.ints(dates, 0, regimes).map(regime -> regime == 1 ? 0 : regime).toArray();
    LogLikelihood likelihood =
        new LogLikelihood(
            Available.plain(), x.get2DData(), y.get2DData(), regimeOfDate, regimes, COUNT);
    for (int draw = 0; draw < COUNT; draw++) {
      likelihood.coefficients().write(draw, Samples.normal(random, k, n));
      likelihood
          .structural()
          .write(draw, Dense.conditioned(random, n, n, draw == 0 ? 1e4 : 10).get2DData());
      likelihood.degreesOfFreedom().set(draw, 0, 0, DEGREES[draw]);
      for (int regime = 0; regime < regimes; regime++) {
        likelihood
            .variances()
            .row(regime)
            .write(
                draw,
                new double[][] {
                  Arrays.stream(Dense.units(random, n, 1)).map(v -> v * unit * unit).toArray()
                });
      }
    }
    double[] student = new double[COUNT];
    double[] gaussian = new double[COUNT];
    likelihood.studentT(student, COUNT);
    likelihood.gaussian(gaussian, COUNT);

    for (int draw = 0; draw < COUNT; draw++) {
      DMatrixRMaj a = Dense.read(likelihood.structural(), draw);
      DMatrixRMaj residuals =
          CommonOps_DDRM.subtract(
              y, Dense.times(x, Dense.read(likelihood.coefficients(), draw)), null);
      DMatrixRMaj shocks = Dense.times(residuals, Dense.transpose(a));
      double jacobian = dates * Math.log(Math.abs(CommonOps_DDRM.det(a)));
      double[][] variances = likelihood.variances().read(draw);
      assertThat(gaussian[draw])
          .isCloseTo(
              jacobian + sum(NormalDistribution.of(0, 1), shocks, variances, regimeOfDate),
              withinPercentage(1e-9));
      assertThat(student[draw])
          .isCloseTo(
              jacobian + sum(TDistribution.of(DEGREES[draw]), shocks, variances, regimeOfDate),
              withinPercentage(1e-9));
    }
  }

  private static double sum(
      ContinuousDistribution law, DMatrixRMaj shocks, double[][] variances, int[] regimeOfDate) {
    double sum = 0;
    for (int t = 0; t < shocks.numRows; t++) {
      for (int i = 0; i < shocks.numCols; i++) {
        double scale = Math.sqrt(variances[regimeOfDate[t]][i]);
        sum += law.logDensity(shocks.get(t, i) / scale) - Math.log(scale);
      }
    }
    return sum;
  }
}
