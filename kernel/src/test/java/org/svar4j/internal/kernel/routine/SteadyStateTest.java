package org.svar4j.internal.kernel.routine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.svar4j.internal.kernel.Available;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Bits;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.OnEveryBackend;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Samples;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.inequality.BoundInequalities;
import org.svar4j.internal.kernel.inequality.Cell;
import org.svar4j.internal.kernel.inequality.Expression;
import org.svar4j.internal.kernel.inequality.Inequality;
import org.svar4j.internal.kernel.summary.BinBuffer;
import org.svar4j.internal.kernel.summary.Histogram;

/** Every routine, run block after block on one workspace, as a sampler runs them. */
class SteadyStateTest {
  private static final int N = 3;
  private static final int COUNT = 16;

  @Test
  void plainPathAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Pipeline pipeline = new Pipeline(Available.plain());
    assertThat(threads.getCurrentThreadAllocatedBytes()).as("the counter works").isPositive();
    // The least of several rounds, since the virtual machine itself allocates when it recompiles.
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int block = 0; block < 10; block++) {
        pipeline.run(block);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  /** Vector operations are library code at first, and machine instructions once they are hot. */
  @OnEveryBackend
  void bitsStayTheSameAsTheCodeIsCompiled(Kernels kernels) {
    Pipeline expected = new Pipeline(Available.plain());
    Pipeline actual = new Pipeline(kernels);
    expected.run(0);
    for (int block = 0; block < 3000; block++) {
      actual.run(block % 2);
      if (block % 2 == 0) {
        for (int i = 0; i < actual.results.size(); i++) {
          Bits.assertSame(
              "block " + block + ", result " + i,
              expected.results.get(i),
              actual.results.get(i),
              COUNT);
        }
        assertThat(Arrays.equals(actual.densities, expected.densities)).isTrue();
        assertThat(Arrays.equals(actual.stable, expected.stable)).isTrue();
      }
    }
  }

  private static final class Pipeline {
    private final Streams streams = new Streams(10, COUNT);
    private final double[] densities = new double[COUNT];
    private final boolean[] stable = new boolean[COUNT];
    private final List<Batch> results;
    private final Runnable[] steps;

    Pipeline(Kernels kernels) {
      Random random = new Random(11);
      Batch identity = Batch.shared(CommonOps_DDRM.identity(N).get2DData());
      InverseWishart wishart = new InverseWishart(kernels, identity, 12, COUNT);
      Batch factorTransposed = wishart.factor().transposed();
      MatrixNormal lags =
          new MatrixNormal(kernels, Batch.shared(new double[N][N]), identity, N, COUNT);
      Rotations rotations = new Rotations(kernels, N, N, COUNT);
      Batch paths = Batch.of(N, 4 * N, COUNT);
      Batch impacts = paths.colRange(0, N);
      Batch sums = Batch.of(N, N, COUNT);
      LongRun longRun = new LongRun(kernels, lags.values(), impacts, sums, COUNT);
      Batch shares = Batch.of(N, 4 * N, COUNT);
      VarianceShares decomposition = new VarianceShares(kernels, paths, shares, COUNT);
      Companion companion = new Companion(kernels, lags.values(), COUNT);
      Qr qr = new Qr(kernels, N, N, COUNT);
      Batch square = Batch.of(N, N, COUNT);
      double[][] data = Samples.normal(random, 5, N);
      LogLikelihood likelihood = new LogLikelihood(kernels, data, data, new int[5], 1, COUNT);
      kernels.apply(Operation.COPY, Batch.constant(2), likelihood.variances(), COUNT);
      kernels.apply(Operation.COPY, Batch.constant(5), likelihood.degreesOfFreedom(), COUNT);
      Expression<Cell> leaf = new Expression.Leaf<>(new Cell(1, 4));
      BoundInequalities tests =
          new BoundInequalities(
              kernels,
              List.of(
                  new Inequality<>(leaf, true),
                  new Inequality<>(new Expression.Abs<>(leaf), false)),
              paths,
              COUNT);
      Batch failure = Batch.of(1, 1, COUNT);
      Batch row = Batch.of(1, 2, COUNT);
      Batch grid = Batch.shared(new double[][] {{0.5, 0.5}, {1000, 9000}});
      Batch laneSums = Batch.of(1, 2, Batch.TILE);
      BinBuffer buffer = new BinBuffer(List.of(new Histogram(), new Histogram()), COUNT);
      long[] weights = new long[COUNT];
      results = List.of(paths, sums, shares, qr.q(), qr.r(), square, failure, row);
      steps =
          new Runnable[] {
            () -> wishart.draw(streams, COUNT),
            () -> lags.draw(streams, factorTransposed, COUNT),
            () -> rotations.draw(streams, COUNT),
            () -> kernels.multiply(rotations.columns(), factorTransposed, impacts, COUNT),
            () -> kernels.responses(lags.values(), paths, COUNT),
            () -> longRun.compute(COUNT),
            () -> decomposition.compute(COUNT),
            () -> companion.power(3, COUNT),
            () -> companion.testStability(stable, COUNT),
            () -> qr.decomposeAtAnyScale(impacts, COUNT),
            () -> kernels.multiply(wishart.factor(), factorTransposed, square, COUNT),
            () -> kernels.cholesky(square, square, COUNT),
            () -> kernels.combine(sums, square, impacts, impacts, likelihood.structural(), COUNT),
            () -> likelihood.gaussian(densities, COUNT),
            () -> likelihood.studentT(densities, COUNT),
            () -> tests.measure(failure, COUNT),
            () -> kernels.uniforms(streams, Purpose.GENERAL, 0, row, COUNT),
            () -> kernels.locate(grid, Histogram.BINS, failure, row, laneSums, COUNT),
            () -> buffer.open(weights, COUNT),
            () -> buffer.putLocated(row, COUNT),
            buffer::flush
          };
    }

    void run(int block) {
      for (int slot = 0; slot < COUNT; slot++) {
        streams.set(slot, block * COUNT + slot, 0);
      }
      for (Runnable step : steps) {
        step.run();
      }
    }
  }
}
