package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;

/**
 * The two inner loops of every matrix product: a patch of the result is kept in registers while the
 * inner index runs. At an edge the last row or column is simply computed again, which costs less
 * than compiling a loop for every size.
 */
final class Patches {
  private final Operand a = new Operand();
  private final Operand b = new Operand();
  private final Operand addend = new Operand();
  private final Operand out = new Operand();

  /** An array, and the steps between its rows and its columns. */
  static final class Operand {
    private double[] data = new double[0];
    private int down;
    private int across;

    void set(double[] array, int rowStep, int colStep) {
      data = array;
      down = rowStep;
      across = colStep;
    }

    int offset(int row, int col) {
      return row * down + col * across;
    }

    void set(Batch batch, boolean transposed) {
      if (transposed) {
        set(batch.data(), batch.colStep(), batch.rowStep());
      } else {
        set(batch.data(), batch.rowStep(), batch.colStep());
      }
    }
  }

  Operand left() {
    return a;
  }

  Operand right() {
    return b;
  }

  Operand addend() {
    return addend;
  }

  Operand out() {
    return out;
  }

  /** Up to 4 by 3: twelve sums and their operands just fill the 16 registers of AVX2. */
  void wide(int firstA, int firstB, int from, int to, int rows, int cols, int depth) {
    int r1 = Math.min(1, rows - 1);
    int r2 = Math.min(2, rows - 1);
    int r3 = Math.min(3, rows - 1);
    int c1 = Math.min(1, cols - 1);
    int c2 = Math.min(2, cols - 1);
    DoubleVector s00 = fromArray(DOUBLES, addend.data, from);
    DoubleVector s01 = fromArray(DOUBLES, addend.data, from + c1 * addend.across);
    DoubleVector s02 = fromArray(DOUBLES, addend.data, from + c2 * addend.across);
    DoubleVector s10 = fromArray(DOUBLES, addend.data, from + r1 * addend.down);
    DoubleVector s11 =
        fromArray(DOUBLES, addend.data, from + r1 * addend.down + c1 * addend.across);
    DoubleVector s12 =
        fromArray(DOUBLES, addend.data, from + r1 * addend.down + c2 * addend.across);
    DoubleVector s20 = fromArray(DOUBLES, addend.data, from + r2 * addend.down);
    DoubleVector s21 =
        fromArray(DOUBLES, addend.data, from + r2 * addend.down + c1 * addend.across);
    DoubleVector s22 =
        fromArray(DOUBLES, addend.data, from + r2 * addend.down + c2 * addend.across);
    DoubleVector s30 = fromArray(DOUBLES, addend.data, from + r3 * addend.down);
    DoubleVector s31 =
        fromArray(DOUBLES, addend.data, from + r3 * addend.down + c1 * addend.across);
    DoubleVector s32 =
        fromArray(DOUBLES, addend.data, from + r3 * addend.down + c2 * addend.across);
    double[] x = a.data;
    double[] y = b.data;
    int a1 = r1 * a.down;
    int a2 = r2 * a.down;
    int a3 = r3 * a.down;
    int b1 = c1 * b.across;
    int b2 = c2 * b.across;
    int aStep = a.across;
    int bStep = b.down;
    for (int k = depth, i = firstA, j = firstB; k > 0; k--, i += aStep, j += bStep) {
      DoubleVector y0 = fromArray(DOUBLES, y, j);
      DoubleVector y1 = fromArray(DOUBLES, y, j + b1);
      DoubleVector y2 = fromArray(DOUBLES, y, j + b2);
      DoubleVector x0 = fromArray(DOUBLES, x, i);
      s00 = x0.fma(y0, s00);
      s01 = x0.fma(y1, s01);
      s02 = x0.fma(y2, s02);
      DoubleVector x1 = fromArray(DOUBLES, x, i + a1);
      s10 = x1.fma(y0, s10);
      s11 = x1.fma(y1, s11);
      s12 = x1.fma(y2, s12);
      DoubleVector x2 = fromArray(DOUBLES, x, i + a2);
      s20 = x2.fma(y0, s20);
      s21 = x2.fma(y1, s21);
      s22 = x2.fma(y2, s22);
      DoubleVector x3 = fromArray(DOUBLES, x, i + a3);
      s30 = x3.fma(y0, s30);
      s31 = x3.fma(y1, s31);
      s32 = x3.fma(y2, s32);
    }
    s00.intoArray(out.data, to);
    s01.intoArray(out.data, to + c1 * out.across);
    s02.intoArray(out.data, to + c2 * out.across);
    s10.intoArray(out.data, to + r1 * out.down);
    s11.intoArray(out.data, to + r1 * out.down + c1 * out.across);
    s12.intoArray(out.data, to + r1 * out.down + c2 * out.across);
    s20.intoArray(out.data, to + r2 * out.down);
    s21.intoArray(out.data, to + r2 * out.down + c1 * out.across);
    s22.intoArray(out.data, to + r2 * out.down + c2 * out.across);
    s30.intoArray(out.data, to + r3 * out.down);
    s31.intoArray(out.data, to + r3 * out.down + c1 * out.across);
    s32.intoArray(out.data, to + r3 * out.down + c2 * out.across);
  }

  /** One row of up to 6 columns. */
  void narrow(int firstA, int firstB, int from, int to, int cols, int depth) {
    int c1 = Math.min(1, cols - 1);
    int c2 = Math.min(2, cols - 1);
    int c3 = Math.min(3, cols - 1);
    int c4 = Math.min(4, cols - 1);
    int c5 = Math.min(5, cols - 1);
    DoubleVector s0 = fromArray(DOUBLES, addend.data, from);
    DoubleVector s1 = fromArray(DOUBLES, addend.data, from + c1 * addend.across);
    DoubleVector s2 = fromArray(DOUBLES, addend.data, from + c2 * addend.across);
    DoubleVector s3 = fromArray(DOUBLES, addend.data, from + c3 * addend.across);
    DoubleVector s4 = fromArray(DOUBLES, addend.data, from + c4 * addend.across);
    DoubleVector s5 = fromArray(DOUBLES, addend.data, from + c5 * addend.across);
    double[] x = a.data;
    double[] y = b.data;
    int b1 = c1 * b.across;
    int b2 = c2 * b.across;
    int b3 = c3 * b.across;
    int b4 = c4 * b.across;
    int b5 = c5 * b.across;
    int aStep = a.across;
    int bStep = b.down;
    for (int k = depth, i = firstA, j = firstB; k > 0; k--, i += aStep, j += bStep) {
      DoubleVector x0 = fromArray(DOUBLES, x, i);
      s0 = x0.fma(fromArray(DOUBLES, y, j), s0);
      s1 = x0.fma(fromArray(DOUBLES, y, j + b1), s1);
      s2 = x0.fma(fromArray(DOUBLES, y, j + b2), s2);
      s3 = x0.fma(fromArray(DOUBLES, y, j + b3), s3);
      s4 = x0.fma(fromArray(DOUBLES, y, j + b4), s4);
      s5 = x0.fma(fromArray(DOUBLES, y, j + b5), s5);
    }
    s0.intoArray(out.data, to);
    s1.intoArray(out.data, to + c1 * out.across);
    s2.intoArray(out.data, to + c2 * out.across);
    s3.intoArray(out.data, to + c3 * out.across);
    s4.intoArray(out.data, to + c4 * out.across);
    s5.intoArray(out.data, to + c5 * out.across);
  }
}
