package org.svar4j.internal.data.read;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.svar4j.internal.data.calendar.DateSpellings;
import org.svar4j.internal.data.calendar.DateSpellings.Order;

/** Tells the column of dates from the series. */
final class DateColumnFinder {
  private static final Set<String> HEADINGS =
      Set.of(
          "date",
          "dates",
          "datum",
          "fecha",
          "time",
          "period",
          "timeperiod",
          "obs",
          "observationdate",
          "year",
          "quarter",
          "month",
          "week",
          "day",
          "yyyy",
          "yyyyq",
          "yyyymm",
          "yyyymmdd");

  /** The days from one row to the next in daily or weekly, monthly, quarterly and annual data. */
  private static final int[][] DAYS_BETWEEN_ROWS = {{1, 7}, {28, 31}, {89, 92}, {365, 366}};

  private DateColumnFinder() {}

  /**
   * Finds a column spelt as dates, or else one whose heading says that its numbers are dates. Mere
   * row numbers come last.
   */
  static Optional<Column> find(List<Column> columns) {
    return columns.stream()
        .filter(column -> isDate(column.cell(0)) && !NumberReader.isValue(column.cell(0)))
        .findFirst()
        .or(
            () ->
                columns.stream()
                    .filter(DateColumnFinder::isHeadedAsDates)
                    .min(Comparator.comparing(Column::countsRows)));
  }

  static boolean isDate(String text) {
    return Arrays.stream(Order.values())
        .anyMatch(order -> DateSpellings.parse(text, order).isPresent());
  }

  /** Refuses numbers that run like dates, which would otherwise enter a model as a series. */
  static void requireNotDates(Column column) {
    List<String> cells = IntStream.range(0, column.size()).mapToObj(column::cell).toList();
    if (cells.size() < 3 || !cells.stream().allMatch(cell -> cell.matches("\\d{4,8}([.,]\\d+)?"))) {
      return;
    }
    double[] values =
        cells.stream().mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.'))).toArray();
    boolean years = within(values, 1600, 2200) && movesBy(values, 0, 1);
    boolean packed =
        cells.stream().allMatch(cell -> cell.length() > 4 && isDate(cell))
            && movesBy(values, 1, Integer.MAX_VALUE);
    boolean spreadsheetDays =
        within(values, 10_000, 80_000)
            && Arrays.stream(DAYS_BETWEEN_ROWS).anyMatch(days -> movesBy(values, days[0], days[1]));
    if (years || packed || spreadsheetDays) {
      throw column.error(
          0,
          "and the values below it look like dates. If they are, name the column 'date';"
              + " if not, add a column 'date' that holds the dates or the row numbers");
    }
  }

  private static boolean isHeadedAsDates(Column column) {
    return (column.index() == 0 && column.name().isEmpty())
        || HEADINGS.contains(column.name().toLowerCase(Locale.ROOT).replaceAll("[ _]", ""));
  }

  private static boolean within(double[] values, double least, double most) {
    return Arrays.stream(values).allMatch(value -> value >= least && value <= most);
  }

  private static boolean movesBy(double[] values, double least, double most) {
    double direction = Math.signum(values[values.length - 1] - values[0]);
    double[] steps = new double[values.length - 1];
    Arrays.setAll(steps, i -> direction * (values[i + 1] - values[i]));
    return direction != 0 && within(steps, least, most);
  }
}
