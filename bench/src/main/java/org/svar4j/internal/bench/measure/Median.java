package org.svar4j.internal.bench.measure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.svar4j.internal.kernel.summary.SortedSample;

/** The summary of repeated timings that a few disturbed ones do not move. */
public final class Median {
  private Median() {}

  public static <T> double of(List<T> samples, ToDoubleFunction<T> figure) {
    return new SortedSample(samples.stream().mapToDouble(figure).toArray()).quantile(0.5);
  }
}
