package org.svar4j.internal.bench.measure;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.svar4j.internal.models.summary.Distribution;

/**
 * Runs a task until the JIT compiler has finished with it. No fixed time would do: vector code is
 * many times slower until C2 has compiled it, and a busy machine delays that without limit.
 */
public final class Compilation {
  private static final long WINDOW_NANOS = 100_000_000;
  private static final long MOST_NANOS = 20_000_000_000L;

  /** Uncompiled vector code allocates, so a task that does gets longer to prove that it is done. */
  private static final long QUIET_NANOS_IF_ALLOCATING = 1_500_000_000;

  /** Few draws, yet too many to be stored, so that they take the steps of a large run. */
  private static final int JOB_DRAWS = 2 * Distribution.MOST_EXACT_DRAWS;

  private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();

  private Compilation() {}

  /** Waits for a task that works on this thread and should come to allocate nothing. */
  public static void awaitKernel(Runnable task) {
    long deadline = System.nanoTime() + MOST_NANOS;
    long quietSince = System.nanoTime();
    while (System.nanoTime() < deadline) {
      long compiled = COMPILER.getTotalCompilationTime();
      long elsewhere = otherThreadsNanos();
      long bytes = Allocation.byThisThread();
      long window = repeat(task);
      boolean allocates = Allocation.byThisThread() != bytes;
      // The compiler reports only what it has finished; a long compilation shows as CPU time.
      if (COMPILER.getTotalCompilationTime() - compiled > 1
          || otherThreadsNanos() - elsewhere > window / 8) {
        quietSince = System.nanoTime();
      } else if (!allocates || System.nanoTime() - quietSince > QUIET_NANOS_IF_ALLOCATING) {
        return;
      }
    }
  }

  /** Waits for a whole job, until the compiler takes under 2% of the time for half a second. */
  public static void awaitJob(IntConsumer job) {
    Runnable task = () -> job.accept(JOB_DRAWS);
    long deadline = System.nanoTime() + MOST_NANOS;
    for (long quiet = 0; quiet < 5 * WINDOW_NANOS && System.nanoTime() < deadline; ) {
      long compiled = COMPILER.getTotalCompilationTime();
      long window = repeat(task);
      long compiling = TimeUnit.MILLISECONDS.toNanos(COMPILER.getTotalCompilationTime() - compiled);
      quiet = compiling > window / 50 ? 0 : quiet + window;
    }
  }

  /** Repeats the task for at least one window, and returns how long that took. */
  private static long repeat(Runnable task) {
    long start = System.nanoTime();
    do {
      task.run();
    } while (System.nanoTime() - start < WINDOW_NANOS);
    return System.nanoTime() - start;
  }

  private static long otherThreadsNanos() {
    return Machine.processCpuNanos() - Machine.threadCpuNanos();
  }
}
