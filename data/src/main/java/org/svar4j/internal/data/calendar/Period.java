package org.svar4j.internal.data.calendar;

import java.time.LocalDate;

/** A year, quarter, month or day, as one written date names it. */
public record Period(Frequency frequency, LocalDate firstDay) {

  /** Returns the period's number at its own frequency. */
  public int tick() {
    return frequency.tickOf(firstDay);
  }

  LocalDate lastDay() {
    int months = frequency.months();
    return months == 0 ? firstDay : firstDay.plusMonths(months).minusDays(1);
  }
}
