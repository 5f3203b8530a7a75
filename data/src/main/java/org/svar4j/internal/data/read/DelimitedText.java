package org.svar4j.internal.data.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.read.Grid.Row;
import org.svar4j.internal.data.table.Limits;

/** Splits text separated by commas, semicolons or tabs into a grid. */
final class DelimitedText {
  private static final Pattern EXCEL_SEPARATOR_LINE = Pattern.compile("\"?sep=([,;\t|])\"?(?=\n)");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final int LINES_INSPECTED = 100;
  private static final char NO_BREAK_SPACE = 0xA0;
  private static final char NARROW_NO_BREAK_SPACE = 0x202F;

  private DelimitedText() {}

  static Grid parse(String file, String text) {
    Matcher declared = EXCEL_SEPARATOR_LINE.matcher(text);
    // The declaration's line feed stays, so that lines keep their numbers.
    return declared.lookingAt()
        ? split(file, text.substring(declared.end()), declared.group(1).charAt(0))
        : split(file, text, separatorOf(text));
  }

  /**
   * A number may hold a comma but never a tab or semicolon, so those win if most lines have one.
   */
  private static char separatorOf(String text) {
    List<String> lines =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(LINES_INSPECTED)
            .map(line -> QUOTED.matcher(line).replaceAll("q"))
            .toList();
    for (char separator : new char[] {';', '\t'}) {
      List<String> holding = lines.stream().filter(line -> line.indexOf(separator) >= 0).toList();
      if (2 * holding.size() > lines.size()
          && holding.stream()
              .anyMatch(line -> line.split(String.valueOf(separator), 0).length > 1)) {
        return separator;
      }
    }
    return ',';
  }

  private static Grid split(String file, String text, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
    List<Row> rows = new ArrayList<>();
    long cells = 0;
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        cells += record.size();
        Limits.require(file, rows.size(), Limits.ROWS, "rows");
        Limits.require(file, record.size(), Limits.COLUMNS, "columns");
        Limits.require(file, cells, Limits.CELLS, "cells");
        rows.add(new Row(line, record.stream().map(DelimitedText::clean).toList()));
        line = Math.toIntExact(parser.getCurrentLineNumber()) + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new DataException(
          file + ", line " + line + ": a quote is not closed, or text follows the closing quote",
          e);
    }
    return new Grid(file, rows, separator == ',');
  }

  private static String clean(String cell) {
    return cell.replace(NO_BREAK_SPACE, ' ').replace(NARROW_NO_BREAK_SPACE, ' ').strip();
  }
}
