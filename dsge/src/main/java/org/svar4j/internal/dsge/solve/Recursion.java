package org.svar4j.internal.dsge.solve;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * The linear recursion x' = A x + v over a stretch of periods, which is cut into spans of {@value
 * #SPAN} that run side by side. Each span is run once from zero, to learn what its own pushes leave
 * at its end. A power of A then carries the state from span to span, and each is run again from its
 * true start.
 *
 * <p>A series over a stretch is an array with a batch for each period of a span. Its rows are the
 * states, and span j is in column j / 8 of lane j % 8.
 */
final class Recursion {
  static final int SPAN = 8;

  private final Kernels kernels;
  private final Batch transition;
  private final double[][] leap;
  private final Batch[] pushes;
  private final Batch[] lagged;
  private final Batch ends;
  private double[] carried;
  private double[] next;

  /** Takes A, the series v that it reads, and the series of x before each push that it writes. */
  Recursion(Kernels kernels, double[][] transition, Batch[] pushes, Batch[] lagged) {
    int s = transition.length;
    this.kernels = kernels;
    this.transition = Batch.shared(transition);
    this.pushes = pushes;
    this.lagged = lagged;
    double[][] power = transition;
    for (int periods = 1; periods < SPAN; periods *= 2) {
      double[][] square = new double[s][s];
      Rows.multiply(power, power, square);
      power = square;
    }
    leap = power;
    ends = Batch.of(s, lagged[0].cols(), TILE);
    carried = new double[s];
    next = new double[s];
  }

  void restart() {
    Arrays.fill(carried, 0);
  }

  /** Goes on from the last call. */
  void run() {
    kernels.apply(Operation.COPY, Batch.ZEROS, lagged[0], TILE);
    runSpans();
    kernels.multiplyAdd(transition, lagged[SPAN - 1], pushes[SPAN - 1], ends, TILE);
    for (int span = 0; span < ends.cols() * TILE; span++) {
      carryOver(span % TILE, span / TILE);
    }
    runSpans();
  }

  private void runSpans() {
    for (int t = 1; t < SPAN; t++) {
      kernels.multiplyAdd(transition, lagged[t - 1], pushes[t - 1], lagged[t], TILE);
    }
  }

  private void carryOver(int lane, int column) {
    double[] start = carried;
    // Two sums at once hide the latency of each. An odd last row is done twice.
    for (int a = 0; a < start.length; a += 2) {
      int other = Math.min(a + 1, start.length - 1);
      lagged[0].set(lane, a, column, start[a]);
      lagged[0].set(lane, other, column, start[other]);
      double first = ends.get(lane, a, column);
      double second = ends.get(lane, other, column);
      for (int b = 0; b < start.length; b++) {
        first += leap[a][b] * start[b];
        second += leap[other][b] * start[b];
      }
      next[a] = first;
      next[other] = second;
    }
    carried = next;
    next = start;
  }
}
