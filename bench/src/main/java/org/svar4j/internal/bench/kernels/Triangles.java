package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;

/** Products for the baselines that skip a triangle's zeros, which EJML's row-major ones cannot. */
final class Triangles {
  private Triangles() {}

  /** Sets {@code out = lower b}. */
  static void lowerTimes(DMatrixRMaj lower, DMatrixRMaj b, DMatrixRMaj out) {
    int n = lower.numRows;
    int m = b.numCols;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < m; j++) {
        out.data[i * m + j] = dot(lower.data, i * n, b.data, j, m, i + 1);
      }
    }
  }

  /** Sets {@code out = a lower'}. */
  static void timesLowerTransposed(DMatrixRMaj a, DMatrixRMaj lower, DMatrixRMaj out) {
    int n = lower.numRows;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < a.numRows; i++) {
        out.data[i * n + j] = dot(a.data, i * n, lower.data, j * n, 1, j + 1);
      }
    }
  }

  /** Sets {@code out = addend + upper b}. */
  static void addUpperTimes(DMatrixRMaj upper, DMatrixRMaj b, DMatrixRMaj addend, DMatrixRMaj out) {
    int n = upper.numRows;
    int m = b.numCols;
    for (int i = 0; i < n; i++) {
      for (int at = i * m; at < (i + 1) * m; at++) {
        out.data[at] = addend.data[at] + dot(upper.data, i * n + i, b.data, at, m, n - i);
      }
    }
  }

  /** Sets the lower triangle of {@code out} to {@code lower divisor^-1}, both being lower. */
  static void divide(DMatrixRMaj lower, DMatrixRMaj divisor, DMatrixRMaj out) {
    int n = lower.numRows;
    for (int j = n - 1; j >= 0; j--) {
      double scale = 1 / divisor.data[j * n + j];
      for (int i = j; i < n; i++) {
        double known = dot(out.data, i * n + j + 1, divisor.data, (j + 1) * n + j, n, i - j);
        out.data[i * n + j] = (lower.data[i * n + j] - known) * scale;
      }
    }
  }

  private static double dot(double[] x, int xFrom, double[] y, int yFrom, int yStep, int length) {
    double sum = 0;
    for (int i = xFrom, j = yFrom; i < xFrom + length; i++, j += yStep) {
      sum += x[i] * y[j];
    }
    return sum;
  }
}
