package org.svar4j.internal.bench.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.svar4j.internal.bench.measure.Allocation;
import org.svar4j.internal.bench.measure.Median;

/**
 * Times two tasks in alternating slices. Whatever slows the machine for a while slows both sides of
 * a round, and the median sets aside the rounds in which it struck only one.
 *
 * @param clock nanoseconds of CPU time, which stand still while another process has the core
 * @param sliceNanos the least length of a slice
 */
record Race(LongSupplier clock, long sliceNanos, int rounds) {

  /** Takes tasks that each make so many draws. The bytes are ours, on this thread. */
  Reading run(Runnable ours, Runnable baseline, int draws) {
    int ourCalls = callsToFillSlice(ours);
    int baselineCalls = callsToFillSlice(baseline);
    List<Reading> readings = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      long before = Allocation.byThisThread();
      double ourNanos = (double) time(ours, ourCalls) / ourCalls / draws;
      double bytes = (double) (Allocation.byThisThread() - before) / ourCalls / draws;
      double baselineNanos = (double) time(baseline, baselineCalls) / baselineCalls / draws;
      readings.add(new Reading(ourNanos, baselineNanos, baselineNanos / ourNanos, bytes));
    }
    return new Reading(
        Median.of(readings, Reading::ourNanos),
        Median.of(readings, Reading::baselineNanos),
        Median.of(readings, Reading::ratio),
        Median.of(readings, Reading::bytes));
  }

  private int callsToFillSlice(Runnable task) {
    int calls = 1;
    while (time(task, calls) < sliceNanos) {
      calls = Math.multiplyExact(calls, 2);
    }
    return calls;
  }

  private long time(Runnable task, int calls) {
    long start = clock.getAsLong();
    for (int call = 0; call < calls; call++) {
      task.run();
    }
    return clock.getAsLong() - start;
  }
}
