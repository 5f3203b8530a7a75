package org.svar4j;

import java.math.BigDecimal;

/** Refuses a real setting outside its range, with numbers written as a spec would have them. */
final class Ranges {
  /** Beyond these sizes the zeros are too many to count. */
  private static final double LEAST_PLAIN = 1e-6;

  private static final double MOST_PLAIN = 1e6;

  private Ranges() {}

  /** Returns the value if it lies from {@code least} to {@code most}. */
  static double check(String what, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "%s must be from %s to %s, not %s".formatted(what, text(least), text(most), text(value)));
    }
    return value;
  }

  private static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    double size = Math.abs(value);
    return size == 0 || (size >= LEAST_PLAIN && size <= MOST_PLAIN)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }
}
