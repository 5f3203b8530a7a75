package org.svar4j;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Tries from the flat-prior posterior of a VAR with two lags and a constant, made the slow way and
 * with none of the library's code: a Wishart matrix as a sum of squares, then a Cholesky factor
 * times the Q of a normal matrix.
 */
final class TextbookTries {
  private final Random random;
  private final int n;
  private final int degrees;
  private final DMatrixRMaj estimate;
  private final DMatrixRMaj regressorRoot;
  private final DMatrixRMaj precisionRoot;

  TextbookTries(double[][] rows, Random random) {
    this.random = random;
    n = rows[0].length;
    DMatrixRMaj x =
        new DMatrixRMaj(
            IntStream.range(2, rows.length)
                .mapToObj(
                    t ->
                        Stream.of(rows[t - 1], rows[t - 2], new double[] {1})
                            .flatMapToDouble(Arrays::stream)
                            .toArray())
                .toArray(double[][]::new));
    DMatrixRMaj residuals = new DMatrixRMaj(Arrays.copyOfRange(rows, 2, rows.length));
    estimate = new DMatrixRMaj(x.numCols, n);
    CommonOps_DDRM.solve(x, residuals, estimate);
    CommonOps_DDRM.multAdd(-1, x, estimate, residuals);
    degrees = x.numRows - x.numCols;
    regressorRoot = cholesky(inverseOfSquare(x));
    precisionRoot = cholesky(inverseOfSquare(residuals));
  }

  ByHand next() {
    DMatrixRMaj covariance =
        inverseOfSquare(CommonOps_DDRM.multTransB(normal(degrees), precisionRoot, null));
    DMatrixRMaj factor = cholesky(covariance);
    DMatrixRMaj b = estimate.copy();
    CommonOps_DDRM.multAdd(
        regressorRoot, CommonOps_DDRM.multTransB(normal(b.numRows), factor, null), b);
    CommonOps_DDRM.transpose(b);
    // With Z = QR and R's diagonal positive, R'R = Z'Z.
    DMatrixRMaj z = normal(n);
    DMatrixRMaj inverseOfLower = cholesky(CommonOps_DDRM.multTransA(z, z, null));
    CommonOps_DDRM.invert(inverseOfLower);
    DMatrixRMaj q = CommonOps_DDRM.multTransB(z, inverseOfLower, null);
    double[][][] lags = {
      CommonOps_DDRM.extract(b, 0, n, 0, n).get2DData(),
      CommonOps_DDRM.extract(b, 0, n, n, 2 * n).get2DData()
    };
    return new ByHand(
        lags, CommonOps_DDRM.mult(factor, q, null).get2DData(), covariance.get2DData());
  }

  private DMatrixRMaj normal(int rows) {
    DMatrixRMaj z = new DMatrixRMaj(rows, n);
    Arrays.setAll(z.data, i -> random.nextGaussian());
    return z;
  }

  /** Returns the inverse of a'a. */
  private static DMatrixRMaj inverseOfSquare(DMatrixRMaj a) {
    DMatrixRMaj square = CommonOps_DDRM.multTransA(a, a, null);
    CommonOps_DDRM.invert(square);
    return square;
  }

  private static DMatrixRMaj cholesky(DMatrixRMaj a) {
    var decomposition = DecompositionFactory_DDRM.chol(a.numRows, true);
    decomposition.decompose(a.copy());
    return decomposition.getT(null);
  }
}
