package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;

/**
 * The inner loops of every matrix product: a patch of the result stays in registers while the inner
 * index runs. Twelve sums hide the latency of the multiply-add, and with their operands just fill
 * the 16 registers of AVX2. At an edge the last row or column is simply computed again, which costs
 * less than compiling a loop for every size.
 */
final class Patches {
  private static final int LANES = Lanes.COUNT;

  private final Operand left = new Operand();
  private final Panels right = new Panels();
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

    void set(Batch batch) {
      set(batch.data(), batch.rowStep(), batch.colStep());
    }
  }

  Operand left() {
    return left;
  }

  Panels right() {
    return right;
  }

  Operand addend() {
    return addend;
  }

  Operand out() {
    return out;
  }

  /** Computes one patch, of the given width and 12 / width rows, or of what is left of them. */
  void compute(int width, int firstA, int firstB, int from, int to, int rows, int cols, int depth) {
    if (width == 6) {
      twoBySix(firstA, firstB, from, to, rows, cols, depth);
    } else {
      threeByFour(firstA, firstB, from, to, rows, cols, depth);
    }
  }

  private void twoBySix(int firstA, int firstB, int from, int to, int rows, int cols, int depth) {
    int fromRow1 = Math.min(1, rows - 1) * addend.down;
    int fromCol1 = Math.min(1, cols - 1) * addend.across;
    int fromCol2 = Math.min(2, cols - 1) * addend.across;
    int fromCol3 = Math.min(3, cols - 1) * addend.across;
    int fromCol4 = Math.min(4, cols - 1) * addend.across;
    int fromCol5 = Math.min(5, cols - 1) * addend.across;
    DoubleVector s00 = fromArray(DOUBLES, addend.data, from);
    DoubleVector s01 = fromArray(DOUBLES, addend.data, from + fromCol1);
    DoubleVector s02 = fromArray(DOUBLES, addend.data, from + fromCol2);
    DoubleVector s03 = fromArray(DOUBLES, addend.data, from + fromCol3);
    DoubleVector s04 = fromArray(DOUBLES, addend.data, from + fromCol4);
    DoubleVector s05 = fromArray(DOUBLES, addend.data, from + fromCol5);
    DoubleVector s10 = fromArray(DOUBLES, addend.data, from + fromRow1);
    DoubleVector s11 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol1);
    DoubleVector s12 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol2);
    DoubleVector s13 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol3);
    DoubleVector s14 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol4);
    DoubleVector s15 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol5);
    double[] x = left.data;
    double[] y = right.data();
    int a1 = Math.min(1, rows - 1) * left.down;
    int step = left.across;
    int end = firstB + depth * 6 * LANES;
    for (int i = firstA, j = firstB; j < end; i += step, j += 6 * LANES) {
      DoubleVector x0 = fromArray(DOUBLES, x, i);
      DoubleVector x1 = fromArray(DOUBLES, x, i + a1);
      DoubleVector y0 = fromArray(DOUBLES, y, j);
      s00 = x0.fma(y0, s00);
      s10 = x1.fma(y0, s10);
      DoubleVector y1 = fromArray(DOUBLES, y, j + LANES);
      s01 = x0.fma(y1, s01);
      s11 = x1.fma(y1, s11);
      DoubleVector y2 = fromArray(DOUBLES, y, j + 2 * LANES);
      s02 = x0.fma(y2, s02);
      s12 = x1.fma(y2, s12);
      DoubleVector y3 = fromArray(DOUBLES, y, j + 3 * LANES);
      s03 = x0.fma(y3, s03);
      s13 = x1.fma(y3, s13);
      DoubleVector y4 = fromArray(DOUBLES, y, j + 4 * LANES);
      s04 = x0.fma(y4, s04);
      s14 = x1.fma(y4, s14);
      DoubleVector y5 = fromArray(DOUBLES, y, j + 5 * LANES);
      s05 = x0.fma(y5, s05);
      s15 = x1.fma(y5, s15);
    }
    int toRow1 = Math.min(1, rows - 1) * out.down;
    int toCol1 = Math.min(1, cols - 1) * out.across;
    int toCol2 = Math.min(2, cols - 1) * out.across;
    int toCol3 = Math.min(3, cols - 1) * out.across;
    int toCol4 = Math.min(4, cols - 1) * out.across;
    int toCol5 = Math.min(5, cols - 1) * out.across;
    s00.intoArray(out.data, to);
    s01.intoArray(out.data, to + toCol1);
    s02.intoArray(out.data, to + toCol2);
    s03.intoArray(out.data, to + toCol3);
    s04.intoArray(out.data, to + toCol4);
    s05.intoArray(out.data, to + toCol5);
    s10.intoArray(out.data, to + toRow1);
    s11.intoArray(out.data, to + toRow1 + toCol1);
    s12.intoArray(out.data, to + toRow1 + toCol2);
    s13.intoArray(out.data, to + toRow1 + toCol3);
    s14.intoArray(out.data, to + toRow1 + toCol4);
    s15.intoArray(out.data, to + toRow1 + toCol5);
  }

  private void threeByFour(
      int firstA, int firstB, int from, int to, int rows, int cols, int depth) {
    int fromRow1 = Math.min(1, rows - 1) * addend.down;
    int fromRow2 = Math.min(2, rows - 1) * addend.down;
    int fromCol1 = Math.min(1, cols - 1) * addend.across;
    int fromCol2 = Math.min(2, cols - 1) * addend.across;
    int fromCol3 = Math.min(3, cols - 1) * addend.across;
    DoubleVector s00 = fromArray(DOUBLES, addend.data, from);
    DoubleVector s01 = fromArray(DOUBLES, addend.data, from + fromCol1);
    DoubleVector s02 = fromArray(DOUBLES, addend.data, from + fromCol2);
    DoubleVector s03 = fromArray(DOUBLES, addend.data, from + fromCol3);
    DoubleVector s10 = fromArray(DOUBLES, addend.data, from + fromRow1);
    DoubleVector s11 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol1);
    DoubleVector s12 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol2);
    DoubleVector s13 = fromArray(DOUBLES, addend.data, from + fromRow1 + fromCol3);
    DoubleVector s20 = fromArray(DOUBLES, addend.data, from + fromRow2);
    DoubleVector s21 = fromArray(DOUBLES, addend.data, from + fromRow2 + fromCol1);
    DoubleVector s22 = fromArray(DOUBLES, addend.data, from + fromRow2 + fromCol2);
    DoubleVector s23 = fromArray(DOUBLES, addend.data, from + fromRow2 + fromCol3);
    double[] x = left.data;
    double[] y = right.data();
    int a1 = Math.min(1, rows - 1) * left.down;
    int a2 = Math.min(2, rows - 1) * left.down;
    int step = left.across;
    int end = firstB + depth * 4 * LANES;
    for (int i = firstA, j = firstB; j < end; i += step, j += 4 * LANES) {
      DoubleVector x0 = fromArray(DOUBLES, x, i);
      DoubleVector x1 = fromArray(DOUBLES, x, i + a1);
      DoubleVector x2 = fromArray(DOUBLES, x, i + a2);
      DoubleVector y0 = fromArray(DOUBLES, y, j);
      s00 = x0.fma(y0, s00);
      s10 = x1.fma(y0, s10);
      s20 = x2.fma(y0, s20);
      DoubleVector y1 = fromArray(DOUBLES, y, j + LANES);
      s01 = x0.fma(y1, s01);
      s11 = x1.fma(y1, s11);
      s21 = x2.fma(y1, s21);
      DoubleVector y2 = fromArray(DOUBLES, y, j + 2 * LANES);
      s02 = x0.fma(y2, s02);
      s12 = x1.fma(y2, s12);
      s22 = x2.fma(y2, s22);
      DoubleVector y3 = fromArray(DOUBLES, y, j + 3 * LANES);
      s03 = x0.fma(y3, s03);
      s13 = x1.fma(y3, s13);
      s23 = x2.fma(y3, s23);
    }
    int toRow1 = Math.min(1, rows - 1) * out.down;
    int toRow2 = Math.min(2, rows - 1) * out.down;
    int toCol1 = Math.min(1, cols - 1) * out.across;
    int toCol2 = Math.min(2, cols - 1) * out.across;
    int toCol3 = Math.min(3, cols - 1) * out.across;
    s00.intoArray(out.data, to);
    s01.intoArray(out.data, to + toCol1);
    s02.intoArray(out.data, to + toCol2);
    s03.intoArray(out.data, to + toCol3);
    s10.intoArray(out.data, to + toRow1);
    s11.intoArray(out.data, to + toRow1 + toCol1);
    s12.intoArray(out.data, to + toRow1 + toCol2);
    s13.intoArray(out.data, to + toRow1 + toCol3);
    s20.intoArray(out.data, to + toRow2);
    s21.intoArray(out.data, to + toRow2 + toCol1);
    s22.intoArray(out.data, to + toRow2 + toCol2);
    s23.intoArray(out.data, to + toRow2 + toCol3);
  }
}
