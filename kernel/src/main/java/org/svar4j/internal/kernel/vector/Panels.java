package org.svar4j.internal.kernel.vector;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.svar4j.internal.kernel.Batch;

/**
 * The right factor of a product for one vector of draws, in strips of 4 or 6 columns. In a strip
 * every load is at a constant distance from one index, which lets C2 merge their bounds checks and
 * keep the loop's few counters in registers. The last column repeats to fill the last strip.
 */
final class Panels {
  private double[] copy = new double[0];
  private double[] data = copy;
  private int origin;
  private int width;
  private int depth;

  /** Returns the strip width, 4 or 6, that wastes less on so many columns. */
  static int widthFor(int cols) {
    return (cols + 3) / 4 * 4 < (cols + 5) / 6 * 6 ? 4 : 6;
  }

  double[] data() {
    return data;
  }

  /** Returns where a row of the strip that starts at a column begins. */
  int index(int row, int firstCol) {
    return origin + (firstCol * depth + row * width) * Lanes.COUNT;
  }

  /**
   * Takes the top left of a draw's matrix. The copy grows to the largest product seen, and stays.
   */
  void load(Batch matrix, int draw, int rows, int cols) {
    width = widthFor(cols);
    depth = rows;
    if (Lanes.COUNT == TILE
        && cols == width
        && matrix.colStep() == TILE
        && matrix.rowStep() == width * TILE) {
      data = matrix.data();
      origin = matrix.start(draw);
      return;
    }
    origin = Batch.PADDING;
    int needed = index(0, (cols + width - 1) / width * width);
    if (copy.length < needed) {
      copy = new double[needed];
    }
    data = copy;
    for (int strip = 0; strip < cols; strip += width) {
      for (int j = 0; j < width; j++) {
        int from = matrix.index(draw, 0, Math.min(strip + j, cols - 1));
        Lanes.copy(
            matrix.data(),
            from,
            matrix.rowStep(),
            copy,
            index(0, strip) + j * Lanes.COUNT,
            width * Lanes.COUNT,
            depth);
      }
    }
  }
}
