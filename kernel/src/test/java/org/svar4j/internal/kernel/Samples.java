package org.svar4j.internal.kernel;

import java.util.Random;

/** Random input for tests. */
public final class Samples {
  private Samples() {}

  public static double[][] normal(Random random, int rows, int cols) {
    double[][] matrix = new double[rows][cols];
    for (double[] row : matrix) {
      for (int j = 0; j < cols; j++) {
        row[j] = random.nextGaussian();
      }
    }
    return matrix;
  }

  /** Returns the first try of draws 0 to {@code count - 1}. */
  public static Streams streams(long seed, int count) {
    Streams streams = new Streams(seed, count);
    for (int slot = 0; slot < count; slot++) {
      streams.set(slot, slot, 0);
    }
    return streams;
  }
}
