package org.svar4j.internal.bench.results;

import java.util.Map;
import java.util.TreeMap;

/**
 * One result of a JMH run.
 *
 * @param nanos the time of an operation, whatever mode and unit the file used
 * @param bytes allocated by an operation; NaN if the gc profiler did not run
 */
public record Score(
    String benchmark,
    Map<String, String> params,
    String mode,
    int threads,
    double nanos,
    double bytes) {

  /** Returns what tells this result from the others, and matches it with those of another run. */
  public String key() {
    return benchmark
        + (params.isEmpty() ? "" : " " + new TreeMap<>(params))
        + " "
        + mode
        + (threads == 1 ? "" : ", " + threads + " threads");
  }
}
