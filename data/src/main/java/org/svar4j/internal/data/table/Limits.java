package org.svar4j.internal.data.table;

import java.util.Locale;
import org.svar4j.internal.data.DataException;

/** The largest table that is accepted. It keeps a mistaken input from exhausting memory. */
public final class Limits {
  /** The most rows of data. */
  public static final int ROWS = 1_000_000;

  /** The most columns. */
  public static final int COLUMNS = 10_000;

  /** The most cells. */
  public static final int CELLS = 5_000_000;

  private Limits() {}

  /** Refuses a table past any limit, calling it by the given subject. */
  public static void requireShape(String subject, int rows, int columns) {
    require(subject, rows, ROWS, "rows");
    require(subject, columns, COLUMNS, "columns");
    require(subject, (long) rows * columns, CELLS, "cells");
  }

  /** Refuses a count past its limit. */
  public static void require(String subject, long count, int limit, String unit) {
    if (count > limit) {
      throw new DataException(
          String.format(Locale.ROOT, "%s: more than the limit of %,d %s", subject, limit, unit));
    }
  }
}
