package org.svar4j.internal.models.uncertainty;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.svar4j.internal.models.scheme.Basis;

/** The first autocorrelation of a series with gaps. */
public final class Persistence {
  private Persistence() {}

  /**
   * Correlates each value with the one before. Unlike the usual estimate, this gives a trend 1
   * however short the sample. It is NaN if the pairs do not vary.
   */
  public static double of(double[] values) {
    int[] dates =
        IntStream.range(1, values.length)
            .filter(t -> !Double.isNaN(values[t - 1]) && !Double.isNaN(values[t]))
            .toArray();
    double[] now = centred(Arrays.stream(dates).mapToDouble(t -> values[t]).toArray());
    double[] before = centred(Arrays.stream(dates).mapToDouble(t -> values[t - 1]).toArray());
    return Basis.dot(now, before) / Basis.length(now) / Basis.length(before);
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
