package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.math.Elementary;

/**
 * The cosine and sine of an angle for each chain, spread over a block for {@link Kernels#combine}.
 */
final class Angles {
  static final double FULL_TURN = 2 * Math.PI;

  private final Batch values = Batch.of(1, 4, TILE);
  private final double[] known = new double[TILE];
  private final Batch cosine;
  private final Batch sine;
  private final Batch minusSine;
  private final Batch versine;

  Angles(int rows, int cols) {
    cosine = values.cell(0, 0).repeated(rows, cols);
    sine = values.cell(0, 1).repeated(rows, cols);
    minusSine = values.cell(0, 2).repeated(rows, cols);
    versine = values.cell(0, 3).repeated(rows, cols);
    Arrays.fill(known, Double.NaN);
  }

  Batch cosine() {
    return cosine;
  }

  Batch sine() {
    return sine;
  }

  Batch minusSine() {
    return minusSine;
  }

  /** Returns 1 less the cosine. */
  Batch versine() {
    return versine;
  }

  /** Takes angles within a full turn of zero, and doubles an eighth of each three times. */
  void set(double[] angles) {
    for (int lane = 0; lane < TILE; lane++) {
      if (angles[lane] != known[lane]) {
        known[lane] = angles[lane];
        double c = Elementary.smallCosine(angles[lane] / 8);
        double s = Elementary.smallSine(angles[lane] / 8);
        for (int i = 0; i < 3; i++) {
          double doubled = 2 * s * c;
          c = (c - s) * (c + s);
          s = doubled;
        }
        values.set(lane, 0, 0, c);
        values.set(lane, 0, 1, s);
        values.set(lane, 0, 2, -s);
        values.set(lane, 0, 3, 1 - c);
      }
    }
  }
}
