package org.svar4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.svar4j.RegressionData.Term;
import org.svar4j.UncertaintyIndex.Settings;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.data.calendar.Timeline;
import org.svar4j.internal.models.factor.FilledPanel;
import org.svar4j.internal.models.factor.PanelException;
import org.svar4j.internal.models.uncertainty.Persistence;
import org.svar4j.internal.models.uncertainty.Predictors;

/** A panel of an uncertainty index: which of its series count, and the predictors that it gives. */
final class UncertaintyPanel {
  private static final int MOST_SERIES = 2_000;
  private static final long MOST_VALUES = 10_000_000;
  private static final int NAMES_SHOWN = 5;

  /** A series whose range is less than this share of its size is constant but for rounding. */
  private static final double NO_SPREAD = 1e-12;

  /** A first autocorrelation above this is taken for that of a level. */
  private static final double PERSISTENT = 0.95;

  /**
   * In FRED-MD the share of such series is about 0.9 before its codes apply, and under 0.1 after.
   */
  private static final double MOST_PERSISTENT = 1.0 / 3;

  /** With more series than this, their number does not explain a criterion at its limit. */
  private static final int FEW_SERIES = 40;

  private final String title;
  private final Settings settings;
  private final Consumer<String> warnings;
  private final List<Term> series;

  /**
   * Takes the series that have enough values.
   *
   * @param title how messages refer to it
   */
  UncertaintyPanel(String title, TimeSeries data, Settings settings, Consumer<String> warnings) {
    this.title = title;
    this.settings = settings;
    this.warnings = warnings;
    Map<Boolean, List<String>> covered =
        data.names().stream()
            .collect(
                Collectors.partitioningBy(
                    name ->
                        observed(data.column(name)).getCount() / (double) data.size()
                            >= settings.minCoverage));
    List<String> kept = covered.getOrDefault(true, List.of());
    String share =
        String.format(Locale.ROOT, "%.4g%% of the dates", 100 * settings.minCoverage)
            .replaceFirst("\\.0*%", "%");
    if (kept.isEmpty()) {
      throw new InputException(
          "no series of %s has values on %s (%s)"
              .formatted(title, share, span(data, 0, data.size() - 1)));
    }
    if (kept.size() < data.names().size()) {
      warnings.accept(
          "left out of %s, for having values on less than %s: %s"
              .formatted(title, share, list(covered.getOrDefault(false, List.of()))));
    }
    series = new RegressionData(data, 1).terms(data.select(kept.toArray(String[]::new)));
    series.forEach(UncertaintyPanel::requireSpread);
    requireEveryDate(data.timeline());
    warnOfLevels();
  }

  /** Refuses a panel that is too large, or whose own codes say that it is not yet stationary. */
  static void check(TimeSeries data) {
    data.transformCodes()
        .forEach(
            (name, code) -> {
              if (code != 1) {
                throw new InputException(
                    "series %s still has its transformation code, %s; use the panel's transformed()"
                        .formatted(Spelling.quote(name), code));
              }
            });
    SizeLimits.check("the number of series", data.names().size(), 1, MOST_SERIES);
    SizeLimits.check(
        "the dates times the series", (long) data.size() * data.names().size(), 1, MOST_VALUES);
  }

  /**
   * Drops dates from each end until half the series have a value, and refuses a gap in the rest.
   */
  static TimeSeries trimmed(TimeSeries data) {
    List<double[]> columns =
        data.names().stream()
            .map(data::column)
            .filter(one -> observed(one).getCount() > 0)
            .toList();
    int[] rows =
        IntStream.range(0, data.size())
            .filter(
                t ->
                    2 * columns.stream().filter(one -> !Double.isNaN(one[t])).count()
                        >= columns.size())
            .toArray();
    if (rows.length == 0) {
      throw new InputException("there is no date at which half the series have a value");
    }
    int last = rows[rows.length - 1];
    Timeline timeline = data.timeline();
    timeline
        .firstGap(rows[0], last + 1)
        .ifPresent(
            gap -> {
              throw new InputException(gap);
            });
    return data.sample(span(data, rows[0], last));
  }

  /** Returns the range from one row to another. */
  static String span(TimeSeries data, int first, int last) {
    return data.timeline().label(first) + ".." + data.timeline().label(last);
  }

  /** Quotes the first few names. */
  static String list(List<String> names) {
    return names.stream().limit(NAMES_SHOWN).map(Spelling::quote).collect(Collectors.joining(", "))
        + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
  }

  List<Term> series() {
    return series;
  }

  /** Returns the predictors by name; none if there are to be no factors. */
  Map<String, double[]> predictors(String prefix) {
    int shortSide = Math.min(series.size(), series.get(0).values().length);
    int most =
        settings.choosesFactors ? Math.min(settings.factors, shortSide / 2) : settings.factors;
    SizeLimits.check(
        "with the series and dates of " + title + ", the number of factors",
        most,
        0,
        shortSide - 1);
    Map<String, double[]> predictors = new LinkedHashMap<>();
    if (most == 0) {
      return predictors;
    }
    try {
      FilledPanel filled =
          FilledPanel.of(RegressionData.values(series), settings.choosesFactors ? 1 : most, most);
      warnOf(filled);
      List<String> names = new ArrayList<>();
      IntStream.rangeClosed(1, filled.factors().size()).forEach(j -> names.add("factor" + j));
      names.addAll(List.of("factor1_squared", "factor_of_squares"));
      List<double[]> values = Predictors.of(filled);
      for (int j = 0; j < values.size(); j++) {
        predictors.put(prefix + names.get(j), values.get(j));
      }
      return predictors;
    } catch (PanelException e) {
      throw new InputException(
          switch (e.fault()) {
            case LOW_RANK ->
                "the series of %s are collinear: their rank is %s, too low for %s factors"
                    .formatted(title, e.number(), most);
            case CONSTANT_SERIES ->
                "the square of the first factor of " + title + " is constant; use no factors";
          },
          e);
    }
  }

  private void warnOfLevels() {
    List<String> levels =
        series.stream()
            .filter(one -> Persistence.of(one.values()) > PERSISTENT)
            .map(Term::name)
            .toList();
    if (levels.size() > MOST_PERSISTENT * series.size()) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%,d of the %,d series of %s have a first autocorrelation above %s, as untransformed"
                  + " levels do: %s. The index needs stationary series; difference them, by codes in"
                  + " the file, in a spec's [transformations] or in TimeSeries.transformed",
              levels.size(),
              series.size(),
              title,
              PERSISTENT,
              list(levels)));
    }
  }

  private void warnOf(FilledPanel filled) {
    if (filled.isCapped()) {
      warnings.accept(
          "the criterion chose the most factors of %s that it could, %s, as it tends to %s; consider fixing their number"
              .formatted(
                  title,
                  filled.factors().size(),
                  series.size() <= FEW_SERIES
                      ? "with few series"
                      : "if that limit is low, or if the series trend or nearly repeat each other"));
    }
    if (!filled.hasConverged()) {
      warnings.accept(
          "the values filled into %s for its factors still moved after %s rounds; use fewer factors,"
                  .formatted(title, FilledPanel.MOST_ROUNDS)
              + " or ask for more coverage");
    }
  }

  private void requireEveryDate(Timeline timeline) {
    for (int t = 0; t < timeline.size(); t++) {
      int row = t;
      if (series.stream().allMatch(one -> Double.isNaN(one.values()[row]))) {
        throw new InputException(
            "no series of %s has a value %s; choose another sample"
                .formatted(title, timeline.at(t)));
      }
    }
  }

  private static void requireSpread(Term one) {
    DoubleSummaryStatistics values = observed(one.values());
    if (values.getMax() - values.getMin() <= NO_SPREAD * Math.abs(values.getAverage())) {
      throw new InputException(
          "series " + Spelling.quote(one.name()) + " is constant on the dates used; leave it out");
    }
  }

  private static DoubleSummaryStatistics observed(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
  }
}
