package org.svar4j.internal.kernel;

import static org.assertj.core.api.Assertions.fail;

/** Exact comparison of batches. The two zeros differ; all NaNs are alike. */
public final class Bits {
  private Bits() {}

  public static void assertSame(String context, Batch expected, Batch actual, int count) {
    for (int draw = 0; draw < count; draw++) {
      assertSameDraw(context, expected, actual, draw);
    }
  }

  public static void assertSameDraw(String context, Batch expected, Batch actual, int draw) {
    for (int i = 0; i < expected.rows(); i++) {
      for (int j = 0; j < expected.cols(); j++) {
        double want = expected.get(draw, i, j);
        double got = actual.get(draw, i, j);
        if (Double.compare(want, got) != 0) {
          fail(
              "%s: element (%d, %d) of %d by %d, draw %d, is %s and not %s",
              context, i, j, expected.rows(), expected.cols(), draw, got, want);
        }
      }
    }
  }
}
