package org.svar4j.internal.data.read;

import java.util.List;
import org.svar4j.internal.data.DataException;

/**
 * The cells of a file as text, before anything is known of its layout. Every format is read into
 * this, so that layouts, dates and numbers are understood in one way.
 *
 * @param decimalPointIsUsual whether the format itself settles that 1.234 is not 1234
 */
record Grid(String file, List<Row> rows, boolean decimalPointIsUsual) {

  /** One row, with the line on which it starts, and its cells without surrounding spaces. */
  record Row(int line, List<String> cells) {
    /** Returns the number of cells up to the last that is not empty. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    boolean isBlank() {
      return width() == 0;
    }
  }

  DataException error(String fault) {
    return new DataException(file + ": " + fault);
  }

  DataException error(Row row, String fault) {
    return new DataException(file + ", line " + row.line() + ": " + fault);
  }
}
