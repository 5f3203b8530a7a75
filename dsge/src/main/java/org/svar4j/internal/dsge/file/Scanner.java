package org.svar4j.internal.dsge.file;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.svar4j.internal.dsge.model.ModelException;

/**
 * Reads tokens on demand, past blanks and comments. There is no list of tokens, because the MATLAB
 * lines between statements follow other rules.
 */
final class Scanner {
  /** A place to come back to. */
  record Mark(int row, int column, int taken) {}

  /** The deepest nesting of brackets, calls, signs and macro blocks. */
  static final int MOST_DEPTH = 100;

  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?");

  private final List<Line> lines;
  private final StringBuilder taken = new StringBuilder();
  private int row;
  private int column;
  private int lastRow;

  /** Takes at least one line. */
  Scanner(List<Line> lines) {
    this.lines = lines;
  }

  Mark mark() {
    skipBlanks();
    return new Mark(row, column, taken.length());
  }

  void reset(Mark mark) {
    row = mark.row();
    column = mark.column();
    lastRow = Math.min(lastRow, row);
    taken.setLength(mark.taken());
  }

  /**
   * The tokens taken so far, run together so that it does not matter how they were cut. Blanks,
   * comments and skipped MATLAB lines are not among them.
   */
  String taken() {
    return taken.toString();
  }

  /** The line of the next token. */
  Line line() {
    skipBlanks();
    return lines.get(Math.min(row, lines.size() - 1));
  }

  boolean atEnd() {
    skipBlanks();
    return row == lines.size();
  }

  /** Whether the next token is on a later line than the last one taken. */
  boolean atNewLine() {
    return atEnd() || row > lastRow;
  }

  boolean at(String symbol) {
    return !atEnd() && text().startsWith(symbol, column);
  }

  boolean accept(String symbol) {
    boolean found = at(symbol);
    if (found) {
      take(symbol.length());
    }
    return found;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  /** The next token if it is a name, and otherwise nothing. Does not take it. */
  String peekName() {
    if (atEnd()) {
      return "";
    }
    String text = text();
    int end = column;
    while (end < text.length() && isNamePart(text.charAt(end), end > column)) {
      end++;
    }
    return text.substring(column, end);
  }

  /** As {@link #peekName}, in lower case: Dynare's own words may be written in either. */
  String peekWord() {
    return peekName().toLowerCase(Locale.ROOT);
  }

  String name() {
    String name = peekName();
    if (name.isEmpty()) {
      throw expected("a name");
    }
    return take(name.length());
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean acceptWord(String word) {
    boolean found = peekWord().equals(word);
    if (found) {
      take(word.length());
    }
    return found;
  }

  /** Takes the {@code end;} of a block, if it comes next. */
  boolean endOf(Line block) {
    if (atEnd()) {
      throw block.error("this block has no 'end;'");
    }
    if (!acceptWord("end")) {
      return false;
    }
    expect(";");
    return true;
  }

  boolean atNumber() {
    return !atEnd() && matcher().lookingAt();
  }

  double number() {
    if (atEnd()) {
      throw expected("a number");
    }
    Matcher matcher = matcher();
    if (!matcher.lookingAt()) {
      throw expected("a number");
    }
    String digits = take(matcher.end() - column);
    return Double.parseDouble(digits.replace('d', 'e').replace('D', 'e'));
  }

  /** Takes text between two of the delimiter that comes next, and returns what is inside. */
  String delimited() {
    Line start = line();
    char delimiter = text().charAt(column++);
    var inside = new StringBuilder();
    for (; row < lines.size(); row++, column = 0) {
      int end = text().indexOf(delimiter, column);
      if (end >= 0) {
        inside.append(take(end - column));
        column++;
        return inside.toString();
      }
      inside.append(text(), column, text().length()).append(' ');
    }
    throw start.error("this " + delimiter + " is never closed");
  }

  /** Takes the next token, whatever it is. */
  String any() {
    if (atEnd()) {
      throw expected("more");
    }
    if (at("'") || at("\"")) {
      return "'" + delimited() + "'";
    }
    return take(Math.max(1, peekName().length()));
  }

  /**
   * Takes the rest of a MATLAB line and its continuations. Returns the code, without its comment or
   * what is inside its strings.
   */
  String matlabLine() {
    var code = new StringBuilder();
    while (row < lines.size() && column < text().length()) {
      String text = text();
      char c = text.charAt(column);
      char before = column == 0 ? ' ' : text.charAt(column - 1);
      if (text.startsWith("...", column)) {
        row++;
        column = 0;
      } else if (c == '%' || text.startsWith("//", column) || text.startsWith("/*", column)) {
        break;
      } else if (c == '"'
          || (c == '\'' && !isNamePart(before, true) && ")]}.".indexOf(before) < 0)) {
        int end = text.indexOf(c, column + 1);
        column = end < 0 ? text.length() : end + 1;
        code.append("''");
      } else {
        code.append(c);
        column++;
      }
    }
    return code.toString();
  }

  ModelException expected(String what) {
    String found = "the end";
    if (!atEnd()) {
      String name = peekName();
      int c = text().codePointAt(column);
      found =
          c < ' ' || c > '~'
              ? String.format(Locale.ROOT, "the character U+%04X", c)
              : "'" + (name.isEmpty() ? Character.toString(c) : shortened(name)) + "'";
    }
    String after = "";
    if (!atEnd() && row > lastRow && what.equals("';'")) {
      after = "; is it missing from line " + lines.get(lastRow).number() + "?";
    }
    return line().error("syntax error: expected " + what + " but found " + found + after);
  }

  /** Keeps a message short, whatever the file holds. */
  static String shortened(String text) {
    String plain = text.replaceAll("\\p{Cc}", " ");
    return plain.length() <= 80 ? plain : plain.substring(0, 77) + "...";
  }

  private Matcher matcher() {
    return NUMBER.matcher(text()).region(column, text().length());
  }

  private String text() {
    return lines.get(row).text();
  }

  private String take(int length) {
    lastRow = row;
    taken.append(text(), column, column + length);
    column += length;
    return text().substring(column - length, column);
  }

  private static boolean isNamePart(char c, boolean digits) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || c == '_'
        || (digits && c >= '0' && c <= '9');
  }

  private void skipBlanks() {
    while (row < lines.size()) {
      String text = text();
      if (column >= text.length() || text.charAt(column) == '%' || text.startsWith("//", column)) {
        row++;
        column = 0;
      } else if (Character.isWhitespace(text.charAt(column)) || text.charAt(column) == '\u00a0') {
        column++;
      } else if (text.startsWith("/*", column)) {
        skipComment();
      } else {
        return;
      }
    }
  }

  private void skipComment() {
    Line start = lines.get(row);
    for (column += 2; row < lines.size(); row++, column = 0) {
      int end = text().indexOf("*/", column);
      if (end >= 0) {
        column = end + 2;
        return;
      }
    }
    throw start.error("this comment is never closed");
  }
}
