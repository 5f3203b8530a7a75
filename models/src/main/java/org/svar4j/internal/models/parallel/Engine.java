package org.svar4j.internal.models.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Kernels;

/**
 * Runs numbered tasks on threads of its own, while the calling thread reports progress.
 * Interrupting the calling thread stops them all and throws {@link CancellationException}.
 */
public record Engine(Backend backend, int threads, Consumer<Meter> listener) {
  private static final long REPORT_MILLIS = 100;

  /** One thread's workspace. It is given tasks in increasing order. */
  public interface Worker {
    /** Does a task, and returns false if no later task is worth starting. */
    boolean run(int task);

    /** Hands over whatever the worker has held back. */
    default void finish() {}
  }

  /** Throws if this thread should stop. Workers call it between blocks. */
  public static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was interrupted");
    }
  }

  /** Returns when the tasks are done and every thread has ended; rethrows a worker's failure. */
  public void run(Meter meter, int tasks, Function<Kernels, Worker> workers) {
    checkCancelled();
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Thread> crew = new ArrayList<>();
    for (int i = 0; i < Math.min(threads, tasks); i++) {
      Thread thread =
          new Thread(() -> work(workers.apply(backend.newKernels()), next, tasks), "svar4j-" + i);
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((ended, cause) -> failure.compareAndSet(null, cause));
      crew.add(thread);
    }
    try {
      crew.forEach(Thread::start);
      for (Thread thread : crew) {
        while (thread.isAlive() && failure.get() == null) {
          thread.join(REPORT_MILLIS);
          listener.accept(meter);
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      stop(crew);
    }
    checkCancelled();
    Throwable cause = failure.get();
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause != null) {
      throw cause instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(cause);
    }
  }

  private static void work(Worker worker, AtomicInteger next, int tasks) {
    for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
      checkCancelled();
      if (!worker.run(task)) {
        break;
      }
    }
    worker.finish();
  }

  private static void stop(List<Thread> crew) {
    boolean interrupted = Thread.interrupted();
    crew.forEach(Thread::interrupt);
    for (Thread thread : crew) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException again) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
