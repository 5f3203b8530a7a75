package org.svar4j.internal.kernel.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.kernel.Available;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Bits;
import org.svar4j.internal.kernel.Dense;
import org.svar4j.internal.kernel.Laws;
import org.svar4j.internal.kernel.Samples;

class RotationsTest {
  private static final int DRAWS = 20_000;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 35, 64})
  void columnsAreOrthonormalAndDoNotDependOnHowManyAreDrawn(int n) {
    Batch whole = draw(n, n, 9);
    for (int draw = 0; draw < 9; draw++) {
      Dense.assertClose(
          Dense.outer(Dense.read(whole, draw)), CommonOps_DDRM.identity(n), 4 * n * Dense.EPSILON);
    }
    for (int m : new int[] {1, (n + 1) / 2, Math.max(1, n - 1)}) {
      Bits.assertSame("first columns", draw(n, m, 9), whole, 9);
    }
  }

  /** An element q of a uniform unit vector has (q + 1) / 2 ~ Beta((n - 1) / 2, (n - 1) / 2). */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7})
  void everyElementHasItsBetaMarginal(int n) {
    Batch q = draw(n, n, DRAWS);
    for (int i = 0; i < n * n; i++) {
      double[] shifted =
          Arrays.stream(Laws.across(q, i / n, i % n, DRAWS)).map(x -> (x + 1) / 2).toArray();
      Laws.assertFollows(shifted, BetaDistribution.of((n - 1) / 2.0, (n - 1) / 2.0), 50);
    }
  }

  /** Up to the nth, the moments of the trace are those of a standard normal variate. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7})
  void tracesHaveTheMomentsOfHaarMeasure(int n) {
    Batch q = draw(n, n, DRAWS);
    double[] normalMoments = {0, 1, 0, 3};
    for (int order = 1; order <= Math.min(n, 4); order++) {
      int power = order;
      Laws.assertMean(
          "moment " + order,
          DRAWS,
          j -> Math.pow(CommonOps_DDRM.trace(Dense.read(q, j)), power),
          normalMoments[order - 1]);
    }
    Laws.assertMean(
        "trace of the square",
        DRAWS,
        j -> CommonOps_DDRM.trace(Dense.times(Dense.read(q, j), Dense.read(q, j))),
        1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void everyPatternOfDiagonalSignsIsEquallyLikelyAndSoAreBothDeterminants(int n) {
    Batch q = draw(n, n, DRAWS);
    Laws.assertMean("determinant", DRAWS, j -> CommonOps_DDRM.det(Dense.read(q, j)), 0);
    long[] patterns = new long[1 << n];
    for (int draw = 0; draw < DRAWS; draw++) {
      int pattern = 0;
      for (int i = 0; i < n; i++) {
        pattern = 2 * pattern + (q.get(draw, i, i) > 0 ? 1 : 0);
      }
      patterns[pattern]++;
    }
    assertThat(ChiSquareTest.withDefaults().test(patterns).getPValue()).isGreaterThan(Laws.LEVEL);
  }

  private static Batch draw(int n, int m, int count) {
    Rotations rotations = new Rotations(Available.plain(), n, m, count);
    rotations.draw(Samples.streams(n, count), count);
    return rotations.columns();
  }
}
