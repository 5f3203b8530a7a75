package org.svar4j;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.svar4j.HeteroskedasticRegression.Estimator;
import org.svar4j.RegressionData.Term;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.regression.Equation;
import org.svar4j.internal.models.regression.UnfitException;
import org.svar4j.internal.models.volatility.Maximizer;
import org.svar4j.internal.models.volatility.Maximum;
import org.svar4j.internal.models.volatility.NoMaximumException;

/** The checked series of a {@link HeteroskedasticRegression}, on the dates that have them all. */
final class HeteroskedasticDesign {
  /** Multiplications in one step of the search: a few seconds. */
  private static final long MOST_WORK = 5_000_000_000L;

  /** Below so many dates for each coefficient, large-sample errors mislead. */
  private static final int FEW_DATES = 10;

  private final TimeSeries outcome;
  private final Estimator estimator;
  private final RegressionData data;
  private final Term y;
  private final List<Term> mean;
  private final List<Term> variance;
  private final BitSet rows;

  HeteroskedasticDesign(
      TimeSeries outcome,
      @Nullable TimeSeries meanSeries,
      @Nullable TimeSeries varianceSeries,
      Estimator estimator) {
    this.outcome = outcome;
    this.estimator = estimator;
    long k = 1L + RegressionData.count(meanSeries);
    long m = 1L + RegressionData.count(varianceSeries);
    data = new RegressionData(outcome, k + m);
    if (isRestricted()) {
      SizeLimits.check(
          "under REML, the rows times the variance's regressors times the square of the mean's",
          outcome.size() * m * k * k,
          1,
          MOST_WORK);
    }
    y = data.terms(outcome).get(0);
    mean = withConstant(meanSeries);
    variance = withConstant(varianceSeries);
    rows = data.completeRows(Stream.of(List.of(y), mean, variance).flatMap(List::stream).toList());
    checkDates(k + m);
    mean.stream().skip(1).forEach(term -> OwnPredictor.refuse(y, "the mean's regressor", term));
    variance.stream()
        .skip(1)
        .forEach(term -> OwnPredictor.refuse(y, "the variance's regressor", term));
    decompose("variance", variance);
    if (decompose("mean", mean)
        .fit(y.values(), StandardErrors.plain().forRegression(rows.cardinality()))
        .isExact()) {
      throw new InputException(
          "the mean's regressors fit "
              + outcomeName()
              + " exactly, so it has no variance to model");
    }
  }

  boolean isRestricted() {
    return estimator == Estimator.REML;
  }

  List<Term> mean() {
    return mean;
  }

  List<Term> variance() {
    return variance;
  }

  List<String> dates() {
    return rows.stream().mapToObj(outcome.timeline()::label).toList();
  }

  List<String> warnings() {
    return data.warnings();
  }

  String outcomeName() {
    return Spelling.quote(y.name());
  }

  /** Fits with all of the design's regressors or some, always on the same dates. */
  Maximum maximize(List<Term> inMean, List<Term> inVariance) {
    try {
      return Maximizer.fit(
          SeriesColumns.in(rows, List.of(y))[0],
          SeriesColumns.in(rows, inMean),
          SeriesColumns.in(rows, inVariance),
          isRestricted());
    } catch (NoMaximumException e) {
      throw new InputException(
          "the %s fit of %s does not converge: %s".formatted(estimator, outcomeName(), explain(e)),
          e);
    }
  }

  private List<Term> withConstant(@Nullable TimeSeries series) {
    List<Term> terms =
        Stream.concat(Stream.of(data.deterministic(0)), data.terms(series).stream()).toList();
    Names.distinct("regressor", RegressionData.names(terms));
    return terms;
  }

  private void checkDates(long coefficients) {
    int dates = rows.cardinality();
    if (dates <= coefficients) {
      throw new InputException(
          "too few dates: %s have every value, and the %s coefficients of the mean and the variance need at least %s"
              .formatted(dates, coefficients, coefficients + 1));
    }
    if (dates < FEW_DATES * coefficients) {
      data.warn(
          "%s dates are few for %s coefficients: standard errors and tests hold in large samples, and the likelihood may have several maxima"
              .formatted(dates, coefficients));
    }
  }

  private Equation decompose(String part, List<Term> terms) {
    try {
      Equation equation = Equation.of(RegressionData.values(terms), data.times(), rows);
      data.inspect(equation, terms, StandardErrors.plain(), 0);
      return equation;
    } catch (UnfitException e) {
      throw new InputException(
          "in the " + part + ", " + RegressionData.explain(e, terms, terms), e);
    }
  }

  private String explain(NoMaximumException failure) {
    String at = outcome.timeline().at(rows.stream().toArray()[failure.row()]);
    String reason =
        switch (failure.fault()) {
          case VANISHING_VARIANCE ->
              "the likelihood keeps rising as the variance " + at + " goes to zero";
          case FLAT -> "the data do not determine the variance " + at;
          case UNSETTLED -> "the variance " + at + " does not settle";
        };
    return reason
        + ". Look for a regressor that singles out a few dates, as a dummy or an outlier does, or for"
        + " a stretch that the mean fits exactly; or use fewer regressors or more dates";
  }
}
