package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import org.svar4j.internal.kernel.Batch;

/**
 * The right factor of a product for one vector of draws, copied into strips of 4 or 6 columns. In a
 * strip every load is at a constant distance from one index, which lets C2 merge their bounds
 * checks and keep the loop's few counters in registers. The last column repeats to fill the last
 * strip.
 */
final class Panels {
  private double[] data = new double[0];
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
    return Batch.PADDING + (firstCol * depth + row * width) * Lanes.COUNT;
  }

  /** Sets the size. The array grows to the largest product seen, and then stays. */
  void resize(int rows, int cols) {
    width = widthFor(cols);
    depth = rows;
    int needed = index(0, (cols + width - 1) / width * width);
    if (data.length < needed) {
      data = new double[needed];
    }
  }

  /** Copies the matrix that starts at {@code first}, with the given steps. */
  void pack(double[] source, int first, int down, int across, int cols) {
    double[] target = data;
    int step = width * Lanes.COUNT;
    for (int strip = 0; strip < cols; strip += width) {
      for (int j = 0; j < width; j++) {
        int from = first + Math.min(strip + j, cols - 1) * across;
        int to = index(0, strip) + j * Lanes.COUNT;
        for (int k = depth; k > 0; k--, from += down, to += step) {
          fromArray(DOUBLES, source, from).intoArray(target, to);
        }
      }
    }
  }
}
