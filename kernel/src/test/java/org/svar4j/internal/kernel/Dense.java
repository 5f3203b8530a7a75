package org.svar4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** One matrix at a time in EJML: the yardstick for the kernels. */
public final class Dense {
  public static final double EPSILON = 0x1p-52;

  private Dense() {}

  public static DMatrixRMaj normal(Random random, int rows, int cols) {
    return new DMatrixRMaj(Samples.normal(random, rows, cols));
  }

  /**
   * Returns an n by m matrix whose singular values fall evenly, in logs, from 1 to 1 / condition.
   */
  public static DMatrixRMaj conditioned(Random random, int n, int m, double condition) {
    DMatrixRMaj left = orthonormal(random, n, m);
    double[] singular = new double[m];
    Arrays.setAll(singular, j -> Math.pow(condition, -j / Math.max(1, m - 1.0)));
    CommonOps_DDRM.multCols(left, singular);
    return times(left, orthonormal(random, m, m));
  }

  /** Returns units of measurement, from 10^-decades to 10^decades. */
  public static double[] units(Random random, int n, double decades) {
    return random.doubles(n, -1, 1).map(u -> Math.pow(10, u * decades)).toArray();
  }

  /** Returns a with each element multiplied by its row's and column's unit, to these powers. */
  public static DMatrixRMaj rescaled(DMatrixRMaj a, double[] units, int rowPower, int colPower) {
    DMatrixRMaj result = a.copy();
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        double row = rowPower == 0 ? 1 : Math.pow(units[i], rowPower);
        double col = colPower == 0 ? 1 : Math.pow(units[j % units.length], colPower);
        result.set(i, j, a.get(i, j) * row * col);
      }
    }
    return result;
  }

  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  public static DMatrixRMaj transpose(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  /** Returns a a'. */
  public static DMatrixRMaj outer(DMatrixRMaj a) {
    return times(a, transpose(a));
  }

  public static DMatrixRMaj solve(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj x = new DMatrixRMaj(a.numCols, b.numCols);
    assertThat(CommonOps_DDRM.solve(a, b, x)).isTrue();
    return x;
  }

  public static DMatrixRMaj cholesky(DMatrixRMaj a) {
    var decomposition = DecompositionFactory_DDRM.chol(a.numRows, true);
    assertThat(decomposition.decompose(a.copy())).isTrue();
    return decomposition.getT(null);
  }

  public static Batch batch(DMatrixRMaj... matrices) {
    Batch batch = Batch.of(matrices[0].numRows, matrices[0].numCols, matrices.length);
    for (int draw = 0; draw < matrices.length; draw++) {
      batch.write(draw, matrices[draw].get2DData());
    }
    return batch;
  }

  public static DMatrixRMaj read(Batch batch, int draw) {
    return new DMatrixRMaj(batch.read(draw));
  }

  /** Bounds the error, in the Frobenius norm, by a multiple of the expected matrix. */
  public static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected, double relative) {
    DMatrixRMaj error = CommonOps_DDRM.subtract(actual, expected, null);
    assertThat(Arrays.stream(error.data).allMatch(Double::isFinite)).as("finite").isTrue();
    assertThat(NormOps_DDRM.normF(error))
        .as("error of a %d by %d matrix", actual.numRows, actual.numCols)
        .isLessThanOrEqualTo(relative * NormOps_DDRM.normF(expected));
  }

  private static DMatrixRMaj orthonormal(Random random, int n, int m) {
    var qr = DecompositionFactory_DDRM.qr(n, m);
    qr.decompose(normal(random, n, m));
    return qr.getQ(null, true);
  }
}
