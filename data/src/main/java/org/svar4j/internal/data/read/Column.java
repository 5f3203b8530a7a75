package org.svar4j.internal.data.read;

import java.util.List;
import java.util.stream.IntStream;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.data.read.Grid.Row;

/**
 * One column of a grid, under its heading.
 *
 * @param index its place in the grid, from 0
 * @param rows the rows of data, in the file's order
 */
record Column(Grid grid, int index, String name, List<Row> rows) {

  int size() {
    return rows.size();
  }

  String cell(int row) {
    return rows.get(row).cells().get(index);
  }

  int line(int row) {
    return rows.get(row).line();
  }

  /** Returns whether the cells only count the rows, from 0 as pandas does or from 1 as R does. */
  boolean countsRows() {
    int first = cell(0).equals("0") ? 0 : 1;
    return IntStream.range(0, size())
        .allMatch(row -> cell(row).equals(Integer.toString(first + row)));
  }

  /** Returns an error that names the file, line, value and column, followed by the fault. */
  DataException error(int row, String fault) {
    String column = name.isEmpty() ? Integer.toString(index + 1) : Spelling.quote(name);
    return grid.error(
        rows.get(row), Spelling.quote(cell(row)) + " in column " + column + " " + fault);
  }
}
