package org.svar4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.data.calendar.DateRange;

/** Finds the dates on which regimes begin, and says in the user's terms why they will not do. */
final class RegimeDates {
  private static final int FEWEST = 3;

  /** With fewer dates, the log of a variance is known to no better than about a half. */
  private static final int FEW = 10;

  private final Design design;
  private final List<String> dates;
  private final int[] breaks;
  private final List<String> warnings = new ArrayList<>();

  RegimeDates(Design design, List<String> written) {
    this.design = design;
    dates = design.datesAfterLags();
    breaks = written.stream().mapToInt(date -> find("the break", date)).toArray();
    for (int i = 0; i < breaks.length; i++) {
      String which = "the break " + Spelling.quote(written.get(i));
      if (breaks[i] == 0) {
        throw new InputException(
            which
                + " leaves the first regime empty: "
                + sample()
                + ", and a break is the first date of a new regime");
      }
      if (i > 0 && breaks[i] <= breaks[i - 1]) {
        String earlier = Spelling.quote(written.get(i - 1));
        throw new InputException(
            which
                + (breaks[i] == breaks[i - 1]
                    ? " leaves the regime from " + earlier + " empty"
                    : " comes before " + earlier + "; list them in order"));
      }
    }
    List<String> spans = spans(dates, breaks);
    for (int regime = 0; regime < spans.size(); regime++) {
      checkLength(spans.get(regime), end(dates, breaks, regime) - start(breaks, regime));
    }
  }

  /** Returns each regime as FROM..TO. */
  static List<String> spans(List<String> dates, int[] breaks) {
    return IntStream.rangeClosed(0, breaks.length)
        .mapToObj(
            regime ->
                dates.get(start(breaks, regime)) + ".." + dates.get(end(dates, breaks, regime) - 1))
        .toList();
  }

  /**
   * Returns the first date of every regime but the first, counted from the first after the lags.
   */
  int[] breaks() {
    return breaks.clone();
  }

  List<String> warnings() {
    return warnings;
  }

  int regimeAt(String date) {
    int position = find("the date", date);
    return (int) Arrays.stream(breaks).filter(start -> start <= position).count();
  }

  private void checkLength(String span, int length) {
    String regime =
        "the regime " + span + " has only " + length + (length == 1 ? " date" : " dates");
    if (length < FEWEST) {
      throw new InputException(
          regime
              + ", and needs at least "
              + FEWEST
              + "; move a break, or use Student-t shocks for an outlier");
    }
    if (length < FEW) {
      warnings.add(regime + ", so its variances owe much to the prior");
    }
  }

  private int find(String kind, String date) {
    String which = kind + " " + Spelling.quote(date);
    if (date.isBlank() || date.contains("..")) {
      throw new InputException(which + " must be one date, such as " + dates.get(dates.size() / 2));
    }
    int row;
    try {
      row = DateRange.locate(date + "..", design.data().timeline()).from();
    } catch (DataException e) {
      String fault =
          String.valueOf(e.getMessage())
              .replace("sample " + Spelling.quote(date + "..") + ": ", "");
      throw new InputException(which + " cannot be used: " + fault + "; " + sample(), e);
    }
    int position = row - (design.data().size() - dates.size());
    if (position < 0) {
      throw new InputException(which + " is too early: " + sample());
    }
    return position;
  }

  private String sample() {
    return "the sample left after the lags is " + dates.get(0) + ".." + dates.get(dates.size() - 1);
  }

  static int start(int[] breaks, int regime) {
    return regime == 0 ? 0 : breaks[regime - 1];
  }

  static int end(List<String> dates, int[] breaks, int regime) {
    return regime == breaks.length ? dates.size() : breaks[regime];
  }
}
