package org.svar4j.internal.bench.jmh;

import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.svar4j.Bands;
import org.svar4j.internal.bench.jobs.WholeJob;
import org.svar4j.internal.bench.measure.Machine;

/** Nanoseconds of wall time an accepted draw, for a million draws on one thread and on two. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ScalingBenchmark extends SteadyJob {
  @Param({"EXAMPLE", "SIMULATED_MONTHLY"})
  public WholeJob job;

  @Param({"1", "2"})
  public int threads;

  private Supplier<List<Bands>> run;

  @Setup
  public void prepare(BenchmarkParams params) {
    run = compiled(job.prepare(Machine.VECTOR, threads), params);
  }

  @Benchmark
  @OperationsPerInvocation(1_000_000)
  public List<Bands> draw() {
    return run.get();
  }
}
