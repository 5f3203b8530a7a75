package org.svar4j;

import java.util.function.Function;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Meter;

/** Cuts a whole batch into blocks that fit the cache, and shares them among threads. */
record BlockRunner(String backend, int threads) {
  private static final int BLOCKS_A_TASK = 16;

  /** Computes draws {@code first} onwards. */
  interface Block {
    void compute(int first, int count);
  }

  /** Makes one thread's workspace. */
  interface Workspace {
    Block open(Kernels kernels, int capacity);
  }

  /** Takes each draw's rough count of elements, and of multiply-adds for each element. */
  void run(int draws, long elements, double workEach, Workspace workspace) {
    int capacity = Batch.capacityFor(elements);
    int grain = capacity * BLOCKS_A_TASK;
    int tasks = (draws - 1) / grain + 1;
    Backend chosen = Backends.choose(backend, (double) draws * elements * workEach).backend();
    Function<Kernels, Engine.Worker> workers =
        kernels -> {
          Block block = workspace.open(kernels, capacity);
          return task -> {
            for (int first = task * grain;
                first < Math.min(draws, (task + 1) * grain);
                first += capacity) {
              Engine.checkCancelled();
              block.compute(first, Math.min(capacity, draws - first));
            }
            return true;
          };
        };
    if (tasks == 1) {
      // A caller's own sampler may come here at every step, so small batches start no thread.
      workers.apply(chosen.newKernels()).run(0);
    } else {
      new Engine(chosen, threads, meter -> {}).run(new Meter("computing", draws), tasks, workers);
    }
  }

  /** Points the slots at the first tries of draws {@code first} onwards. */
  static Streams point(Streams streams, int first, int count) {
    for (int slot = 0; slot < count; slot++) {
      streams.set(slot, (long) first + slot, 0);
    }
    return streams;
  }
}
