package org.svar4j.internal.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows one value under two keys as a matrix, with a column for each of the first key's names. */
final class CrossTable {
  /** So many fit across a page. */
  private static final int COLUMNS = 6;

  private CrossTable() {}

  static List<Grid> of(Sheet sheet, Wording wording) {
    List<Grid> grids = new ArrayList<>();
    List<Series> all = sheet.series();
    for (int first = 0; first < all.size(); first += COLUMNS) {
      List<Series> columns = all.subList(first, Math.min(all.size(), first + COLUMNS));
      String name = sheet.name() + (all.size() > COLUMNS ? "-" + (grids.size() + 1) : "");
      grids.add(grid(name, sheet, columns, wording));
    }
    return grids;
  }

  private static Grid grid(String name, Sheet sheet, List<Series> columns, Wording wording) {
    List<String> header = new ArrayList<>(List.of(Wording.column(sheet.axis())));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Series column : columns) {
      double[] values = column.column(sheet.header().get(2));
      for (int i = 0; i < values.length; i++) {
        List<String> row =
            rows.computeIfAbsent(
                column.steps().get(i),
                step -> new ArrayList<>(Collections.nCopies(columns.size() + 1, "")));
        row.set(0, wording.label(column.steps().get(i)));
        row.set(header.size(), Numbers.of(values[i]));
      }
      header.add(wording.label(column.lastKey()));
    }
    List<Boolean> isText = new ArrayList<>(Collections.nCopies(header.size(), false));
    isText.set(0, true);
    String caption =
        Wording.table(sheet.name())
            + ", with a column for each "
            + sheet.keys().get(0)
            + "."
            + (rows.size() > Grid.MOST_ROWS ? " The first " + Grid.MOST_ROWS + " rows." : "");
    return new Grid(
        name, caption, header, isText, rows.values().stream().limit(Grid.MOST_ROWS).toList());
  }
}
