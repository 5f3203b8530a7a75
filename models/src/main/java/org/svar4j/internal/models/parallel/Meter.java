package org.svar4j.internal.models.parallel;

import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;

/** How far one stage of a job has come. Workers add to it while another thread reads it. */
public final class Meter {
  private final String stage;
  private final long total;
  private final long started = System.nanoTime();
  private final LongAdder done = new LongAdder();
  private final LongAdder tries = new LongAdder();

  /** Starts the clock of a stage of {@code total} units. */
  public Meter(String stage, long total) {
    this.stage = stage;
    this.total = total;
  }

  public void add(long units, long triesMade) {
    done.add(units);
    tries.add(triesMade);
  }

  public String stage() {
    return stage;
  }

  public long total() {
    return total;
  }

  public long done() {
    return Math.min(total, done.sum());
  }

  public long tries() {
    return tries.sum();
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }
}
