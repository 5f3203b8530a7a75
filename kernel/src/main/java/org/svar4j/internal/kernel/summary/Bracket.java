package org.svar4j.internal.kernel.summary;

/** An interval that is known to hold an order statistic, and the best guess inside it. */
public record Bracket(double low, double estimate, double high) {

  /** Returns the interval that holds one value alone. */
  public static Bracket exactly(double value) {
    return new Bracket(value, value, value);
  }

  /** Guesses that the values of a bin are spread evenly. */
  static Bracket within(double low, double high, double fraction) {
    return new Bracket(
        low, Math.min(high, Math.max(low, low * (1 - fraction) + high * fraction)), high);
  }

  /** Returns whether the estimate errs by no more than a tolerance, or by rounding alone. */
  public boolean isWithin(double tolerance) {
    return high - low <= Math.max(tolerance, Math.max(EvenGrid.FINEST, 4 * Math.ulp(estimate)));
  }
}
