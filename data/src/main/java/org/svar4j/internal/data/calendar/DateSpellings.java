package org.svar4j.internal.data.calendar;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which a date may be written. A new spelling is one more line of a list here. */
public final class DateSpellings {
  /** Shows the printed forms, for messages. */
  public static final String EXAMPLES = "1979, 1979Q4, 1979-10 or 1979-10-06";

  /** What the first number of a date such as 06/10/1979 stands for. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final String YEAR = "(?<year>[1-9]\\d{3})";
  private static final String QUARTER = "Q(?<quarter>[1-4])";
  private static final String MONTH = "(?<month>\\d{1,2})";
  private static final String MONTH_NAME = "(?<month>[A-Z]{3,9})\\.?";
  private static final String DAY = "(?<day>\\d{1,2})";
  private static final String BREAK = "[-/:._ ]?";
  private static final String MIDNIGHT =
      "(?:[T ]0?0:00(?::00(?:\\.0+)?)?(?:Z| UTC|[-+]\\d\\d:?\\d\\d)?)?";

  private static final List<Form> UNAMBIGUOUS =
      List.of(
          day(YEAR + "[-/.]" + MONTH + "[-/.]" + DAY),
          day(YEAR + "(?<month>\\d\\d)(?<day>\\d\\d)"),
          day(DAY + "\\." + MONTH + "\\." + YEAR),
          day(DAY + BREAK + MONTH_NAME + BREAK + YEAR),
          day(MONTH_NAME + " " + DAY + ",? " + YEAR),
          new Form(Frequency.QUARTERLY, YEAR + BREAK + QUARTER),
          new Form(Frequency.QUARTERLY, QUARTER + BREAK + YEAR),
          // Two digits, because 1979-4 is as often a quarter.
          new Form(Frequency.MONTHLY, YEAR + "[-/]?(?<month>\\d\\d)"),
          new Form(Frequency.MONTHLY, "(?<month>\\d\\d)[-/]" + YEAR),
          new Form(Frequency.MONTHLY, YEAR + BREAK + "M" + MONTH),
          new Form(Frequency.MONTHLY, YEAR + BREAK + MONTH_NAME),
          new Form(Frequency.MONTHLY, MONTH_NAME + BREAK + YEAR),
          new Form(Frequency.ANNUAL, YEAR));
  private static final Form DAY_FIRST = day(DAY + "[-/]" + MONTH + "[-/]" + YEAR);
  private static final Form MONTH_FIRST = day(MONTH + "[-/]" + DAY + "[-/]" + YEAR);

  private DateSpellings() {}

  /** Reads a date that can mean only one thing. */
  public static Optional<Period> parse(String text) {
    String upperCase = text.strip().toUpperCase(Locale.ROOT);
    for (Form spelling : UNAMBIGUOUS) {
      Optional<Period> period = spelling.read(upperCase);
      if (period.isPresent()) {
        return period;
      }
    }
    return Optional.empty();
  }

  /** Reads any date, taking day and month in the given order where the spelling leaves it open. */
  public static Optional<Period> parse(String text, Order order) {
    return parse(text).or(() -> (order == Order.DAY_FIRST ? DAY_FIRST : MONTH_FIRST).read(text));
  }

  private static Form day(String regex) {
    return new Form(Frequency.DAILY, regex + MIDNIGHT);
  }

  private record Form(Frequency frequency, Pattern pattern) {
    Form(Frequency frequency, String regex) {
      this(frequency, Pattern.compile(regex));
    }

    Optional<Period> read(String text) {
      Matcher parts = pattern.matcher(text);
      if (!parts.matches()) {
        return Optional.empty();
      }
      int year = Integer.parseInt(parts.group("year"));
      int month =
          switch (frequency) {
            case ANNUAL -> 1;
            case QUARTERLY -> 3 * Integer.parseInt(parts.group("quarter")) - 2;
            default -> monthNumber(parts.group("month"));
          };
      int day = frequency == Frequency.DAILY ? Integer.parseInt(parts.group("day")) : 1;
      try {
        return Optional.of(new Period(frequency, LocalDate.of(year, month, day)));
      } catch (DateTimeException noSuchDay) {
        return Optional.empty();
      }
    }

    /** Returns 0, which no date has, for a word that is not an English month. */
    private static int monthNumber(String text) {
      if (Character.isDigit(text.charAt(0))) {
        return Integer.parseInt(text);
      }
      for (Month month : Month.values()) {
        if (month.name().startsWith(text)) {
          return month.getValue();
        }
      }
      return 0;
    }
  }
}
