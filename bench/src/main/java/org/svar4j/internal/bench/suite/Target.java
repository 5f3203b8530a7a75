package org.svar4j.internal.bench.suite;

import java.math.BigDecimal;
import org.svar4j.internal.bench.results.Table;

/** Writes a target beside whether a result reached it. */
final class Target {
  private Target() {}

  static String atLeast(double least, double result) {
    return verdict("at least ", least, result, result >= least);
  }

  static String atMost(double most, double result) {
    return verdict("at most ", most, result, result <= most);
  }

  /** Takes a ratio for 8 lanes. It is halved for 4, and there is none for 2. */
  static String atLeastForLanes(double least, int lanes, double result) {
    return lanes < 4 ? Table.NONE : atLeast(least * lanes / 8, result);
  }

  private static String verdict(String bound, double target, double result, boolean met) {
    String text = bound + BigDecimal.valueOf(target).stripTrailingZeros().toPlainString();
    return Double.isNaN(result) ? text : text + (met ? ": met" : ": MISSED");
  }
}
