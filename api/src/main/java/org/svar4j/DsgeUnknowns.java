package org.svar4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.dsge.estimate.EstimationException;
import org.svar4j.internal.dsge.estimate.Problem;
import org.svar4j.internal.dsge.estimate.Unknown;
import org.svar4j.internal.dsge.filter.Sample;
import org.svar4j.internal.dsge.model.Calibration;
import org.svar4j.internal.dsge.model.Estimated;
import org.svar4j.internal.dsge.model.Estimated.Shape;
import org.svar4j.internal.dsge.model.Estimated.Target;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.model.Spread;

/**
 * What is to be estimated in a model, and from which data. It turns the user's choices into a
 * {@link Problem}, or says why they make none.
 *
 * @param calibration nobody changes it
 * @param lines by name: the file's, and then the user's
 * @param provisional the series whose error an earlier fit estimated with no line for it. Under a
 *     prior for errors it is estimated again, from that value.
 */
record DsgeUnknowns(
    Model model,
    Calibration calibration,
    TimeSeries data,
    Map<String, Estimated> lines,
    Set<Integer> provisional) {
  private static final int MOST_UNKNOWNS = 500;

  /** The inverse-gamma prior of an error's variance, whose mean is a share of the series'. */
  record ErrorPrior(double share, double shape) {
    static final ErrorPrior USUAL = new ErrorPrior(0.1, 2);
  }

  static DsgeUnknowns of(Dsge dsge, TimeSeries all) {
    Model model = dsge.model();
    if (model.observed().length == 0) {
      throw new InputException("the model has no varobs line, so nothing in it is observed");
    }
    if (model.shocks().isEmpty()) {
      throw new InputException("the model has no shocks, so the data have no likelihood");
    }
    List<String> observed = observed(model);
    for (String name : observed) {
      if (Spelling.indexOf(name, all.names()) < 0) {
        throw new InputException(
            "the data lack a variable of varobs: " + Spelling.unknown("series", name, all.names()));
      }
    }
    TimeSeries data = all.select(observed.toArray(String[]::new));
    data.timeline()
        .firstGap(0, data.size())
        .ifPresent(
            gap -> {
              throw new InputException(
                  gap + "; give each period a row, with empty cells if need be");
            });
    for (String name : observed) {
      if (Arrays.stream(data.column(name)).allMatch(Double::isNaN)) {
        throw new InputException(Spelling.quote(name) + " has no value in the sample");
      }
    }
    SizeLimits.check(
        "the presample of the file's estimation command",
        DsgeFileOptions.of(model).presample(),
        0,
        data.size() - 1);
    Map<String, Estimated> lines = new LinkedHashMap<>();
    dsge.estimated().forEach(line -> lines.put(line.name(), line));
    Set<Integer> provisional = new HashSet<>();
    for (int i = 0; i < observed.size(); i++) {
      String name = "stderr " + observed.get(i);
      if (dsge.wasEstimated(name) && !lines.containsKey(name)) {
        provisional.add(i);
      }
    }
    return new DsgeUnknowns(model, dsge.calibration(), data, lines, provisional);
  }

  /** Runs a step of the estimation, and reports what stops it as bad input. */
  static <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (EstimationException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  List<String> observed() {
    return observed(model);
  }

  DsgeUnknowns withError(String variable, double deviation) {
    int series = Names.indexOf("observed variable", variable, observed());
    if (!(deviation >= 0 && deviation < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "the measurement error of %s needs a standard deviation of 0 or more, not %s"
              .formatted(Spelling.quote(variable), deviation));
    }
    if (Spread.overflows(deviation)) {
      throw new InputException(
          "the measurement error of "
              + Spelling.quote(variable)
              + " has a variance that overflows");
    }
    Calibration changed = calibration.copy();
    changed.errors().setDeviation(series, deviation);
    Map<String, Estimated> others = new LinkedHashMap<>(lines);
    others.values().removeIf(line -> isErrorOf(series, line));
    Set<Integer> rest = new HashSet<>(provisional);
    rest.remove(series);
    return new DsgeUnknowns(model, changed, data, others, rest);
  }

  DsgeUnknowns withNormalPrior(String parameter, double deviation, double lower, double upper) {
    int index = Names.indexOf("parameter", parameter, model.parameters());
    String name = model.parameters().get(index);
    double value = calibration.parameters()[index];
    var line =
        new Estimated(
            name,
            Target.PARAMETER,
            index,
            index,
            value,
            lower,
            upper,
            Shape.NORMAL,
            value,
            deviation,
            Double.NaN,
            Double.NaN,
            "");
    unknown(line);
    Map<String, Estimated> more = new LinkedHashMap<>(lines);
    more.put(name, line);
    return new DsgeUnknowns(model, calibration, data, more, provisional);
  }

  /**
   * Returns the posterior.
   *
   * @param errors the prior for each observed variable that has no measurement error yet
   */
  Problem problem(int order, boolean demean, Optional<ErrorPrior> errors) {
    Sample sample = sample();
    List<Unknown> unknowns = new ArrayList<>(lines.values().stream().map(this::unknown).toList());
    List<String> observed = observed();
    int exact = 0;
    for (int i = 0; i < observed.size(); i++) {
      if (!hasError(i) && errors.isPresent()) {
        Unknown error = errorOf(observed.get(i), i, sample.variance(i), errors.get());
        unknowns.add(
            provisional.contains(i) ? error.startingAt(calibration.errors().deviation(i)) : error);
      } else if (isExact(i)) {
        exact++;
      }
    }
    SizeLimits.check("the number of estimated parameters", unknowns.size(), 0, MOST_UNKNOWNS);
    boolean complete = IntStream.range(0, observed.size()).allMatch(i -> isComplete(sample, i));
    if (complete && exact > model.shocks().size()) {
      throw new InputException(
          ("%d variables are observed without error, but the model has only %d shocks, so the data"
                  + " have no likelihood; add measurement errors, or observe fewer")
              .formatted(exact, model.shocks().size()));
    }
    return new Problem(
        model,
        calibration,
        List.copyOf(unknowns),
        demean ? sample.demeaned() : sample,
        order,
        demean);
  }

  /** Returns the observed variables whose measurement error is fixed at 0. */
  List<String> fixedAsExact() {
    List<String> observed = observed();
    return IntStream.range(0, observed.size())
        .filter(i -> hasError(i) && isExact(i))
        .mapToObj(observed::get)
        .toList();
  }

  boolean hasCorrelatedErrors() {
    for (int i = 0; i < model.observed().length; i++) {
      for (int j = 0; j < i; j++) {
        if (calibration.errors().correlation(i, j) != 0) {
          return true;
        }
      }
    }
    return lines.values().stream().anyMatch(line -> line.target() == Target.ERROR_CORRELATION);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(DsgeFileOptions.of(model).warnings());
    for (Estimated line : lines.values()) {
      if (line.target() == Target.PARAMETER && !model.isUsed(line.first())) {
        warnings.add(
            "no equation uses " + Spelling.quote(line.name()) + ", so the data say nothing of it");
      }
    }
    return warnings;
  }

  private Unknown unknown(Estimated line) {
    if (line.target() == Target.PARAMETER && model.isDerived(line.first())) {
      throw new InputException(
          (line.place().isEmpty() ? "" : line.place() + ": ")
              + Spelling.quote(line.name())
              + " cannot be estimated, because steady_state_model sets it");
    }
    return checked(() -> Unknown.of(line, calibration.get(line)));
  }

  private static Unknown errorOf(String name, int series, double variance, ErrorPrior prior) {
    if (!(variance > 0 && variance < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          Spelling.quote(name)
              + (variance == 0 ? " is constant" : " has a variance that overflows")
              + ", so its measurement error needs a standard deviation or a prior of your own");
    }
    return Unknown.measurementError(name, series, prior.shape(), prior.share() * variance);
  }

  private boolean hasError(int series) {
    return hasErrorLine(series)
        || (calibration.errors().isStated(series) && !provisional.contains(series));
  }

  private boolean isExact(int series) {
    return calibration.errors().deviation(series) == 0 && !hasErrorLine(series);
  }

  private boolean hasErrorLine(int series) {
    return lines.values().stream().anyMatch(line -> isErrorOf(series, line));
  }

  private Sample sample() {
    double[][] columns = SeriesColumns.of(data, data.names());
    double[][] rows = new double[data.size()][];
    Arrays.setAll(rows, t -> Arrays.stream(columns).mapToDouble(column -> column[t]).toArray());
    return new Sample(rows, DsgeFileOptions.of(model).presample());
  }

  private static boolean isComplete(Sample sample, int series) {
    return sample.count(series) == sample.periods();
  }

  private static boolean isErrorOf(int series, Estimated line) {
    return line.target() == Target.ERROR_DEVIATION && line.first() == series;
  }

  private static List<String> observed(Model model) {
    return Arrays.stream(model.observed()).mapToObj(model.variables()::get).toList();
  }
}
