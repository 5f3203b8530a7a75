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

/** Nanoseconds an accepted draw for whole jobs on one thread, summaries included. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class JobBenchmark extends SteadyJob {
  @Param public WholeJob job;

  @Param({Machine.VECTOR, Machine.SCALAR})
  public String path;

  private Supplier<List<Bands>> run;

  @Setup
  public void prepare(BenchmarkParams params) {
    run = compiled(job.prepare(path, 1), params);
  }

  @Benchmark
  @OperationsPerInvocation(100_000)
  public List<Bands> draw() {
    return run.get();
  }
}
