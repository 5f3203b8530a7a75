package org.svar4j.internal.bench.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown table, padded so that it also reads well in a terminal. */
public final class Table {
  /** What a cell holds when there is nothing to say. */
  public static final String NONE = "-";

  private static final Pattern FIGURE = Pattern.compile("-|[-+]?[\\d.,]+%?");

  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... headings) {
    rows.add(List.of(headings));
  }

  /** Adds a row. Doubles are written by {@link #figure}. */
  public void add(Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double value
                        ? figure(value)
                        : cell.toString().replace("|", "\\|"))
            .toList());
  }

  /** Writes at least three digits of a number from 1 up, and {@link #NONE} for NaN. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    double size = Math.abs(value);
    int decimals = size == 0 || size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 3;
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  @Override
  public String toString() {
    List<StringBuilder> lines =
        Stream.generate(() -> new StringBuilder("|")).limit(rows.size() + 1L).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int at = column;
      List<String> cells = new ArrayList<>(rows.stream().map(row -> row.get(at)).toList());
      int width = Math.max(3, cells.stream().mapToInt(String::length).max().orElseThrow());
      boolean figures = cells.stream().skip(1).allMatch(FIGURE.asMatchPredicate());
      cells.add(1, "-".repeat(width - 1) + (figures ? ":" : "-"));
      for (int line = 0; line < cells.size(); line++) {
        lines
            .get(line)
            .append(String.format(" %" + (figures ? "" : "-") + width + "s |", cells.get(line)));
      }
    }
    return String.join("\n", lines) + "\n";
  }
}
