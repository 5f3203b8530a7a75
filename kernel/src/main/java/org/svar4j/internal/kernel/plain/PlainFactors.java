package org.svar4j.internal.kernel.plain;

import static org.svar4j.internal.kernel.math.Elementary.fma;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Batch.Shape;
import org.svar4j.internal.kernel.Kernels;

/**
 * Factorisations and substitution for one draw (Golub and Van Loan, Matrix Computations, sections
 * 3.1, 4.2 and 5.2). Sums that are subtracted are kept negated, so that each step is a plain
 * multiply-add.
 */
final class PlainFactors {
  private PlainFactors() {}

  static void solveLower(Batch lower, Batch b, Batch x, int draw) {
    boolean triangular = b.shape() == Shape.LOWER;
    for (int i = 0; i < lower.rows(); i++) {
      double scale = -1 / lower.get(draw, i, i);
      for (int j = 0; j < (triangular ? i + 1 : b.cols()); j++) {
        double sum = -b.get(draw, i, j);
        for (int k = triangular ? j : 0; k < i; k++) {
          sum = fma(lower.get(draw, i, k), x.get(draw, k, j), sum);
        }
        x.set(draw, i, j, sum * scale);
      }
    }
  }

  /** A pivot times its inverse root is NaN when the pivot is negative, zero or infinite. */
  static void cholesky(Batch a, Batch lower, int draw) {
    for (int j = 0; j < a.rows(); j++) {
      double scale = 0;
      for (int i = j; i < a.rows(); i++) {
        double sum = -a.get(draw, i, j);
        for (int k = 0; k < j; k++) {
          sum = fma(lower.get(draw, i, k), lower.get(draw, j, k), sum);
        }
        if (i == j) {
          scale = -1 / Math.sqrt(-sum);
        }
        lower.set(draw, i, j, sum * scale);
      }
    }
  }

  /**
   * With u the unit vector along a column and s the sign of its first element, the reflection along
   * u + s e1 maps y to y - (u + s e1)(u'y + s y1) / (1 + |u1|), and R's element is u'y.
   */
  static void triangularize(Batch a, Batch directions, Batch r, int draw) {
    int n = a.rows();
    for (int j = 0, packed = 0; j < a.cols(); packed += n - j, j++) {
      double squares = 0;
      for (int i = j; i < n; i++) {
        squares = fma(a.get(draw, i, j), a.get(draw, i, j), squares);
      }
      double norm = squares < Kernels.NEGLIGIBLE_SQUARES ? 0 : Math.sqrt(squares);
      double scale = norm == 0 ? 0 : 1 / norm;
      double head = norm == 0 ? 1 : a.get(draw, j, j) * scale;
      r.set(draw, j, j, norm);
      directions.set(draw, 0, packed, head);
      for (int i = j + 1; i < n; i++) {
        directions.set(draw, 0, packed + i - j, a.get(draw, i, j) * scale);
      }
      double sign = head < 0 ? -1 : 1;
      double gain = -1 / (1 + Math.abs(head));
      for (int c = j + 1; c < a.cols(); c++) {
        double along = head * a.get(draw, j, c);
        for (int i = j + 1; i < n; i++) {
          along = fma(directions.get(draw, 0, packed + i - j), a.get(draw, i, c), along);
        }
        r.set(draw, j, c, along);
        double step = fma(sign, a.get(draw, j, c), along) * gain;
        for (int i = j + 1; i < n; i++) {
          a.set(draw, i, c, fma(directions.get(draw, 0, packed + i - j), step, a.get(draw, i, c)));
        }
      }
    }
  }

  /** Applies the reflections last to first, so that each meets columns that start with zeros. */
  static void orthogonalize(Batch directions, Batch q, int draw) {
    int n = q.rows();
    for (int j = q.cols() - 1; j >= 0; j--) {
      int packed = j * n - j * (j - 1) / 2;
      double squares = 0;
      for (int i = 0; i < n - j; i++) {
        double element = directions.get(draw, 0, packed + i);
        squares = fma(element, element, squares);
      }
      double scale = 1 / Math.sqrt(squares);
      for (int i = j; i < n; i++) {
        q.set(draw, i, j, directions.get(draw, 0, packed + i - j) * scale);
      }
      double head = q.get(draw, j, j);
      double against = head < 0 ? 1 : -1;
      double gain = -1 / (1 + Math.abs(head));
      for (int c = j + 1; c < q.cols(); c++) {
        double along = 0;
        for (int i = j + 1; i < n; i++) {
          along = fma(q.get(draw, i, j), q.get(draw, i, c), along);
        }
        q.set(draw, j, c, along * against);
        double step = along * gain;
        for (int i = j + 1; i < n; i++) {
          q.set(draw, i, c, fma(q.get(draw, i, j), step, q.get(draw, i, c)));
        }
      }
    }
  }
}
