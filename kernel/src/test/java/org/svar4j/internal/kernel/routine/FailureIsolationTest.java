package org.svar4j.internal.kernel.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Bits;
import org.svar4j.internal.kernel.Dense;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.OnEveryBackend;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Samples;

/** A draw that fails is flagged, and changes no bit of its neighbours or of the next block. */
class FailureIsolationTest {
  private static final int N = 3;
  private static final int COUNT = 11;
  private static final double[][] NOT_A_NUMBER = {{4, 1, 1}, {Double.NaN, 4, 1}, {1, 1, 4}};
  private static final double[][] INFINITE = {
    {4, 1, 1}, {Double.POSITIVE_INFINITY, 4, 1}, {1, 1, 4}
  };

  /** Binds a routine to its input and output. */
  private interface Routine {
    Runnable on(Batch in, Batch out);
  }

  @OnEveryBackend
  void cholesky(Kernels kernels) {
    assertIsolated(
        (in, out) -> () -> kernels.cholesky(in, out, COUNT),
        factor -> Double.isNaN(factor[N - 1][N - 1]),
        new double[][] {{-1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        new double[][] {{1, 0, 0}, {0, 0, 0}, {0, 0, 1}},
        new double[][] {{1, 0, 1}, {0, 1, 0}, {1, 0, 1}},
        new double[][] {{1, 2, 0}, {2, 1, 0}, {0, 0, 1}});
    assertIsolated(
        (in, out) -> () -> kernels.cholesky(in, out, COUNT),
        FailureIsolationTest::isNotFinite,
        new double[][] {{Double.POSITIVE_INFINITY, 0, 0}, {0, 1, 0}, {0, 0, 1}});
  }

  @OnEveryBackend
  void qr(Kernels kernels) {
    assertIsolated(
        (in, out) -> {
          Qr qr = new Qr(kernels, N, N, COUNT);
          return () -> {
            qr.decomposeAtAnyScale(in, COUNT);
            kernels.multiply(qr.q(), qr.r(), out, COUNT);
          };
        },
        FailureIsolationTest::isNotFinite);
  }

  @OnEveryBackend
  void substitution(Kernels kernels) {
    assertIsolated(
        (in, out) -> () -> kernels.solveLower(in, in, out, COUNT),
        FailureIsolationTest::isNotFinite,
        new double[][] {{1, 0, 0}, {1, 0, 0}, {1, 1, 1}});
  }

  @OnEveryBackend
  void longRun(Kernels kernels) {
    assertIsolated(
        (in, out) -> {
          LongRun longRun = new LongRun(kernels, in, in, out, COUNT);
          return () -> longRun.compute(COUNT);
        },
        FailureIsolationTest::isNotFinite,
        new double[][] {{1, 0, 0}, {0, 0.5, 0}, {0, 0, 0.5}});
  }

  @OnEveryBackend
  void responsesAndShares(Kernels kernels) {
    assertIsolated(
        (in, out) -> {
          Batch paths = Batch.of(N, 4 * N, COUNT);
          VarianceShares shares = new VarianceShares(kernels, paths, paths, COUNT);
          return () -> {
            in.copyTo(paths.colRange(0, N), COUNT);
            kernels.responses(in, paths, COUNT);
            shares.compute(COUNT);
            paths.colRange(3 * N, N).copyTo(out, COUNT);
          };
        },
        FailureIsolationTest::isNotFinite,
        new double[][] {{1e100, 0, 0}, {0, 1, 0}, {0, 0, 1}});
  }

  @OnEveryBackend
  void likelihood(Kernels kernels) {
    double[][] data = Samples.normal(new Random(5), 7, N);
    assertIsolated(
        (in, out) -> {
          LogLikelihood likelihood = new LogLikelihood(kernels, data, data, new int[7], 1, COUNT);
          kernels.apply(Operation.COPY, Batch.constant(2), likelihood.variances(), COUNT);
          kernels.apply(Operation.COPY, Batch.constant(5), likelihood.degreesOfFreedom(), COUNT);
          double[] values = new double[COUNT];
          return () -> {
            in.copyTo(likelihood.structural(), COUNT);
            likelihood.studentT(values, COUNT);
            IntStream.range(0, COUNT).forEach(draw -> out.set(draw, 0, 0, values[draw]));
          };
        },
        FailureIsolationTest::isNotFinite,
        new double[][] {{1, 0, 0}, {1, 0, 0}, {1, 0, 1}});
  }

  private static void assertIsolated(
      Routine routine, Predicate<double[][]> flagged, double[][]... failures) {
    Random random = new Random(4);
    Batch sound =
        Dense.batch(
            Stream.generate(() -> Dense.outer(Dense.normal(random, N, 9)))
                .limit(COUNT)
                .toArray(DMatrixRMaj[]::new));
    Batch in = sound.copy(COUNT);
    Batch out = Batch.of(N, N, COUNT);
    Runnable computation = routine.on(in, out);
    computation.run();
    Batch expected = out.copy(COUNT);
    int victim = 0;
    for (double[][] failure :
        Stream.concat(Stream.of(NOT_A_NUMBER, INFINITE), Stream.of(failures)).toList()) {
      victim = (victim + 5) % COUNT;
      sound.copyTo(in, COUNT);
      in.write(victim, failure);
      computation.run();
      for (int draw = 0; draw < COUNT; draw++) {
        assertThat(flagged.test(out.read(draw)))
            .as(Arrays.deepToString(failure))
            .isEqualTo(draw == victim);
        if (draw != victim) {
          Bits.assertSameDraw("beside a failure", expected, out, draw);
        }
      }
    }
  }

  private static boolean isNotFinite(double[][] matrix) {
    return !Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }
}
