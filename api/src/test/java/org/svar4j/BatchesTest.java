package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.svar4j.Fixtures.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The facade's layouts, blocks and broadcasting, against EJML one matrix at a time. */
class BatchesTest {
  /** More than one task's worth, and not whole tiles. */
  private static final int COUNT = 2101;

  private static final int[] SPOT_CHECKS = {0, 7, 8, 129, 2048, COUNT - 1};
  private static final double[][] SCALE = {{4, 1, -1}, {1, 2, 0.5}, {-1, 0.5, 1}};

  private final Batches batches = Batches.create().backend("scalar").threads(3);
  private final Random random = new Random(6);

  @ParameterizedTest
  @CsvSource({"2101, 2101", "1, 2101", "2101, 1"})
  void productsAndSolvesBroadcastASingleMatrix(int leftCount, int rightCount) {
    Matrices a = normal(leftCount, 2, 3, 1);
    Matrices square = normal(leftCount, 3, 3, 1);
    Matrices b = normal(rightCount, 3, 4, 1);
    Matrices products = batches.multiply(a, b);
    Matrices solutions = batches.solveLower(square, b);
    for (int j : SPOT_CHECKS) {
      assertClose(
          products.get(j), CommonOps_DDRM.mult(at(a, j), at(b, j), null).get2DData(), 1e-14);
      DMatrixRMaj lower = at(square, j);
      lower.set(0, 1, 0);
      lower.set(0, 2, 0);
      lower.set(1, 2, 0);
      DMatrixRMaj expected = new DMatrixRMaj(3, 4);
      CommonOps_DDRM.solve(lower, at(b, j), expected);
      assertClose(solutions.get(j), expected.get2DData(), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void qrAgreesWithEjmlAtAnyScale(double scale) {
    Matrices a = normal(COUNT, 4, 3, scale);
    QrFactors factors = batches.qr(a);
    for (int j : SPOT_CHECKS) {
      DMatrixRMaj unscaled = at(a, j);
      CommonOps_DDRM.divide(unscaled, scale);
      var cholesky = DecompositionFactory_DDRM.chol(3, false);
      cholesky.decompose(CommonOps_DDRM.multTransA(unscaled, unscaled, null));
      DMatrixRMaj r = cholesky.getT(null);
      CommonOps_DDRM.scale(scale, r);
      assertClose(factors.r().get(j), r.get2DData(), 1e-12);
      assertClose(CommonOps_DDRM.mult(at(factors.q(), j), r, null).get2DData(), a.get(j), 1e-12);
    }
  }

  @Test
  void choleskyReadsOnlyTheLowerTriangle() {
    double[][] a = {{4, Double.NaN}, {2, 10}};
    assertClose(batches.cholesky(Matrices.of(a)).get(0), new double[][] {{2, 0}, {1, 3}}, 1e-15);
  }

  @ParameterizedTest
  @CsvSource({"2101, 2101", "1, 2101", "2101, 1"})
  void dynamicsFollowTheRecursion(int lagCount, int impactCount) {
    Matrices lags = normal(lagCount, 3, 6, 0.3);
    Matrices impacts = normal(impactCount, 3, 3, 1);
    Matrices partial = batches.multiply(impacts, Matrices.of(new double[][] {{0}, {0}, {1}}));
    List<Matrices> responses = batches.impulseResponses(lags, partial, 5);
    List<Matrices> shares = batches.varianceDecomposition(lags, impacts, 5);
    Matrices longRun = batches.longRunResponses(lags, partial);
    Matrices powers = batches.companionPowers(lags, 5);
    assertThat(responses).hasSize(6);
    for (int j : SPOT_CHECKS) {
      double[][][] lagMatrices = {
        CommonOps_DDRM.extract(at(lags, j), 0, 3, 0, 3).get2DData(),
        CommonOps_DDRM.extract(at(lags, j), 0, 3, 3, 6).get2DData()
      };
      DMatrixRMaj impact = at(impacts, j);
      ByHand model =
          new ByHand(
              lagMatrices,
              impact.get2DData(),
              CommonOps_DDRM.multTransB(impact, impact, null).get2DData());
      for (int i = 0; i < 3; i++) {
        for (int h = 0; h <= 5; h++) {
          assertThat(responses.get(h).get(j, i, 0)).isCloseTo(model.irf(i, 2, h), within(1e-13));
          assertThat(shares.get(h).get(j, i, 1)).isCloseTo(model.fevd(i, 1, h), within(1e-13));
        }
        assertThat(longRun.get(j, i, 0)).isCloseTo(model.longRun(i, 2), withinPercentage(1e-9));
      }
      assertClose(
          CommonOps_DDRM.extract(at(powers, j), 0, 3, 0, 3).get2DData(),
          model.movingAverage(5).get2DData(),
          1e-13);
      assertClose(
          CommonOps_DDRM.extract(at(powers, j), 3, 6, 0, 3).get2DData(),
          model.movingAverage(4).get2DData(),
          1e-13);
    }
  }

  @Test
  void stabilityOfTwoLagsIsTheTextbookTriangle() {
    Matrices lags = normal(COUNT, 1, 2, 1);
    boolean[] expected = new boolean[COUNT];
    for (int j = 0; j < COUNT; j++) {
      expected[j] = Math.abs(lags.get(j, 0, 0)) < 1 - lags.get(j, 0, 1) && lags.get(j, 0, 1) > -1;
    }
    assertThat(batches.isStable(lags)).isEqualTo(expected);
  }

  @Test
  void inverseWishartAndMatrixNormalHaveTheirMoments() {
    int count = 40_000;
    double[][] mean = {{1, 2, 3}, {4, 5, 6}};
    double[][] rowCovariance = {{1, -0.6}, {-0.6, 3}};
    Matrices sigma = batches.inverseWishart(SCALE, 24, count, 7);
    Matrices values = batches.matrixNormal(mean, rowCovariance, sigma, 7);
    for (int a = 0; a < 6; a++) {
      int i = a / 3;
      int k = a % 3;
      assertMean(count, j -> values.get(j, i, k), mean[i][k]);
      for (int b = 0; b <= a; b++) {
        int m = b / 3;
        int l = b % 3;
        assertMean(count, j -> sigma.get(j, k, l), SCALE[k][l] / 20);
        assertMean(
            count,
            j ->
                (values.get(j, i, k) - mean[i][k]) * (values.get(j, m, l) - mean[m][l])
                    - rowCovariance[i][m] * sigma.get(j, k, l),
            0);
      }
    }
  }

  @Test
  void rotationsAreOrthogonalAndIndependentOfTheCovariancesOfTheirSeed() {
    Matrices q = batches.rotations(3, COUNT, 8);
    Matrices sigma = batches.inverseWishart(new double[][] {{1, 0}, {0, 1}}, 30, COUNT, 8);
    for (int j : SPOT_CHECKS) {
      assertClose(
          CommonOps_DDRM.multTransA(at(q, j), at(q, j), null).get2DData(),
          CommonOps_DDRM.identity(3).get2DData(),
          1e-14);
    }
    assertMean(COUNT, j -> q.get(j, 0, 0) * sigma.get(j, 1, 0), 0);
  }

  @Test
  void aDrawIsTheSameWhateverTheCountThreadsAndBackend() {
    double[] expected = chain(batches.threads(1), COUNT + 200);
    for (String backend : Fixtures.backends()) {
      for (int count : new int[] {3, COUNT}) {
        assertThat(chain(batches.backend(backend), count))
            .isEqualTo(Arrays.copyOf(expected, 9 * count));
      }
    }
  }

  private static double[] chain(Batches batches, int count) {
    Matrices sigma = batches.inverseWishart(SCALE, 9, count, 1);
    Matrices lags = batches.matrixNormal(new double[3][3], SCALE, sigma, 1);
    Matrices impacts = batches.multiply(batches.cholesky(sigma), batches.rotations(3, count, 1));
    return batches.impulseResponses(lags, impacts, 2).get(2).toFlatArray();
  }

  private static void assertMean(int count, IntToDoubleFunction term, double expected) {
    double[] errors =
        IntStream.range(0, count).mapToDouble(j -> term.applyAsDouble(j) - expected).toArray();
    assertThat(Math.abs(Arrays.stream(errors).sum()))
        .isLessThan(4.5 * Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum()));
  }

  private Matrices normal(int count, int rows, int columns, double scale) {
    return Matrices.of(
        random
            .doubles((long) count * rows * columns)
            .map(u -> scale * random.nextGaussian())
            .toArray(),
        rows,
        columns);
  }

  private static DMatrixRMaj at(Matrices batch, int draw) {
    return new DMatrixRMaj(batch.get(batch.count() == 1 ? 0 : draw));
  }
}
