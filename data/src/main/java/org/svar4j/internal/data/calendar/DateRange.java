package org.svar4j.internal.data.calendar;

import java.time.LocalDate;
import java.util.function.Function;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.Spelling;

/** Finds the rows that a text such as {@code 1979Q4..2007Q4} means. */
public final class DateRange {
  private final String text;
  private final Timeline timeline;
  private final Frequency frequency;

  private DateRange(String text, Timeline timeline) {
    this.text = text;
    this.timeline = timeline;
    this.frequency = timeline.frequency();
  }

  /** Returns the rows of FROM..TO, both included. Either may be left out. */
  public static Sample locate(String text, Timeline timeline) {
    return new DateRange(text, timeline).locate();
  }

  private Sample locate() {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2) {
      throw error("write it as FROM..TO, such as " + extent());
    }
    boolean startChosen = !ends[0].isBlank();
    boolean endChosen = !ends[1].isBlank();
    int firstTick = timeline.tick(0);
    int lastTick = timeline.tick(timeline.size() - 1);
    int start = startChosen ? tickOf(ends[0].strip(), Period::firstDay) : firstTick;
    int end = endChosen ? tickOf(ends[1].strip(), Period::lastDay) : lastTick;
    if (startChosen && endChosen && start > end) {
      throw error("it ends before it starts");
    }
    if (start > lastTick || end < firstTick) {
      throw error("it lies outside the data, which cover " + extent());
    }
    if (frequency != Frequency.DAILY) {
      // Weekly ends may fall between rows, so find the outermost periods that they include.
      requireRow(start + Math.floorMod(firstTick - start, frequency.step()));
      requireRow(end - Math.floorMod(end - firstTick, frequency.step()));
    }
    Sample sample =
        new Sample(
            timeline.firstRowFrom(start), timeline.firstRowFrom(end + 1), startChosen, endChosen);
    if (sample.size() == 0) {
      throw error("the data have no row in it");
    }
    return sample;
  }

  private void requireRow(int tick) {
    int row = timeline.firstRowFrom(tick);
    if (tick < timeline.tick(0) || row == timeline.size()) {
      throw error(frequency.format(tick) + " is beyond the data, which cover " + extent());
    }
    if (timeline.tick(row) != tick) {
      throw error(timeline.noRowFor(tick));
    }
  }

  private int tickOf(String end, Function<Period, LocalDate> edge) {
    if (frequency == Frequency.UNDATED) {
      if (!end.matches("\\d{1,9}")) {
        throw error("the data have no dates, so give row numbers, such as " + extent());
      }
      return Integer.parseInt(end);
    }
    Period period =
        DateSpellings.parse(end)
            .orElseThrow(
                () -> error(Spelling.quote(end) + " is not a date like " + DateSpellings.EXAMPLES));
    return frequency.tickOf(edge.apply(period));
  }

  private String extent() {
    return timeline.label(0) + ".." + timeline.label(timeline.size() - 1);
  }

  private DataException error(String fault) {
    return new DataException("sample " + Spelling.quote(text) + ": " + fault);
  }
}
