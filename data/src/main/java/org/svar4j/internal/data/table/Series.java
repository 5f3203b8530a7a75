package org.svar4j.internal.data.table;

import java.util.Arrays;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.data.calendar.Sample;

/** One named column of finite values, with NaN for those that are missing. */
public final class Series {
  private final String name;
  private final String file;
  private final double[] values;

  /**
   * Takes over the array, which the caller must not change afterwards.
   *
   * @param file where the series was read, or empty
   */
  public Series(String name, String file, double[] values) {
    this.name = name;
    this.file = file;
    this.values = values;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns one value. */
  public double value(int row) {
    return values[row];
  }

  /** Returns a copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  /** Returns the series in a message: its name, and its file if it has one. */
  public String describe() {
    return "series " + Spelling.quote(name) + (file.isEmpty() ? "" : " in " + file);
  }

  String file() {
    return file;
  }

  Series slice(Sample sample) {
    return new Series(name, file, Arrays.copyOfRange(values, sample.from(), sample.to()));
  }

  /** Returns the values of the given rows, where row -1 is a missing value. */
  Series pick(int[] rows) {
    double[] picked =
        Arrays.stream(rows).mapToDouble(row -> row < 0 ? Double.NaN : values[row]).toArray();
    return new Series(name, file, picked);
  }
}
