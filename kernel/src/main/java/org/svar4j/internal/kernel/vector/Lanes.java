package org.svar4j.internal.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.svar4j.internal.kernel.Batch;

/** The vector width. C2 compiles vector code well only when the species is a constant. */
final class Lanes {
  /** The widest species of the CPU, but no wider than a tile. */
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  static final int COUNT = DOUBLES.length();

  private Lanes() {}

  /** Copies {@code count} vectors, each a step further on in each array. */
  static void copy(
      double[] source,
      int first,
      int sourceStep,
      double[] target,
      int start,
      int targetStep,
      int count) {
    for (int left = count, from = first, to = start;
        left > 0;
        left--, from += sourceStep, to += targetStep) {
      DoubleVector.fromArray(DOUBLES, source, from).intoArray(target, to);
    }
  }

  /** Repeats each value over a tile: on JDK 17 a load is cheaper than a broadcast from memory. */
  static double[] spread(double[] values) {
    double[] spread = new double[values.length * Batch.TILE];
    for (int i = 0; i < spread.length; i++) {
      spread[i] = values[i / Batch.TILE];
    }
    return spread;
  }
}
