package org.svar4j.internal.kernel.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.kernel.Available;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Dense;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.OnEveryBackend;

class StabilityTest {
  private final Random random = new Random(3);

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 7", "2, 2", "3, 4", "6, 3"})
  void agreesWithEigenvaluesCloseToTheCircleAndInAnyUnits(int n, int p) {
    double[] moduli = {0.1, 0.9, 0.999, 1 - 1e-6, 1 - 1e-8, 1 + 1e-8, 1 + 1e-6, 1.001, 1.2, 50};
    DMatrixRMaj[] draws = new DMatrixRMaj[4 * moduli.length];
    boolean[] expected = new boolean[draws.length];
    for (int draw = 0; draw < draws.length; draw++) {
      double modulus = moduli[draw % moduli.length];
      DMatrixRMaj a = withLargestRoot(Lags.random(random, n, p, 1), modulus);
      draws[draw] = Dense.rescaled(a, Dense.units(random, n, draw < 20 ? 0 : 40), 1, -1);
      expected[draw] = modulus < 1;
    }
    assertThat(verdicts(draws)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false",
    "-1, false",
    "1 0.5, false",
    "1 0.3 -0.7, false",
    "1 -1, false",
    "1 1, false",
    "-1 -1, false",
    "1 1 1, false",
    "1 1 0.3, false",
    "1 1 -1 -1, false",
    "1.0001 1.0001, false",
    "0 0 0, true",
    "0.999999999, true",
    "0.9999 0.9999, true",
    "0.99 0.99 0.99, true",
    "0.9 0.9 0.9 0.9, true"
  })
  void judgesUnitAndRepeatedRoots(String roots, boolean stable) {
    DMatrixRMaj a =
        Lags.withRoots(Arrays.stream(roots.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(verdicts(a)).containsExactly(stable);
  }

  @ParameterizedTest
  @CsvSource({"0.5, true", "0.999999, true", "1, false", "-1, false", "1.000001, false"})
  void looksPastTheEarlyGrowthOfJordanBlocks(double root, boolean stable) {
    DMatrixRMaj block =
        new DMatrixRMaj(new double[][] {{root, 1e6, 0}, {0, root, 1e6}, {0, 0, root}});
    assertThat(verdicts(block)).containsExactly(stable);
  }

  @Test
  void roundedUnitRootsAreUnstable() {
    DMatrixRMaj[] cycles = new DMatrixRMaj[50];
    DMatrixRMaj[] averages = new DMatrixRMaj[50];
    for (int draw = 0; draw < cycles.length; draw++) {
      cycles[draw] = new DMatrixRMaj(new double[][] {{2 * Math.cos(0.06 * (draw + 1)), -1}});
      DMatrixRMaj weights = new DMatrixRMaj(3, 6, true, random.doubles(18).toArray());
      averages[draw] = Dense.rescaled(weights, CommonOps_DDRM.sumRows(weights, null).data, -1, 0);
    }
    assertThat(verdicts(cycles)).containsOnly(false);
    assertThat(verdicts(averages)).containsOnly(false);
  }

  @OnEveryBackend
  void aWorkspaceForgetsItsLastBlockEvenIfThatFailed(Kernels kernels) {
    Batch lags =
        Lags.batch(
            Lags.withRoots(Double.NaN, 0), Lags.withRoots(0.99, 0.5), Lags.withRoots(1e200, 1));
    Companion companion = new Companion(kernels, lags, 3);
    boolean[] stable = new boolean[3];
    companion.testStability(stable, 3);
    assertThat(stable).containsExactly(false, true, false);
    Lags.batch(Lags.withRoots(0.9, 0), Lags.withRoots(1.01, 0.5), Lags.withRoots(0.2, 0.1))
        .copyTo(lags, 3);
    companion.testStability(stable, 3);
    assertThat(stable).containsExactly(true, false, true);
  }

  private static boolean[] verdicts(DMatrixRMaj... draws) {
    boolean[] stable = new boolean[draws.length];
    new Companion(Available.plain(), Lags.batch(draws), draws.length)
        .testStability(stable, draws.length);
    return stable;
  }

  /** Multiplying lag j by c^j multiplies every root by c. */
  private static DMatrixRMaj withLargestRoot(DMatrixRMaj a, double modulus) {
    var eigen = DecompositionFactory_DDRM.eig(a.numCols, false);
    assertThat(eigen.decompose(Lags.companion(a))).isTrue();
    double largest =
        IntStream.range(0, a.numCols)
            .mapToDouble(i -> eigen.getEigenvalue(i).getMagnitude())
            .max()
            .orElseThrow();
    double[] factors = new double[a.numCols];
    Arrays.setAll(factors, j -> Math.pow(modulus / largest, j / a.numRows + 1));
    return Dense.rescaled(a, factors, 0, 1);
  }
}
