package org.svar4j;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.svar4j.internal.data.Spelling;

/**
 * Finds series that stand still through most of a regime. Student-t shocks can excuse the other
 * dates as outliers, and let a variance go to zero although no fit is exact.
 */
final class Pegs {
  private Pegs() {}

  /** Describes each, given the first date of every regime but the first. */
  static List<String> find(Design design, int[] breaks) {
    List<String> dates = design.datesAfterLags();
    List<String> spans = RegimeDates.spans(dates, breaks);
    int initial = design.data().size() - dates.size();
    List<String> found = new ArrayList<>();
    for (String variable : design.variables()) {
      double[] values = design.data().column(variable);
      for (int regime = 0; regime < spans.size(); regime++) {
        int from = initial + RegimeDates.start(breaks, regime);
        int to = initial + RegimeDates.end(dates, breaks, regime);
        long unchanged =
            IntStream.range(from, to).filter(t -> t > 0 && values[t] == values[t - 1]).count();
        if (2 * unchanged > to - from) {
          found.add(
              "%s is unchanged on %s of the %s dates of the regime %s"
                  .formatted(Spelling.quote(variable), unchanged, to - from, spans.get(regime)));
        }
      }
    }
    return List.copyOf(found);
  }

  static String warning(String peg) {
    return peg
        + ", so a shock's variance may collapse there and distort the other results; merge that"
        + " regime with another, or replace the series";
  }
}
