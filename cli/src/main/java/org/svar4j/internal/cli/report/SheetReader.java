package org.svar4j.internal.cli.report;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads a table in one pass, keeping no more of it than the report can show. */
final class SheetReader {
  /** A simulation may run for millions of periods, and its start looks like the rest. */
  static final int MOST_PERIODS = 500;

  /** Columns of names, even where a name looks like a number. */
  static final Set<String> NAMES =
      Set.of(
          "shock",
          "variable",
          "component",
          "parameter",
          "regressor",
          "series",
          "group",
          "term",
          "asset",
          "spread");

  /** A table of two keys and one of these columns is a matrix. */
  private static final Set<String> MATRIX_CELLS = Set.of(Sheet.VALUE, "correlation");

  private static final Pattern NUMBER = Pattern.compile("-?(\\d+(\\.\\d+)?([Ee]-?\\d+)?|Inf)");

  /** The apostrophe that keeps a spreadsheet from running a name is no part of the name. */
  private static final Pattern DEFUSED = Pattern.compile("'\\p{javaWhitespace}*[=+@-]");

  /** Says how to read the ends of a confidence set. Only an interval can be drawn as a band. */
  private static final String SHAPE = "shape";

  private static final Set<String> REMARKS = Set.of(SHAPE, "per_unit_of");

  /** Tables of a few scattered dates, which a line would join falsely. */
  private static final Set<String> LISTS = Set.of("large_shocks");

  private final String name;
  private final List<String> header;
  private final String axis;
  private final List<String> keys;
  private final List<String> values;
  private final int[] keyPlaces;
  private final int[] valuePlaces;
  private final int axisPlace;
  private final int shapePlace;

  private final List<List<String>> rows = new ArrayList<>();
  private final Map<List<String>, Series> series = new LinkedHashMap<>();
  private final Map<List<String>, Integer> panels = new HashMap<>();
  private final Map<String, String> steps = new HashMap<>();
  private long rowCount;

  /** Tells keys from values by their places, their names and the first row. */
  private SheetReader(String name, List<String> header, List<String> first) {
    this.name = name;
    this.header = header;
    boolean isMatrix = header.size() == 3 && MATRIX_CELLS.contains(header.get(2));
    axis =
        Sheet.AXES.stream()
            .filter(column -> header.contains(column) && !LISTS.contains(name))
            .findFirst()
            .orElse(isMatrix ? header.get(1) : "");
    axisPlace = header.indexOf(axis);
    shapePlace = header.indexOf(SHAPE);
    keys = new ArrayList<>();
    values = new ArrayList<>();
    for (int i = 0; i < header.size() && axisPlace >= 0; i++) {
      String column = header.get(i);
      if (i != axisPlace && !REMARKS.contains(column)) {
        boolean isKey =
            i < axisPlace
                || NAMES.contains(column)
                || Sheet.OVERLAYS.contains(column)
                || (i < first.size() && !isNumberOrEmpty(first.get(i)));
        (isKey ? keys : values).add(column);
      }
    }
    keys.sort(Comparator.comparing(Sheet.OVERLAYS::contains));
    if (Sheet.isDecomposition(name, keys) && axis.equals(Sheet.DATE)) {
      values.retainAll(List.of(Sheet.ESTIMATE, Fans.MEDIAN)); // its chart has no bands
    }
    keyPlaces = keys.stream().mapToInt(header::indexOf).toArray();
    valuePlaces = values.stream().mapToInt(header::indexOf).toArray();
  }

  static Sheet read(String name, Path file) throws IOException {
    try (var parser = CSVFormat.RFC4180.parse(Files.newBufferedReader(file))) {
      Iterator<CSVRecord> records = parser.iterator();
      List<String> header = records.hasNext() ? texts(records.next()) : List.of();
      if (!records.hasNext()) {
        return new SheetReader(name, header, List.of()).sheet();
      }
      CSVRecord first = records.next();
      var reader = new SheetReader(name, header, first.toList());
      reader.add(first);
      records.forEachRemaining(reader::add);
      return reader.sheet();
    }
  }

  static boolean isNumberOrEmpty(String cell) {
    return cell.isEmpty() || NUMBER.matcher(cell).matches();
  }

  /** Returns NaN for a cell that holds no number. */
  static double number(String cell) {
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    try {
      return cell.endsWith("Inf")
          ? Double.parseDouble(cell + "inity")
          : NumberInput.parseDouble(cell, true);
    } catch (NumberFormatException text) {
      return Double.NaN;
    }
  }

  private void add(CSVRecord row) {
    if (rowCount++ < Grid.MOST_ROWS) {
      rows.add(texts(row));
    }
    if (axisPlace < 0) {
      return;
    }
    List<String> names = new ArrayList<>(keyPlaces.length);
    for (int place : keyPlaces) {
      names.add(text(row.get(place)));
    }
    Series one = series.get(names);
    if (one == null) {
      if (!hasRoomFor(names)) {
        return;
      }
      one = new Series(names, values);
      series.put(names, one);
    }
    if (axis.equals(Sheet.PERIOD) && one.steps().size() == MOST_PERIODS) {
      return;
    }
    boolean drawable = shapePlace < 0 || row.get(shapePlace).equals("interval");
    double[] numbers = new double[valuePlaces.length];
    for (int i = 0; i < numbers.length; i++) {
      boolean wanted = drawable || values.get(i).equals(Sheet.ESTIMATE);
      numbers[i] = wanted ? number(row.get(valuePlaces[i])) : Double.NaN;
    }
    one.add(steps.computeIfAbsent(row.get(axisPlace), SheetReader::text), numbers);
  }

  private boolean hasRoomFor(List<String> names) {
    int from = Sheet.isDecomposition(name, keys) ? 1 : 0;
    boolean overlaid = !keys.isEmpty() && Sheet.OVERLAYS.contains(keys.get(keys.size() - 1));
    List<String> panel = names.subList(from, names.size() - (overlaid ? 1 : 0));
    panels.putIfAbsent(panel, panels.size());
    return panels.getOrDefault(panel, 0) < Sheet.mostPanels(axis);
  }

  private Sheet sheet() {
    return new Sheet(
        name,
        header,
        rows,
        rowCount,
        axis,
        keys,
        values,
        List.copyOf(series.values()),
        panels.size());
  }

  private static List<String> texts(CSVRecord row) {
    return row.stream().map(SheetReader::text).toList();
  }

  private static String text(String cell) {
    return cell.startsWith("'") && DEFUSED.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
