package org.svar4j;

import java.util.function.Supplier;
import org.svar4j.internal.data.DataException;

/** Keeps the data module's exception from reaching users. */
final class DataErrors {
  private DataErrors() {}

  /** Returns what the work returns, reporting bad input as an {@link InputException}. */
  static <T> T translate(Supplier<T> work) {
    try {
      return work.get();
    } catch (DataException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }
}
