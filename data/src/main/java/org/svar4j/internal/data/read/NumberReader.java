package org.svar4j.internal.data.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.Spelling;

/** Reads the numbers of one file, which has one decimal mark throughout. */
final class NumberReader {
  private static final Set<String> MISSING_MARKS =
      Set.of(
          "", ".", "..", "...", ":", "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "#na",
          "<na>", "nan", "nd", "null", "none", "missing");

  /** The codes -99.99, -999, -9999 and so on, which some publishers use for a missing value. */
  private static final Pattern SENTINEL = Pattern.compile("-99[.,]990*|-9{3,}([.,](0+|9+0*))?");

  /** A sentinel passes as a value if the series itself comes this close to it. */
  private static final double NEAR_SENTINEL = 0.9;

  private final DecimalMark mark;

  /** The first cell that showed which mark the file uses. */
  private final Optional<String> evidence;

  private NumberReader(DecimalMark mark, Optional<String> evidence) {
    this.mark = mark;
    this.evidence = evidence;
  }

  /** Takes the decimal mark from the first number that can be read in only one way. */
  static NumberReader of(List<Column> columns) {
    for (Column column : columns) {
      for (int row = 0; row < column.size(); row++) {
        String cell = column.cell(row);
        boolean point = DecimalMark.POINT.fits(cell);
        if (point != DecimalMark.COMMA.fits(cell)) {
          return new NumberReader(
              point ? DecimalMark.POINT : DecimalMark.COMMA,
              Optional.of(Spelling.quote(cell) + " on line " + column.line(row)));
        }
      }
    }
    return new NumberReader(DecimalMark.POINT, Optional.empty());
  }

  /** Returns whether a cell could be a number or a missing value in some file. */
  static boolean isValue(String cell) {
    return isMissing(cell) || DecimalMark.POINT.fits(cell) || DecimalMark.COMMA.fits(cell);
  }

  /** Returns a column's values in the file's order, with NaN for those that are missing. */
  double[] read(Column column) {
    boolean hasDecimals =
        IntStream.range(0, column.size())
            .mapToObj(column::cell)
            .anyMatch(cell -> mark.isIn(cell) && !isMissing(cell));
    double[] values = new double[column.size()];
    Arrays.setAll(values, row -> read(column, row, hasDecimals));
    requireNoSentinel(column, values);
    return values;
  }

  private double read(Column column, int row, boolean columnHasDecimals) {
    String cell = column.cell(row);
    if (isMissing(cell)) {
      return Double.NaN;
    }
    if (!mark.fits(cell)) {
      throw column.error(
          row,
          mark.other().fits(cell)
              ? "has another decimal mark than " + evidence.orElseThrow()
              : "is not a number; write a plain number, or leave the cell empty if it is missing");
    }
    // Among decimals, a lone 1,234 is as likely a slip of the mark as a whole thousand.
    boolean doubtfulThousands =
        mark.other().isIn(cell)
            && mark.other().fits(cell)
            && (evidence.isEmpty() || columnHasDecimals);
    boolean doubtfulDecimals =
        evidence.isEmpty() && mark.isIn(cell) && !column.grid().decimalPointIsUsual();
    if (doubtfulThousands || doubtfulDecimals) {
      throw ambiguous(column, row);
    }
    double value = mark.parse(cell);
    if (Double.isInfinite(value)) {
      throw column.error(row, "is too large a number");
    }
    return value;
  }

  private static DataException ambiguous(Column column, int row) {
    String cell = column.cell(row);
    return column.error(
        row,
        ("may mean %s or %s; save the file with commas between cells, decimal points and no"
                + " thousands separators")
            .formatted(cell.replace(',', '.'), cell.replaceAll("[.,]", "")));
  }

  private static void requireNoSentinel(Column column, double[] values) {
    double lowestOther = 0;
    int suspect = -1;
    for (int row = 0; row < values.length; row++) {
      if (values[row] <= -99 && SENTINEL.matcher(column.cell(row)).matches()) {
        suspect = suspect < 0 || values[row] < values[suspect] ? row : suspect;
      } else if (values[row] < lowestOther) {
        lowestOther = values[row];
      }
    }
    if (suspect >= 0 && lowestOther > NEAR_SENTINEL * values[suspect]) {
      throw column.error(
          suspect,
          "looks like a code for a missing value. If it is, empty the cell; if not, write it as "
              + column.cell(suspect)
              + "e0");
    }
  }

  private static boolean isMissing(String cell) {
    return MISSING_MARKS.contains(cell.toLowerCase(Locale.ROOT));
  }
}
