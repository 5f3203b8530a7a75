package org.svar4j.internal.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.svar4j.internal.bench.kernels.HotPath;
import org.svar4j.internal.bench.kernels.Workload;
import org.svar4j.internal.bench.measure.Compilation;
import org.svar4j.internal.bench.measure.Machine;

/** Nanoseconds a draw for each kernel, size and path, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"})
@Warmup(iterations = 1, time = 50, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class KernelBenchmark {
  /** The value of {@link #path} for EJML, or whatever stands in for it. */
  public static final String BASELINE = "baseline";

  @Param public HotPath kernel;

  @Param({"3", "4", "6", "10", "20", "35"})
  public int n;

  @Param({Machine.VECTOR, Machine.SCALAR, BASELINE})
  public String path;

  private Runnable block;
  private int blocks;

  /** This is the real warm-up. JMH's own iteration only warms its loop. */
  @Setup
  public void prepare() {
    Workload workload = kernel.at(n);
    block =
        path.equals(BASELINE)
            ? workload.baselineBlock()
            : workload.ours(Machine.kernels(path)).block();
    blocks = Workload.MOST_DRAWS / workload.capacity();
    Compilation.awaitKernel(block);
  }

  /** The results stay in arrays that outlive the call, so the compiler cannot drop the work. */
  @Benchmark
  @OperationsPerInvocation(Workload.MOST_DRAWS)
  public void draw() {
    for (int i = 0; i < blocks; i++) {
      block.run();
    }
  }
}
