package org.svar4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;

/**
 * Tests of a sample's distribution. With fixed seeds they always give the same verdict; the levels
 * are such that a sound sampler on other seeds would fail one of the suite's once in a thousand.
 */
public final class Laws {
  public static final double LEVEL = 1e-6;
  private static final double STANDARD_ERRORS = 4.9;

  private Laws() {}

  /** Pearson's test on equally likely bins. */
  public static void assertFollows(double[] sample, ContinuousDistribution law, int bins) {
    long[] counts = new long[bins];
    for (double value : sample) {
      if (!Double.isFinite(value)) {
        fail("the sample holds " + value);
      }
      counts[Math.min(bins - 1, (int) (law.cumulativeProbability(value) * bins))]++;
    }
    assertThat(ChiSquareTest.withDefaults().test(counts).getPValue())
        .as("p-value")
        .isGreaterThan(LEVEL);
  }

  /** Tests the mean of independent terms against their own standard error. */
  public static void assertMean(String what, int count, IntToDoubleFunction term, double expected) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      double deviation = term.applyAsDouble(i) - expected;
      sum += deviation;
      squares += deviation * deviation;
    }
    double error = Math.sqrt((squares - sum * sum / count) / (count - 1) / count);
    assertThat(expected + sum / count)
        .as(what)
        .isCloseTo(expected, within(STANDARD_ERRORS * error));
  }

  /** Returns one element of each draw. */
  public static double[] across(Batch batch, int row, int col, int count) {
    return IntStream.range(0, count).mapToDouble(draw -> batch.get(draw, row, col)).toArray();
  }
}
