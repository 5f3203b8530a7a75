package org.svar4j.internal.kernel.routine;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Dense;

/** Lag coefficients as the textbook writes them, [A_1 ... A_p]. */
final class Lags {
  private Lags() {}

  static DMatrixRMaj random(Random random, int n, int p, double size) {
    DMatrixRMaj a = Dense.normal(random, n, n * p);
    CommonOps_DDRM.scale(size / Math.sqrt(n * p), a);
    return a;
  }

  /** Returns the autoregression of one variable that has these roots. */
  static DMatrixRMaj withRoots(double... roots) {
    double[] polynomial = new double[roots.length + 1];
    polynomial[0] = -1;
    for (double root : roots) {
      for (int lag = roots.length; lag > 0; lag--) {
        polynomial[lag] -= root * polynomial[lag - 1];
      }
    }
    return new DMatrixRMaj(new double[][] {Arrays.copyOfRange(polynomial, 1, polynomial.length)});
  }

  static DMatrixRMaj companion(DMatrixRMaj a) {
    DMatrixRMaj companion = new DMatrixRMaj(a.numCols, a.numCols);
    CommonOps_DDRM.insert(a, companion, 0, 0);
    for (int i = a.numRows; i < a.numCols; i++) {
      companion.set(i, i - a.numRows, 1);
    }
    return companion;
  }

  /** Returns the kernels' layout: transposed, the oldest lag first. */
  static Batch batch(DMatrixRMaj... draws) {
    int n = draws[0].numRows;
    int size = draws[0].numCols;
    Batch lags = Batch.of(size, n, draws.length);
    for (int draw = 0; draw < draws.length; draw++) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < size; j++) {
          lags.set(draw, size - (j / n + 1) * n + j % n, i, draws[draw].get(i, j));
        }
      }
    }
    return lags;
  }
}
