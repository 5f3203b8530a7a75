package org.svar4j.internal.cli;

import java.io.PrintWriter;
import java.util.Locale;

/**
 * Standard output and standard error. Names and restrictions come from files that the user may not
 * have written, so control characters are spelled out before a terminal can act on them.
 *
 * @param redraws whether standard error is a screen on which a line can be overwritten
 */
record Terminal(PrintWriter out, PrintWriter err, boolean redraws) {

  /** Prints a line of the result on standard output. */
  void print(String line) {
    out.print(printable(line) + '\n');
  }

  /** Prints a row of a two-column list on standard output. */
  void print(String label, String value) {
    print(format("%-13s %s", label, value));
  }

  /** Prints a message of one or more lines on standard error. */
  void tell(String message) {
    message.lines().forEach(line -> err.print(printable(line) + '\n'));
    err.flush();
  }

  /** Formats numbers the same way in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // Its annotation would be one more dependency.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A share as a percentage with three significant digits, however small. */
  static String percent(double share) {
    return share == 0 ? "0%" : format("%.3g%%", 100 * share);
  }

  private static String printable(String line) {
    var text = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if ((Character.isISOControl(c) && c != '\t') || reordersText(c)) {
        text.append(format("\\u%04x", (int) c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  /** Whether this is one of Unicode's bidirectional embeddings, overrides or isolates. */
  private static boolean reordersText(char c) {
    return (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  }
}
