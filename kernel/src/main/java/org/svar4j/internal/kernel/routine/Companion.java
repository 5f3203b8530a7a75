package org.svar4j.internal.kernel.routine;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * Powers of the companion matrix, whose first block row is A_1 to A_p (Lutkepohl 2005, equation
 * 2.1.8), and the stability test that they give.
 */
public final class Companion {
  /** A draw that the 2^36th power leaves open counts as unstable. */
  private static final int MOST_SQUARINGS = 36;

  /** A draw still open after so many has a root within some 1e-5 of the circle. */
  private static final int SURE_SQUARINGS = 20;

  /**
   * When roots cluster, the powers grow large before they shrink, and a square cancels. Its roots
   * then move by about 1e-16 times the 3/2 power of the sum of |P_ij P_ji|, which unlike a norm
   * ignores the units.
   */
  private static final double SURE_CANCELLATION = 1e6;

  private final Kernels kernels;
  private final int size;
  private final Batch[] lagMatrices;
  private final Batch[] topBlocks;
  private final Batch matrix;
  private final Batch[] powers;
  private final Batch[] transposes;
  private final Batch ones;
  private final Batch cancellation;
  private final boolean[] decided;
  private final boolean[] doubtful;

  /** Takes lags as {@link Kernels#responses} does. */
  public Companion(Kernels kernels, Batch lags, int capacity) {
    int n = lags.cols();
    this.kernels = kernels;
    size = lags.rows();
    matrix = Batch.of(size, size, capacity);
    lagMatrices = new Batch[size / n];
    topBlocks = new Batch[size / n];
    for (int lag = 0; lag < topBlocks.length; lag++) {
      lagMatrices[lag] = lags.rowRange(size - (lag + 1) * n, n).transposed();
      topBlocks[lag] = matrix.block(0, lag * n, n, n);
    }
    Batch shift = matrix.block(n, 0, size - n, size - n).diagonal();
    kernels.apply(Operation.COPY, Batch.constant(1), shift, capacity);
    powers = new Batch[] {Batch.of(size, size, capacity), Batch.of(size, size, capacity)};
    transposes = new Batch[] {powers[0].transposed(), powers[1].transposed(), matrix.transposed()};
    ones = Batch.constant(1).repeated(1, size);
    cancellation = Batch.of(1, size, capacity);
    decided = new boolean[capacity];
    doubtful = new boolean[capacity];
  }

  /**
   * Returns a power, by repeated squaring, in a batch that the next call overwrites. It loses
   * digits when several roots cluster near the unit circle.
   */
  public Batch power(long exponent, int count) {
    if (exponent == 0) {
      kernels.apply(Operation.COPY, Batch.ZEROS, powers[0], count);
      for (int i = 0; i < size * count; i++) {
        powers[0].set(i / size, i % size, i % size, 1);
      }
      return powers[0];
    }
    Batch power = load(count);
    for (long bit = Long.highestOneBit(exponent) >>> 1; bit != 0; bit >>>= 1) {
      power = times(power, power, count);
      if ((exponent & bit) != 0) {
        power = times(power, matrix, count);
      }
    }
    return power;
  }

  /**
   * Says of each draw whether all roots lie inside the unit circle. Some power has a norm below 1
   * if they do, and only then; a trace beyond the matrix's size proves that they do not. Ask {@link
   * #isDoubtful} before trusting a verdict.
   */
  public void testStability(boolean[] stable, int count) {
    Arrays.fill(stable, 0, count, false);
    Arrays.fill(decided, false);
    Arrays.fill(doubtful, false);
    Batch power = load(count);
    for (int squarings = 0; squarings < MOST_SQUARINGS; squarings++) {
      if (decide(power, stable, count)) {
        return;
      }
      noteDoubts(power, squarings, count);
      power = times(power, power, count);
    }
    decide(power, stable, count);
  }

  /** Returns whether rounding may have decided a draw's last test. */
  public boolean isDoubtful(int draw) {
    return doubtful[draw];
  }

  /** Returns the companion matrices of the last test or power. */
  public Batch matrix() {
    return matrix;
  }

  private void noteDoubts(Batch power, int squarings, int count) {
    int which = power.equals(powers[0]) ? 0 : power.equals(powers[1]) ? 1 : 2;
    Batch products = powers[which == 0 ? 1 : 0];
    kernels.apply(Operation.MULTIPLY, power, transposes[which], products, count);
    kernels.apply(Operation.ABS, products, products, count);
    kernels.multiply(ones, products, cancellation, count);
    for (int draw = 0; draw < count; draw++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += cancellation.get(draw, 0, j);
      }
      doubtful[draw] |= !decided[draw] && (squarings >= SURE_SQUARINGS || sum > SURE_CANCELLATION);
    }
  }

  private boolean decide(Batch power, boolean[] stable, int count) {
    boolean all = true;
    for (int draw = 0; draw < count; draw++) {
      if (!decided[draw]) {
        double trace = 0;
        double squares = 0;
        for (int i = 0; i < size; i++) {
          trace += power.get(draw, i, i);
          for (int j = 0; j < size && squares < 1; j++) {
            squares += power.get(draw, i, j) * power.get(draw, i, j);
          }
        }
        // Well under 1, so that the rounded powers of a unit root do not pass.
        stable[draw] = squares < 0.5;
        decided[draw] = stable[draw] || !(Math.abs(trace) <= size);
        all &= decided[draw];
      }
    }
    return all;
  }

  private Batch load(int count) {
    for (int lag = 0; lag < topBlocks.length; lag++) {
      kernels.apply(Operation.COPY, lagMatrices[lag], topBlocks[lag], count);
    }
    return matrix;
  }

  /** Writes to whichever workspace is not the left factor. */
  private Batch times(Batch left, Batch right, int count) {
    Batch product = left.equals(powers[0]) ? powers[1] : powers[0];
    kernels.multiply(left, right, product, count);
    return product;
  }
}
