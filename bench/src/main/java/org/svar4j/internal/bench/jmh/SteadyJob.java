package org.svar4j.internal.bench.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.svar4j.Bands;
import org.svar4j.internal.bench.jobs.WholeJob;
import org.svar4j.internal.bench.measure.Compilation;

/** The settings and the warm-up of benchmarks in which one call is a whole job. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"})
// The gc profiler charges the set-up's garbage to the first iteration, so that must not count.
@Warmup(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 1)
public abstract class SteadyJob {

  /** Returns the job once it is compiled. An operation is a draw, so JMH's -opi sets the size. */
  static Supplier<List<Bands>> compiled(WholeJob.Prepared job, BenchmarkParams params) {
    Compilation.awaitJob(job::run);
    int draws = params.getOpsPerInvocation();
    return () -> job.run(draws);
  }
}
