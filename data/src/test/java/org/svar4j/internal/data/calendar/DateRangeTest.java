package org.svar4j.internal.data.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.data.DataException;

class DateRangeTest {
  private static final Map<String, String> DATES =
      Map.of(
          "quarters", "1979Q3 1979Q4 1980Q1 1980Q2 1980Q3 1980Q4 1981Q2",
          "weeks", "1979-10-05 1979-10-12 1979-10-19",
          "days", "1979-10-04 1979-10-05 1979-10-08 1979-10-09");

  private static Timeline timeline(String name) {
    return name.equals("rows")
        ? Timeline.undated(9)
        : Timeline.of(
            Stream.of(DATES.get(name).split(" "))
                .map(date -> DateSpellings.parse(date).orElseThrow())
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "quarters, 1979Q4..1980Q2, 1979Q4, 1980Q2",
    "quarters, ..1979Q4, 1979Q3, 1979Q4",
    "quarters, 1980q4 .., 1980Q4, 1981Q2",
    "quarters, 1980..1980, 1980Q1, 1980Q4",
    "quarters, 1979-10-01..1980-06-30, 1979Q4, 1980Q2",
    "weeks, 1979-10-01..1979-10-18, 1979-10-05, 1979-10-12",
    "days, 1979-10-06..2000-01-01, 1979-10-08, 1979-10-09",
    "days, 1979-01..1979-10-07, 1979-10-04, 1979-10-05",
    "rows, 2..7, 2, 7"
  })
  void includesBothEnds(String dates, String range, String first, String last) {
    Timeline timeline = timeline(dates);
    Sample sample = DateRange.locate(range, timeline);
    assertThat(timeline.label(sample.from())).isEqualTo(first);
    assertThat(timeline.label(sample.to() - 1)).isEqualTo(last);
  }

  @ParameterizedTest
  @CsvSource({
    "quarters, 1980Q1, FROM..TO",
    "quarters, 1980Q2..1980Q1, ends before it starts",
    "quarters, 1990Q1.., outside the data",
    "quarters, ..1960Q1, outside the data",
    "quarters, 1979Q2..1980Q1, 1979Q2 is beyond the data",
    "quarters, 1980Q1..1981Q3, 1981Q3 is beyond the data",
    "quarters, 1980Q1..1981Q1, no row for 1981Q1",
    "quarters, 1980Q5.., is not a date",
    "weeks, 1979-10-05..1979-10-26, 1979-10-26 is beyond the data",
    "days, 1979-10-06..1979-10-07, no row in it",
    "days, 1980-01-01..1981-01-01, outside the data",
    "rows, 0..3, 0 is beyond the data",
    "rows, 1980Q1.., give row numbers"
  })
  void refusesWhatItCannotGiveInFull(String dates, String range, String fault) {
    assertThatThrownBy(() -> DateRange.locate(range, timeline(dates)))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll(range, fault);
  }
}
