package org.svar4j.internal.data.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.calendar.Period;
import org.svar4j.internal.data.calendar.Timeline;
import org.svar4j.internal.data.table.Series;
import org.svar4j.internal.data.table.Table;

/** Reads a data file. Whatever could be read in two ways is refused, with its line and value. */
public final class TableReader {
  private TableReader() {}

  /** Returns the file's series, oldest row first. */
  public static Table read(Path file) {
    Layout layout = Layout.of(DelimitedText.parse(file.toString(), TextFile.read(file)));
    List<Period> periods = new ArrayList<>(layout.dates().map(DateReader::read).orElse(List.of()));
    boolean newestFirst = !periods.isEmpty() && DateReader.isNewestFirst(periods);
    if (newestFirst) {
      Collections.reverse(periods);
    }
    NumberReader numbers = NumberReader.of(layout.series());
    List<Series> series = new ArrayList<>();
    for (Column column : layout.series()) {
      double[] values = numbers.read(column);
      series.add(
          new Series(column.name(), file.toString(), newestFirst ? reversed(values) : values));
    }
    int rows = layout.series().get(0).size();
    return new Table(periods.isEmpty() ? Timeline.undated(rows) : timeline(file, periods), series);
  }

  private static Timeline timeline(Path file, List<Period> periods) {
    try {
      return Timeline.of(periods);
    } catch (DataException e) {
      throw new DataException(file + ": " + e.getMessage(), e);
    }
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }
}
