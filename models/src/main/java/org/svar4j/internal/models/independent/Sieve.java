package org.svar4j.internal.models.independent;

import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.parallel.Engine;

/** Passes tries through the screen, and packs the survivors into full blocks for the trial. */
final class Sieve {
  /** Hears of each accepted try, in the order in which they were offered. */
  interface Listener {
    void accepted(long draw, long tryNumber, double logWeight);
  }

  private final Screen screen;
  private final @Nullable Trial trial;
  private final Listener listener;
  private int offered;
  private int survivors;

  Sieve(Kernels kernels, Plan plan, Listener listener) {
    screen = new Screen(kernels, plan);
    trial = plan.isDecidedByScreen() ? null : new Trial(kernels, plan);
    this.listener = listener;
  }

  void offer(long draw, long tryNumber) {
    screen.streams().set(offered++, draw, tryNumber);
    if (offered == screen.capacity()) {
      runScreen();
    }
  }

  /** Decides every try offered so far. */
  void flush() {
    if (offered > 0) {
      runScreen();
    }
    if (trial != null && survivors > 0) {
      runTrial(trial);
    }
  }

  private void runScreen() {
    Engine.checkCancelled();
    screen.run(offered);
    long[] draws = screen.streams().draws();
    long[] tries = screen.streams().tries();
    for (int slot = 0; slot < offered; slot++) {
      if (!screen.passed(slot)) {
        continue;
      }
      if (trial == null) {
        listener.accepted(draws[slot], tries[slot], 0);
      } else {
        trial.tries().streams().set(survivors++, draws[slot], tries[slot]);
        if (survivors == trial.tries().capacity()) {
          runTrial(trial);
        }
      }
    }
    offered = 0;
  }

  private void runTrial(Trial full) {
    full.run(survivors);
    Streams streams = full.tries().streams();
    for (int slot = 0; slot < survivors; slot++) {
      if (full.passed(slot)) {
        listener.accepted(
            streams.draws()[slot], streams.tries()[slot], full.tries().logWeight(slot));
      }
    }
    survivors = 0;
  }
}
