package org.svar4j.internal.kernel.plain;

import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.math.Elementary.fma;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Batch.Shape;

/** Matrix products and the lag recursion. */
final class PlainProducts {
  private PlainProducts() {}

  static void multiplyAdd(Batch a, Batch b, Batch addend, Batch out, int count) {
    for (int draw = 0; draw < count; draw += TILE) {
      for (int i = 0; i < out.rows(); i++) {
        for (int j = 0; j < out.cols(); j++) {
          int from = Math.max(a.shape() == Shape.UPPER ? i : 0, b.shape() == Shape.LOWER ? j : 0);
          int to = a.shape() == Shape.LOWER ? i + 1 : a.cols();
          to = b.shape() == Shape.UPPER ? Math.min(to, j + 1) : to;
          int target = out.index(draw, i, j);
          System.arraycopy(addend.data(), addend.index(draw, i, j), out.data(), target, TILE);
          addDots(a, a.index(draw, i, from), b, b.index(draw, from, j), to - from, out, target);
        }
      }
    }
  }

  static void responses(Batch lags, Batch paths, int count) {
    int n = lags.cols();
    for (int draw = 0; draw < count; draw += TILE) {
      for (int shock = 0; shock < paths.rows(); shock++) {
        for (int known = n; known < paths.cols(); known += n) {
          int depth = Math.min(known, lags.rows());
          int past = paths.index(draw, shock, known - depth);
          for (int i = 0; i < n; i++) {
            int target = paths.index(draw, shock, known + i);
            System.arraycopy(Batch.ZEROS.data(), 0, paths.data(), target, TILE);
            int column = lags.index(draw, lags.rows() - depth, i);
            addDots(paths, past, lags, column, depth, paths, target);
          }
        }
      }
    }
  }

  /**
   * Adds a row of a times a column of b to one element, for a whole tile. A single sum would wait
   * on each multiply-add; eight independent ones keep the pipeline full.
   */
  private static void addDots(Batch a, int row, Batch b, int col, int depth, Batch out, int at) {
    double[] x = a.data();
    double[] y = b.data();
    double[] z = out.data();
    double s0 = z[at];
    double s1 = z[at + 1];
    double s2 = z[at + 2];
    double s3 = z[at + 3];
    double s4 = z[at + 4];
    double s5 = z[at + 5];
    double s6 = z[at + 6];
    double s7 = z[at + 7];
    for (int k = 0, i = row, j = col; k < depth; k++, i += a.colStep(), j += b.rowStep()) {
      s0 = fma(x[i], y[j], s0);
      s1 = fma(x[i + 1], y[j + 1], s1);
      s2 = fma(x[i + 2], y[j + 2], s2);
      s3 = fma(x[i + 3], y[j + 3], s3);
      s4 = fma(x[i + 4], y[j + 4], s4);
      s5 = fma(x[i + 5], y[j + 5], s5);
      s6 = fma(x[i + 6], y[j + 6], s6);
      s7 = fma(x[i + 7], y[j + 7], s7);
    }
    z[at] = s0;
    z[at + 1] = s1;
    z[at + 2] = s2;
    z[at + 3] = s3;
    z[at + 4] = s4;
    z[at + 5] = s5;
    z[at + 6] = s6;
    z[at + 7] = s7;
  }
}
