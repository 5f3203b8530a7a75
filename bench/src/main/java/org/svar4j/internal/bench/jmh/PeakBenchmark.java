package org.svar4j.internal.bench.jmh;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.svar4j.internal.bench.measure.Compilation;

/** Nanoseconds a multiply-add when one core does nothing else: the floor for every kernel. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 1, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class PeakBenchmark {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Enough to hide the latency of two units; with the two factors they fit 16 registers. */
  private static final int ACCUMULATORS = 12;

  private static final int MULTIPLY_ADDS = ACCUMULATORS * 32_768;

  private final double[] values = new Random(1).doubles((ACCUMULATORS + 2L) * LANES).toArray();
  private final double[] sums = new double[LANES];

  @Setup
  public void prepare() {
    Compilation.awaitKernel(this::multiplyAdd);
  }

  @Benchmark
  @OperationsPerInvocation(MULTIPLY_ADDS)
  public void multiplyAdd() {
    DoubleVector x = DoubleVector.fromArray(SPECIES, values, 12 * LANES);
    DoubleVector y = DoubleVector.fromArray(SPECIES, values, 13 * LANES);
    DoubleVector a = DoubleVector.fromArray(SPECIES, values, 0);
    DoubleVector b = DoubleVector.fromArray(SPECIES, values, LANES);
    DoubleVector c = DoubleVector.fromArray(SPECIES, values, 2 * LANES);
    DoubleVector d = DoubleVector.fromArray(SPECIES, values, 3 * LANES);
    DoubleVector e = DoubleVector.fromArray(SPECIES, values, 4 * LANES);
    DoubleVector f = DoubleVector.fromArray(SPECIES, values, 5 * LANES);
    DoubleVector g = DoubleVector.fromArray(SPECIES, values, 6 * LANES);
    DoubleVector h = DoubleVector.fromArray(SPECIES, values, 7 * LANES);
    DoubleVector i = DoubleVector.fromArray(SPECIES, values, 8 * LANES);
    DoubleVector j = DoubleVector.fromArray(SPECIES, values, 9 * LANES);
    DoubleVector k = DoubleVector.fromArray(SPECIES, values, 10 * LANES);
    DoubleVector l = DoubleVector.fromArray(SPECIES, values, 11 * LANES);
    for (int step = 0; step < MULTIPLY_ADDS / ACCUMULATORS / LANES; step++) {
      a = x.fma(y, a);
      b = x.fma(y, b);
      c = x.fma(y, c);
      d = x.fma(y, d);
      e = x.fma(y, e);
      f = x.fma(y, f);
      g = x.fma(y, g);
      h = x.fma(y, h);
      i = x.fma(y, i);
      j = x.fma(y, j);
      k = x.fma(y, k);
      l = x.fma(y, l);
    }
    a.fma(b, c).fma(d, e).fma(f, g).fma(h, i).fma(j, k).add(l).intoArray(sums, 0);
  }
}
