package org.svar4j;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.svar4j.internal.data.calendar.Timeline;
import org.svar4j.internal.data.formula.Variables;
import org.svar4j.internal.data.read.TableReader;
import org.svar4j.internal.data.table.Aggregation;
import org.svar4j.internal.data.table.Series;
import org.svar4j.internal.data.table.Table;
import org.svar4j.internal.data.table.Tables;

/**
 * Named series on common dates, oldest first. Immutable. A missing value is NaN.
 *
 * <pre>{@code
 * TimeSeries data =
 *     TimeSeries.read(Path.of("us-macro.csv"))
 *         .define(
 *             List.of(
 *                 Map.entry("growth", "400 * diff(log(realgdp))"),
 *                 Map.entry("rate", "tbilrate")),
 *             "1960Q1..2007Q4");
 * }</pre>
 *
 * <p>Every method reports bad input with an {@link InputException}.
 */
public final class TimeSeries {
  private final Table table;
  private final List<String> notes;

  TimeSeries(Table table) {
    this(table, List.of());
  }

  private TimeSeries(Table table, List<String> notes) {
    this.table = table;
    this.notes = notes;
  }

  /**
   * Reads a table from a text file or an .xlsx workbook, laid out as a publisher, a spreadsheet or
   * a statistics program left it. Whatever could be read in two ways is refused, with the name of
   * the {@linkplain ReadOptions option} that settles it. A file of dates alone gives no series.
   */
  public static TimeSeries read(Path file) {
    return read(file, ReadOptions.auto());
  }

  /** As {@link #read(Path)}, with what the file leaves open settled. */
  public static TimeSeries read(Path file, ReadOptions options) {
    TableReader.Result read =
        DataErrors.translate(() -> TableReader.read(file, options.settings()));
    return new TimeSeries(read.table(), read.notes());
  }

  /**
   * Reads files and joins them by date. A series is missing on the dates that its file lacks. The
   * files must have one frequency, and no name in common.
   */
  public static TimeSeries read(List<Path> files) {
    return joined(files.stream().map(TimeSeries::read).toList());
  }

  /**
   * Copies observations that have no dates. The rows are labelled 1, 2, ...
   *
   * @param rows one for each period, oldest first, with a value for each name
   */
  public static TimeSeries of(List<String> names, double[][] rows) {
    return from(() -> Tables.undated(names, rows));
  }

  /**
   * Copies observations of consecutive years, quarters or months.
   *
   * @param firstDate such as 1979, 1979Q4 or 1979-10, which also sets the frequency
   * @param rows one for each period, oldest first, with a value for each name
   */
  public static TimeSeries of(String firstDate, List<String> names, double[][] rows) {
    return from(() -> Tables.dated(firstDate, names, rows));
  }

  /**
   * Copies observations that have a date each, such as those of trading days.
   *
   * @param dates ascending, spelt as {@link #dates} returns them. Days that all mark weeks, months,
   *     quarters or years become those, as in a file.
   * @param rows one for each date, with a value for each name
   */
  public static TimeSeries of(List<String> dates, List<String> names, double[][] rows) {
    return from(() -> Tables.dated(dates, names, rows));
  }

  /** Returns the names of the series, in order. */
  public List<String> names() {
    return table.names();
  }

  /** Returns the date of each row, as 1979, 1979Q4, 1979-10 or 1979-10-06. */
  public List<String> dates() {
    return IntStream.range(0, size()).mapToObj(table.timeline()::label).toList();
  }

  /** Returns the number of rows. */
  public int size() {
    return table.timeline().size();
  }

  /**
   * Returns how often the series are observed: {@code annual}, {@code quarterly}, {@code monthly},
   * {@code weekly}, {@code daily} for any other days, or {@code undated}.
   */
  public String frequency() {
    return timeline().frequency().adjective();
  }

  /**
   * Returns what was left out or inferred when these series were read, such as a column of text, a
   * row of totals or the convention of the dates. Joining, converting and {@link #dropMissing} keep
   * the notes; other methods return series without them.
   */
  public List<String> notes() {
    return notes;
  }

  /**
   * Returns the transformation code, from 1 to 7, of each series that had one in its file, as in
   * FRED-MD and FRED-QD. The values are as they were in the file; variables that are computed from
   * them have no codes.
   */
  public Map<String, Integer> transformCodes() {
    Map<String, Integer> codes = new LinkedHashMap<>();
    for (Series series : table.series()) {
      if (series.transformCode() != Series.NO_CODE) {
        codes.put(series.name(), series.transformCode());
      }
    }
    return Collections.unmodifiableMap(codes);
  }

  /**
   * Returns a copy of one series. Here and in formulas, a name that no series has exactly may
   * differ from one in letter case, in accents, and in what stands between its words.
   */
  public double[] column(String name) {
    return DataErrors.translate(() -> table.get(name).toArray());
  }

  /** Returns the named series, in the order and the spelling given. */
  public TimeSeries select(String... names) {
    return from(() -> table.select(List.of(names)));
  }

  /**
   * Returns these series and the other's, on every date that either has. They must have one
   * frequency, and no name in common.
   */
  public TimeSeries join(TimeSeries other) {
    return joined(List.of(this, other));
  }

  /**
   * Converts to a lower frequency. A period that a series covers only in part is missing, but daily
   * data may skip holidays. Series that have the frequency already stay as they are.
   *
   * @param frequency {@code monthly}, {@code quarterly} or {@code annual}
   * @param method {@code mean}, {@code last}, {@code sum}, {@code compound} for returns such as
   *     0.05, or {@code compound_percent} for returns such as 5
   */
  public TimeSeries aggregate(String frequency, String method) {
    return new TimeSeries(
        DataErrors.translate(() -> Aggregation.of(table, frequency, method)), notes);
  }

  /**
   * Returns the dates on which every series has a value. This takes the holidays out of daily data;
   * at any other frequency it leaves gaps.
   */
  public TimeSeries dropMissing() {
    return new TimeSeries(DataErrors.translate(table::withoutMissing), notes);
  }

  /**
   * Returns the rows of a range. A model uses all of them, so a missing value among them is an
   * error there; only at an open end does it drop incomplete rows.
   *
   * @param range {@code "FROM..TO"}, both included; either may be left out. An end beyond the data
   *     is an error, except that the ends of daily data may be any days.
   */
  public TimeSeries sample(String range) {
    return from(() -> table.slice(table.locate(range)));
  }

  /**
   * Computes variables over the span in which all of them exist, or over the sample if one has been
   * chosen already.
   *
   * @see #define(List, String)
   */
  public TimeSeries define(List<Map.Entry<String, String>> variables) {
    return from(() -> Variables.define(table, variables, table.extent()));
  }

  /**
   * Computes variables, and returns only them, over a sample.
   *
   * <p>A formula is arithmetic ({@code + - * / ^}) over the series of this object, with {@code
   * log}, {@code exp}, {@code diff}, {@code lag(x, k)} and {@code lead(x, k)}, which may reach
   * outside the sample, and {@code demean}, {@code detrend} and {@code standardize}, which are
   * fitted over the sample. A name with spaces or signs goes in backquotes. Inside the sample, a
   * missing value, a gap in the dates or undefined arithmetic is an error.
   *
   * @param variables each variable's name and formula, in order
   * @param sample as for {@link #sample}; an open end is as far as all the variables exist
   */
  public TimeSeries define(List<Map.Entry<String, String>> variables, String sample) {
    return from(() -> Variables.define(table, variables, table.locate(sample)));
  }

  /**
   * As {@link #define(List)}, but keeps every row, and leaves a variable missing where its inputs
   * are. This suits regressions and instruments, which can do without some dates. {@code demean},
   * {@code detrend} and {@code standardize} are fitted to the rows that their argument has.
   */
  public TimeSeries defineWithGaps(List<Map.Entry<String, String>> variables) {
    return from(() -> Variables.defineWithGaps(table, variables, table.extent()));
  }

  /** As {@link #defineWithGaps(List)}, over a sample outside which formulas may reach. */
  public TimeSeries defineWithGaps(List<Map.Entry<String, String>> variables, String sample) {
    return from(() -> Variables.defineWithGaps(table, variables, table.locate(sample)));
  }

  /**
   * Makes each series stationary as its {@linkplain #transformCodes code} says: 1 the level, 2 its
   * difference, 3 its second difference, 4 to 6 the same of the log, and 7 the difference of the
   * growth rate. A series without a code stays as it is. Every row is kept, and a value is missing
   * where its inputs are, so choose the sample afterwards.
   */
  public TimeSeries transformed() {
    return transformed(Map.of());
  }

  /** As {@link #transformed()}, with codes by name that add to or replace the file's. */
  public TimeSeries transformed(Map<String, Integer> codes) {
    return Transformations.apply(this, codes);
  }

  Timeline timeline() {
    return table.timeline();
  }

  /** Drops leading and trailing rows that lack a value, except at an end that the user chose. */
  TimeSeries trimmed() {
    return from(table::trimmed);
  }

  /** Returns the values by row, refusing a missing value or a gap in the dates. */
  double[][] completeRows() {
    return DataErrors.translate(table::completeRows);
  }

  /** Returns these series on exactly the other's dates, missing where they have no row. */
  TimeSeries at(TimeSeries other) {
    return from(() -> table.at(other.table.timeline()));
  }

  private static TimeSeries joined(List<TimeSeries> all) {
    return new TimeSeries(
        DataErrors.translate(() -> Tables.join(all.stream().map(one -> one.table).toList())),
        all.stream().flatMap(one -> one.notes.stream()).distinct().toList());
  }

  private static TimeSeries from(Supplier<Table> work) {
    return new TimeSeries(DataErrors.translate(work));
  }
}
