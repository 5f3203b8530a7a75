package org.svar4j.internal.data.calendar;

import java.time.LocalDate;
import java.util.List;

/** Recognises the frequency of series that are dated by a day of each period. */
final class DayPatterns {
  /** The first or last trading day of a month lies within this many days of its edge. */
  private static final int EDGE_DAYS = 7;

  private DayPatterns() {}

  /** Returns the coarsest frequency that ascending days fit, allowing for gaps. */
  static Frequency frequencyOf(List<LocalDate> days) {
    if (days.size() < 2) {
      return Frequency.DAILY;
    }
    LocalDate first = days.get(0);
    if (marksMonths(days)) {
      for (Frequency frequency : List.of(Frequency.ANNUAL, Frequency.QUARTERLY)) {
        if (days.stream()
            .allMatch(
                day -> (day.getMonthValue() - first.getMonthValue()) % frequency.months() == 0)) {
          return frequency;
        }
      }
      return Frequency.MONTHLY;
    }
    boolean oneWeekday = days.stream().allMatch(day -> day.getDayOfWeek() == first.getDayOfWeek());
    return oneWeekday ? Frequency.WEEKLY : Frequency.DAILY;
  }

  private static boolean marksMonths(List<LocalDate> days) {
    int usualDay = days.get(0).getDayOfMonth();
    boolean samePlace =
        days.stream().allMatch(day -> day.getDayOfMonth() == usualDay)
            || days.stream().allMatch(day -> day.getDayOfMonth() <= EDGE_DAYS)
            || days.stream().allMatch(day -> day.lengthOfMonth() - day.getDayOfMonth() < EDGE_DAYS);
    return samePlace
        && days.stream().mapToInt(Frequency.MONTHLY::tickOf).distinct().count() == days.size();
  }
}
