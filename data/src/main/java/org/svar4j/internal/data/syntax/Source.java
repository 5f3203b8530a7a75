package org.svar4j.internal.data.syntax;

import org.svar4j.internal.data.DataException;

/**
 * A formula or restriction as it was typed.
 *
 * @param subject what a message calls it, such as "restriction"
 */
public record Source(String subject, String text) {
  /** The characters shown on each side of a fault. */
  private static final int CONTEXT = 100;

  /** Returns an error that shows the text with a caret under the given offset, counted from 0. */
  public DataException error(int offset, String fault) {
    int from = Math.max(0, offset - CONTEXT);
    int to = Math.min(text.length(), offset + CONTEXT);
    String before = (from > 0 ? "..." : "") + text.substring(from, offset);
    String after = text.substring(offset, to) + (to < text.length() ? "..." : "");
    return new DataException(
        String.join(
            "\n  ",
            subject + ", position " + (text.codePointCount(0, offset) + 1) + ": " + fault,
            (before + after).replaceAll("\\p{Cc}", " "),
            " ".repeat(before.codePointCount(0, before.length())) + "^"));
  }
}
