package org.svar4j.internal.kernel.routine;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * The thin Householder QR decomposition, with no negative element on R's diagonal. Squares of the
 * elements must neither overflow nor vanish.
 */
public final class Qr {
  private final Kernels kernels;
  private final Batch work;
  private final Batch directions;
  private final Batch q;
  private final Batch r;
  private final Batch scales;
  private final Batch scalesDown;
  private final Batch[] upperRows;
  private final Batch[] upperScales;

  /** Prepares for n by m matrices, n at least m. */
  public Qr(Kernels kernels, int n, int m, int capacity) {
    this.kernels = kernels;
    work = Batch.of(n, m, capacity);
    directions = Batch.of(1, packedLength(n, m), capacity);
    q = Batch.of(n, m, capacity);
    r = Batch.of(m, m, capacity).as(Batch.Shape.UPPER);
    scales = Batch.of(1, m, capacity);
    scalesDown = scales.repeated(n, m);
    upperRows = new Batch[m];
    upperScales = new Batch[m];
    for (int i = 0; i < m; i++) {
      upperRows[i] = r.block(i, i, 1, m - i);
      upperScales[i] = scales.colRange(i, m - i);
    }
  }

  /** Returns the total length of m directions of lengths n, n - 1, and so on. */
  static int packedLength(int n, int m) {
    return m * n - m * (m - 1) / 2;
  }

  public Batch q() {
    return q;
  }

  public Batch r() {
    return r;
  }

  /** Fills Q and R. */
  public void decompose(Batch a, int count) {
    triangularize(a, count);
    kernels.orthogonalize(directions, q, count);
  }

  /**
   * As {@link #decompose}, for elements of any size. Each column is first brought near 1 by a power
   * of two, which is exact.
   */
  public void decomposeAtAnyScale(Batch a, int count) {
    for (int draw = 0; draw < count; draw++) {
      for (int j = 0; j < a.cols(); j++) {
        int exponent = Double.MIN_EXPONENT;
        for (int i = 0; i < a.rows(); i++) {
          exponent = Math.max(exponent, Math.getExponent(a.get(draw, i, j)));
        }
        scales.set(draw, 0, j, Math.scalb(1.0, exponent));
      }
    }
    kernels.apply(Operation.DIVIDE, a, scalesDown, work, count);
    kernels.triangularize(work, directions, r, count);
    kernels.orthogonalize(directions, q, count);
    for (int i = 0; i < upperRows.length; i++) {
      kernels.apply(Operation.MULTIPLY, upperRows[i], upperScales[i], upperRows[i], count);
    }
  }

  /** Fills R alone. */
  public void triangularize(Batch a, int count) {
    kernels.apply(Operation.COPY, a, work, count);
    kernels.triangularize(work, directions, r, count);
  }
}
