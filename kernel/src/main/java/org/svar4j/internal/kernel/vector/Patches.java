package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;

/**
 * The inner loops of every matrix product: a patch of the result stays in registers while the inner
 * index runs. Twelve sums hide the latency of the multiply-add, and with their operands just fill
 * the 16 registers of AVX2. At an edge the last row or column is simply computed again, which costs
 * less than compiling a loop for every size.
 *
 * <p>Indices are multiples of one counter. Given two running indices, C2 parks one in a vector
 * register, and the trip there and back slows every step.
 */
final class Patches {
  private static final int LANES = Lanes.COUNT;

  private final Operand left = new Operand();
  private final Panels right = new Panels();
  private final Operand addend = new Operand();
  private final Operand out = new Operand();
  private final Operand zeros = new Operand();
  private final Operand spare = new Operand();

  Patches() {
    zeros.set(Batch.of(3, 6, TILE));
    spare.set(Batch.of(3, 6, TILE));
  }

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

  /**
   * Computes one patch, of the given width and 12 / width rows, or of what is left of them. The
   * loops read and write whole dense rows; an edge, or a strided view, passes through a spare
   * patch.
   */
  void compute(int width, int firstA, int firstB, int from, int to, int rows, int cols, int depth) {
    int height = Math.min(rows, width == 6 ? 2 : 3);
    int length = Math.min(cols, width);
    Operand in = addend;
    int inAt = from;
    if (addend.data == Batch.ZEROS.data()) {
      in = zeros;
      inAt = Batch.PADDING;
    } else if (length < width || addend.across != TILE) {
      in = spare;
      inAt = Batch.PADDING;
      copy(addend, from, spare, inAt, height, length);
    }
    boolean direct = length == width && out.across == TILE;
    if (width == 6) {
      twoBySix(
          firstA,
          firstB,
          depth,
          height,
          in,
          inAt,
          direct ? out : spare,
          direct ? to : Batch.PADDING);
    } else {
      threeByFour(
          firstA,
          firstB,
          depth,
          height,
          in,
          inAt,
          direct ? out : spare,
          direct ? to : Batch.PADDING);
    }
    if (!direct) {
      copy(spare, Batch.PADDING, out, to, height, length);
    }
  }

  private static void copy(Operand source, int from, Operand target, int to, int rows, int cols) {
    for (int i = 0; i < rows; i++) {
      Lanes.copy(
          source.data,
          from + i * source.down,
          source.across,
          target.data,
          to + i * target.down,
          target.across,
          cols);
    }
  }

  private void twoBySix(
      int firstA, int firstB, int depth, int rows, Operand in, int from, Operand result, int to) {
    int row1 = Math.min(1, rows - 1);
    DoubleVector s00 = fromArray(DOUBLES, in.data, from);
    DoubleVector s01 = fromArray(DOUBLES, in.data, from + TILE);
    DoubleVector s02 = fromArray(DOUBLES, in.data, from + 2 * TILE);
    DoubleVector s03 = fromArray(DOUBLES, in.data, from + 3 * TILE);
    DoubleVector s04 = fromArray(DOUBLES, in.data, from + 4 * TILE);
    DoubleVector s05 = fromArray(DOUBLES, in.data, from + 5 * TILE);
    int from1 = from + row1 * in.down;
    DoubleVector s10 = fromArray(DOUBLES, in.data, from1);
    DoubleVector s11 = fromArray(DOUBLES, in.data, from1 + TILE);
    DoubleVector s12 = fromArray(DOUBLES, in.data, from1 + 2 * TILE);
    DoubleVector s13 = fromArray(DOUBLES, in.data, from1 + 3 * TILE);
    DoubleVector s14 = fromArray(DOUBLES, in.data, from1 + 4 * TILE);
    DoubleVector s15 = fromArray(DOUBLES, in.data, from1 + 5 * TILE);
    double[] x = left.data;
    double[] y = right.data();
    int a1 = row1 * left.down;
    int step = left.across;
    for (int k = 0; k < depth; k++) {
      int i = firstA + k * step;
      int j = firstB + k * 6 * LANES;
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
    s00.intoArray(result.data, to);
    s01.intoArray(result.data, to + TILE);
    s02.intoArray(result.data, to + 2 * TILE);
    s03.intoArray(result.data, to + 3 * TILE);
    s04.intoArray(result.data, to + 4 * TILE);
    s05.intoArray(result.data, to + 5 * TILE);
    int to1 = to + row1 * result.down;
    s10.intoArray(result.data, to1);
    s11.intoArray(result.data, to1 + TILE);
    s12.intoArray(result.data, to1 + 2 * TILE);
    s13.intoArray(result.data, to1 + 3 * TILE);
    s14.intoArray(result.data, to1 + 4 * TILE);
    s15.intoArray(result.data, to1 + 5 * TILE);
  }

  private void threeByFour(
      int firstA, int firstB, int depth, int rows, Operand in, int from, Operand result, int to) {
    int row1 = Math.min(1, rows - 1);
    int row2 = Math.min(2, rows - 1);
    DoubleVector s00 = fromArray(DOUBLES, in.data, from);
    DoubleVector s01 = fromArray(DOUBLES, in.data, from + TILE);
    DoubleVector s02 = fromArray(DOUBLES, in.data, from + 2 * TILE);
    DoubleVector s03 = fromArray(DOUBLES, in.data, from + 3 * TILE);
    int from1 = from + row1 * in.down;
    DoubleVector s10 = fromArray(DOUBLES, in.data, from1);
    DoubleVector s11 = fromArray(DOUBLES, in.data, from1 + TILE);
    DoubleVector s12 = fromArray(DOUBLES, in.data, from1 + 2 * TILE);
    DoubleVector s13 = fromArray(DOUBLES, in.data, from1 + 3 * TILE);
    int from2 = from + row2 * in.down;
    DoubleVector s20 = fromArray(DOUBLES, in.data, from2);
    DoubleVector s21 = fromArray(DOUBLES, in.data, from2 + TILE);
    DoubleVector s22 = fromArray(DOUBLES, in.data, from2 + 2 * TILE);
    DoubleVector s23 = fromArray(DOUBLES, in.data, from2 + 3 * TILE);
    double[] x = left.data;
    double[] y = right.data();
    int a1 = row1 * left.down;
    int a2 = row2 * left.down;
    int step = left.across;
    for (int k = 0; k < depth; k++) {
      int i = firstA + k * step;
      int j = firstB + k * 4 * LANES;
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
    s00.intoArray(result.data, to);
    s01.intoArray(result.data, to + TILE);
    s02.intoArray(result.data, to + 2 * TILE);
    s03.intoArray(result.data, to + 3 * TILE);
    int to1 = to + row1 * result.down;
    s10.intoArray(result.data, to1);
    s11.intoArray(result.data, to1 + TILE);
    s12.intoArray(result.data, to1 + 2 * TILE);
    s13.intoArray(result.data, to1 + 3 * TILE);
    int to2 = to + row2 * result.down;
    s20.intoArray(result.data, to2);
    s21.intoArray(result.data, to2 + TILE);
    s22.intoArray(result.data, to2 + 2 * TILE);
    s23.intoArray(result.data, to2 + 3 * TILE);
  }
}
