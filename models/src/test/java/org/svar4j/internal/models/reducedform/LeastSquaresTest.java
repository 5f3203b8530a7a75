package org.svar4j.internal.models.reducedform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.plain.PlainBackend;

/** Against the normal equations in EJML, and the posterior against its closed forms. */
class LeastSquaresTest {
  private static final int N = 3;
  private static final int LAGS = 2;
  private static final int ROWS = 32;
  private static final int T = ROWS - LAGS;
  private static final Regressors LAYOUT = new Regressors(N, LAGS, 2);
  private static final int K = LAYOUT.count();

  private final double[][] data = new double[ROWS][N];
  private final double[][] others = new double[ROWS][];
  private final DMatrixRMaj inverseMoments = new DMatrixRMaj(K, K);
  private final DMatrixRMaj coefficients = new DMatrixRMaj(K, N);
  private final DMatrixRMaj residuals = new DMatrixRMaj(T, N);
  private final DMatrixRMaj crossProduct;

  LeastSquaresTest() {
    Random random = new Random(1);
    DMatrixRMaj x = new DMatrixRMaj(T, K);
    for (int t = 0; t < ROWS; t++) {
      others[t] = new double[] {1, random.nextGaussian()};
      double common = random.nextGaussian();
      for (int i = 0; i < N; i++) {
        data[t][i] =
            i + common + random.nextGaussian() + (t == 0 ? 0 : 0.6 * data[t - 1][(i + 1) % N]);
      }
      if (t >= LAGS) {
        double[] row =
            Stream.of(others[t], data[t - 2], data[t - 1])
                .flatMapToDouble(Arrays::stream)
                .toArray();
        System.arraycopy(row, 0, x.data, (t - LAGS) * K, K);
        System.arraycopy(data[t], 0, residuals.data, (t - LAGS) * N, N);
      }
    }
    CommonOps_DDRM.invert(CommonOps_DDRM.multTransA(x, x, null), inverseMoments);
    CommonOps_DDRM.mult(
        inverseMoments, CommonOps_DDRM.multTransA(x, residuals, null), coefficients);
    CommonOps_DDRM.multAdd(-1, x, coefficients, residuals);
    crossProduct = CommonOps_DDRM.multTransA(residuals, residuals, null);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e6, 1e90})
  void solvesTheNormalEquationsInAnyUnits(double unit) {
    double[] units = {1 / unit, 1, unit};
    double[][] scaled =
        Arrays.stream(data)
            .map(row -> IntStream.range(0, N).mapToDouble(i -> row[i] * units[i]).toArray())
            .toArray(double[][]::new);
    LeastSquares fit = new LeastSquares(LAYOUT, scaled, others);
    assertThat(fit.degreesOfFreedom()).isEqualTo(T - K);
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < K; j++) {
        double ratio = units[i] / (j < 2 ? 1 : units[(j - 2) % N]);
        double error = Math.sqrt(inverseMoments.get(j, j) * crossProduct.get(i, i) / (T - K));
        assertThat(fit.coefficient(j, i) / ratio).isCloseTo(coefficients.get(j, i), within(1e-11));
        assertThat(fit.standardError(j, i) / ratio).isCloseTo(error, within(1e-11));
      }
      for (int j = 0; j < N; j++) {
        assertThat(fit.covariance(7)[i][j] / units[i] / units[j])
            .isCloseTo(crossProduct.get(i, j) / 7, within(1e-11));
      }
      for (int t = 0; t < T; t++) {
        assertThat(fit.residuals()[t][i] / units[i]).isCloseTo(residuals.get(t, i), within(1e-11));
      }
    }
    double logDeterminant = Math.log(CommonOps_DDRM.det(crossProduct) / Math.pow(T, N));
    assertThat(fit.logLikelihood())
        .isCloseTo(-T / 2.0 * (N * Math.log(2 * Math.PI) + logDeterminant + N), within(1e-10));
  }

  /** Each coefficient is Student-t, and each variance inverse chi-square, with T - k - n + 1. */
  @Test
  void flatPosteriorHasItsMarginalsAndCovariances() {
    int draws = 40_000;
    ReducedForms.Source source =
        new LeastSquares(LAYOUT, data, others)
            .flatPosterior()
            .open(new PlainBackend().newKernels(), K, draws);
    Streams streams = new Streams(2, draws);
    IntStream.range(0, draws).forEach(draw -> streams.set(draw, draw, 0));
    source.drawFactor(streams, draws);
    source.drawCoefficients(streams, draws);
    double degrees = T - K - N + 1;
    double[][] deviations = new double[K * N][draws];
    for (int cell = 0; cell < K * N; cell++) {
      int j = cell / N;
      int i = cell % N;
      double scale = Math.sqrt(inverseMoments.get(j, j) * crossProduct.get(i, i) / degrees);
      Arrays.setAll(
          deviations[cell], draw -> source.coefficients().get(draw, j, i) - coefficients.get(j, i));
      assertFollows(Arrays.stream(deviations[cell]).map(d -> d / scale), TDistribution.of(degrees));
    }
    for (int i = 0; i < N; i++) {
      Batch row = source.factor().row(i);
      double scale = crossProduct.get(i, i);
      assertFollows(
          IntStream.range(0, draws)
              .mapToDouble(draw -> scale / Arrays.stream(row.read(draw)[0]).map(v -> v * v).sum()),
          ChiSquaredDistribution.of(degrees));
    }
    DMatrixRMaj observed =
        CommonOps_DDRM.multTransB(new DMatrixRMaj(deviations), new DMatrixRMaj(deviations), null);
    DMatrixRMaj expected = CommonOps_DDRM.kron(inverseMoments, crossProduct, null);
    CommonOps_DDRM.divide(expected, degrees - 2);
    for (int a = 0; a < K * N; a++) {
      for (int b = 0; b <= a; b++) {
        // The product of two such t variates has at most 2.4 times the product of their variances.
        double error = Math.sqrt(2.4 * expected.get(a, a) * expected.get(b, b) / draws);
        assertThat(observed.get(a, b) / draws).isCloseTo(expected.get(a, b), within(4.5 * error));
      }
    }
  }

  @Test
  void collinearityNamesOnlyTheColumnsInvolved() {
    for (int t = 0; t < ROWS; t++) {
      data[t][2] = 5 - 2 * data[t][0];
    }
    assertThatThrownBy(() -> new LeastSquares(LAYOUT, data, others))
        .isInstanceOfSatisfying(
            CollinearityException.class,
            e ->
                assertThat(e.columns())
                    .containsExactly(0, LAYOUT.indexOf(0, 2), LAYOUT.indexOf(2, 2)));
  }

  private static void assertFollows(DoubleStream sample, ContinuousDistribution law) {
    long[] bins = new long[40];
    sample.forEach(
        x -> bins[Math.min(bins.length - 1, (int) (bins.length * law.cumulativeProbability(x)))]++);
    assertThat(ChiSquareTest.withDefaults().test(bins).getPValue()).isGreaterThan(1e-5);
  }
}
