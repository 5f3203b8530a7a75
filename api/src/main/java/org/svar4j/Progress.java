package org.svar4j;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.svar4j.internal.models.parallel.Meter;

/** How far one stage of a job has come. Immutable. */
public final class Progress {
  private final String stage;
  private final long done;
  private final long total;
  private final long tries;
  private final Duration elapsed;
  private final Optional<Duration> remaining;

  Progress(Meter meter) {
    stage = meter.stage();
    done = meter.done();
    total = meter.total();
    tries = meter.tries();
    elapsed = meter.elapsed();
    remaining = meter.remaining();
  }

  /** Returns what is being done, such as "drawing". The words are for people and may change. */
  public String stage() {
    return stage;
  }

  /** Returns how many units of this stage, usually draws, are done. */
  public long done() {
    return done;
  }

  /** Returns how many units this stage has. */
  public long total() {
    return total;
  }

  /** Returns the tries made in this stage; zero if it does not accept and reject. */
  public long tries() {
    return tries;
  }

  /** Returns the time since this stage began. */
  public Duration elapsed() {
    return elapsed;
  }

  /** Returns the draws found for each try, if tries have been made. */
  public OptionalDouble acceptanceRate() {
    return tries == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.min(1, (double) done / tries));
  }

  /** Returns the time that this stage still needs at its recent pace, once there is a pace. */
  public Optional<Duration> remaining() {
    return remaining;
  }
}
