package org.svar4j.internal.kernel.vector;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Batch.Shape;

/** Covers a matrix product with {@link Patches}. */
final class Product extends Stage {
  private final Patches patches = new Patches();
  private Batch addend = Batch.ZEROS;

  void multiplyAdd(Batch a, Batch b, Batch plus, Batch out, int count) {
    addend = plus;
    launch(a, b, out, count);
  }

  /** Works on the transposed product, b'a', when that takes fewer patches. */
  @Override
  void run(Batch a, Batch b, Batch out, int count) {
    boolean flip = cost(out.cols(), out.rows()) < cost(out.rows(), out.cols());
    Batch left = flip ? b : a;
    Batch right = flip ? a : b;
    patches.left().set(left, flip);
    patches.right().set(right, flip);
    patches.addend().set(addend, flip);
    patches.out().set(out, flip);
    Shape leftShape = flip ? left.shape().mirrored() : left.shape();
    Shape rightShape = flip ? right.shape().mirrored() : right.shape();
    int rows = flip ? out.cols() : out.rows();
    int cols = flip ? out.rows() : out.cols();
    int height = rows == 1 ? 1 : 4;
    int width = rows == 1 ? 6 : 3;
    for (int draw = 0; draw < count; draw += Lanes.COUNT) {
      for (int i = 0; i < rows; i += height) {
        for (int j = 0; j < cols; j += width) {
          int first = Math.max(leftShape == Shape.UPPER ? i : 0, rightShape == Shape.LOWER ? j : 0);
          int end = Math.min(a.cols(), leftShape == Shape.LOWER ? i + height : Integer.MAX_VALUE);
          end = Math.min(end, rightShape == Shape.UPPER ? j + width : Integer.MAX_VALUE);
          int firstA = left.start(draw) + patches.left().offset(i, first);
          int firstB = right.start(draw) + patches.right().offset(first, j);
          int from = addend.start(draw) + patches.addend().offset(i, j);
          int to = out.start(draw) + patches.out().offset(i, j);
          if (rows == 1) {
            patches.narrow(firstA, firstB, from, to, cols - j, end - first);
          } else {
            patches.wide(firstA, firstB, from, to, rows - i, cols - j, end - first);
          }
        }
      }
    }
  }

  /** Counts multiply-adds for each step of the inner index, repeated edges included. */
  private static int cost(int rows, int cols) {
    return rows == 1 ? (cols + 5) / 6 * 6 : (rows + 3) / 4 * ((cols + 2) / 3) * 12;
  }
}
