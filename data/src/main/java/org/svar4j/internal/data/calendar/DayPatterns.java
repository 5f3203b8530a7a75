package org.svar4j.internal.data.calendar;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.svar4j.internal.data.DataException;

/** Recognises the frequency of series that are dated by a day of each period. */
final class DayPatterns {
  /** The first or last trading day of a month lies within this many days of its edge. */
  private static final int EDGE_DAYS = 7;

  private static final int FEWEST_FOR_A_PATTERN = 12;
  private static final double USUAL_SHARE = 0.9;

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
    if (oneWeekday) {
      return Frequency.WEEKLY;
    }
    refuseStrayDay(days);
    return Frequency.DAILY;
  }

  /** One mistyped day would otherwise make monthly data daily, and hide its gaps and repeats. */
  private static void refuseStrayDay(List<LocalDate> days) {
    Map<Integer, List<LocalDate>> byPlace =
        days.stream().collect(Collectors.groupingBy(DayPatterns::placeInMonth));
    List<LocalDate> usual = Collections.max(byPlace.values(), Comparator.comparingInt(List::size));
    if (usual.size() >= FEWEST_FOR_A_PATTERN && usual.size() >= USUAL_SHARE * days.size()) {
      int place = placeInMonth(usual.get(0));
      days.stream()
          .filter(day -> placeInMonth(day) != place)
          .findFirst()
          .ifPresent(
              stray -> {
                throw new DataException(
                    "nearly all dates are on one day of their month, as "
                        + usual.get(0)
                        + " is, but "
                        + stray
                        + " is not; correct it, or remove it if it repeats a month");
              });
    }
  }

  /** The last day of every month counts as one place. */
  private static int placeInMonth(LocalDate day) {
    return day.getDayOfMonth() == day.lengthOfMonth() ? 0 : day.getDayOfMonth();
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
