package org.svar4j.internal.data.calendar;

import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Consecutive rows of a timeline. An end that the user chose stays put; an open end may move inward
 * to where the series exist.
 *
 * @param from the first row
 * @param to one past the last row
 */
public record Sample(int from, int to, boolean startChosen, boolean endChosen) {

  /** Returns all rows, with both ends open. */
  public static Sample all(int size) {
    return new Sample(0, size, false, false);
  }

  /** Returns the number of rows. */
  public int size() {
    return to - from;
  }

  /** Returns this sample as the whole of a table that was cut to it. */
  public Sample rebased() {
    return new Sample(0, size(), startChosen, endChosen);
  }

  /**
   * Returns this part of a larger sample, in which an open end is as chosen as the larger one's.
   */
  public Sample within(Sample outer) {
    return new Sample(from, to, startChosen || outer.startChosen, endChosen || outer.endChosen);
  }

  /** Moves each open end inward to the nearest complete row; empty if no row is complete. */
  public Optional<Sample> trimmed(IntPredicate isComplete) {
    int first = from;
    while (first < to && !isComplete.test(first)) {
      first++;
    }
    if (first == to) {
      return Optional.empty();
    }
    int end = to;
    while (!isComplete.test(end - 1)) {
      end--;
    }
    return Optional.of(
        new Sample(startChosen ? from : first, endChosen ? to : end, startChosen, endChosen));
  }
}
