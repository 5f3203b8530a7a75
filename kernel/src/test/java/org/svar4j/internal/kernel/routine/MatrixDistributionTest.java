package org.svar4j.internal.kernel.routine;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.kernel.Available;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Batch.Shape;
import org.svar4j.internal.kernel.Bits;
import org.svar4j.internal.kernel.Dense;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Laws;
import org.svar4j.internal.kernel.Samples;

/** Inverse-Wishart and matrix-normal draws against their closed forms. */
class MatrixDistributionTest {
  private static final int DRAWS = 30_000;

  private final Kernels kernels = Available.plain();
  private final Random random = new Random(7);

  /** These hold for any fixed vector a, and need no moment to exist. */
  @ParameterizedTest
  @CsvSource({"1, 0.8", "1, 5", "2, 1.9", "3, 3", "4, 11.5", "6, 430"})
  void quadraticFormsOfAnInverseWishartAreChiSquare(int n, double degrees) {
    DMatrixRMaj root = lowerTriangle(n);
    Batch factors = inverseWishart(root, degrees);
    DMatrixRMaj identity = CommonOps_DDRM.identity(n);
    for (DMatrixRMaj a :
        List.of(
            CommonOps_DDRM.extractColumn(identity, 0, null),
            CommonOps_DDRM.extractColumn(identity, n - 1, null),
            Dense.normal(random, n, 1))) {
      double scaleForm = squaredLength(Dense.times(Dense.transpose(a), root));
      double inverseScaleForm = squaredLength(Dense.solve(root, a));
      double[] ofCovariance = new double[DRAWS];
      double[] ofPrecision = new double[DRAWS];
      for (int draw = 0; draw < DRAWS; draw++) {
        DMatrixRMaj factor = Dense.read(factors, draw);
        ofCovariance[draw] = scaleForm / squaredLength(Dense.times(Dense.transpose(a), factor));
        double[] solved = a.data.clone();
        TriangularSolver_DDRM.solveL(factor.data, solved, n);
        ofPrecision[draw] = squaredLength(new DMatrixRMaj(solved)) / inverseScaleForm;
      }
      Laws.assertFollows(ofCovariance, ChiSquaredDistribution.of(degrees - n + 1), 60);
      Laws.assertFollows(ofPrecision, ChiSquaredDistribution.of(degrees), 60);
    }
  }

  @Test
  void inverseWishartHasItsMeanAndVariance() {
    int n = 3;
    double v = 20;
    DMatrixRMaj root = lowerTriangle(n);
    DMatrixRMaj s = Dense.outer(root);
    Batch factors = inverseWishart(root, v);
    List<DMatrixRMaj> draws =
        IntStream.range(0, DRAWS).mapToObj(j -> Dense.outer(Dense.read(factors, j))).toList();
    for (int cell = 0; cell < n * n; cell++) {
      int i = cell / n;
      int j = cell % n;
      double mean = s.get(i, j) / (v - n - 1);
      double variance =
          ((v - n + 1) * s.get(i, j) * s.get(i, j) + (v - n - 1) * s.get(i, i) * s.get(j, j))
              / ((v - n) * (v - n - 1) * (v - n - 1) * (v - n - 3));
      Laws.assertMean("mean", DRAWS, d -> draws.get(d).get(i, j), mean);
      Laws.assertMean("variance", DRAWS, d -> Math.pow(draws.get(d).get(i, j) - mean, 2), variance);
    }
  }

  @Test
  void matrixNormalHasKroneckerCovariance() {
    DMatrixRMaj mean = Dense.normal(random, 3, 2);
    DMatrixRMaj upper = Dense.transpose(lowerTriangle(3));
    DMatrixRMaj lower = lowerTriangle(2);
    Batch values = matrixNormal(mean, upper, lower, 3, DRAWS);
    DMatrixRMaj covariance = CommonOps_DDRM.kron(Dense.outer(upper), Dense.outer(lower), null);
    for (int a = 0; a < 6; a++) {
      double[] x = Laws.across(values, a / 2, a % 2, DRAWS);
      Laws.assertFollows(
          x, NormalDistribution.of(mean.get(a), Math.sqrt(covariance.get(a, a))), 60);
      for (int b = 0; b < a; b++) {
        double[] y = Laws.across(values, b / 2, b % 2, DRAWS);
        double centreOfX = mean.get(a);
        double centreOfY = mean.get(b);
        Laws.assertMean(
            "covariance",
            DRAWS,
            d -> (x[d] - centreOfX) * (y[d] - centreOfY),
            covariance.get(a, b));
      }
    }
  }

  @Test
  void lastRowsAloneEqualThoseOfTheWholeDraw() {
    DMatrixRMaj mean = Dense.normal(random, 10, 3);
    DMatrixRMaj upper = Dense.transpose(lowerTriangle(10));
    DMatrixRMaj lower = lowerTriangle(3);
    Batch whole = matrixNormal(mean, upper, lower, 10, 9);
    for (int rows = 1; rows < 10; rows++) {
      Bits.assertSame(
          "last rows", whole.lastRows(rows), matrixNormal(mean, upper, lower, rows, 9), 9);
    }
  }

  private Batch inverseWishart(DMatrixRMaj root, double degrees) {
    InverseWishart sampler =
        new InverseWishart(kernels, Batch.shared(root.get2DData()), degrees, DRAWS);
    sampler.draw(Samples.streams(8, DRAWS), DRAWS);
    return sampler.factor();
  }

  private Batch matrixNormal(
      DMatrixRMaj mean, DMatrixRMaj upper, DMatrixRMaj lower, int rows, int count) {
    MatrixNormal sampler =
        new MatrixNormal(
            kernels, Batch.shared(mean.get2DData()), Batch.shared(upper.get2DData()), rows, count);
    sampler.draw(
        Samples.streams(9, count),
        Batch.shared(lower.get2DData()).as(Shape.LOWER).transposed(),
        count);
    return sampler.values();
  }

  private DMatrixRMaj lowerTriangle(int n) {
    return Dense.cholesky(Dense.outer(Dense.normal(random, n, n + 1)));
  }

  private static double squaredLength(DMatrixRMaj vector) {
    return CommonOps_DDRM.dot(vector, vector);
  }
}
