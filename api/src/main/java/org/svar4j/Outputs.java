package org.svar4j;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.draws.Paths;
import org.svar4j.internal.models.output.DrawSource;
import org.svar4j.internal.models.output.LimitShares;
import org.svar4j.internal.models.output.Outcome;
import org.svar4j.internal.models.output.PeakShare;
import org.svar4j.internal.models.output.Remainder;
import org.svar4j.internal.models.output.ScaledResponses;
import org.svar4j.internal.models.output.ShockSeries;
import org.svar4j.internal.models.summary.NotFiniteException;
import org.svar4j.internal.models.summary.PathStatistic;
import org.svar4j.internal.models.summary.Statistic;

/**
 * What can be reported of identified draws: of all those of a run, of the {@linkplain Draws#first
 * first} of them, or of one {@link Draw}. Immutable. Each call computes afresh, so keep what it
 * returns.
 *
 * <p>Every result has an <em>estimate</em>. If each reduced form identifies the shocks exactly, it
 * is the answer for the fitted reduced form; otherwise it is the weighted mean over the draws.
 *
 * <p>Under {@link Heteroskedasticity} a shock has no one standard deviation, and that class says
 * which size stands for it. Forecasts have the last regime's variances, and any Student-t tails.
 *
 * <p>Outputs by date apply each draw's parameters to the actual data, under a bootstrap too. They
 * throw an {@link InputException} for reduced forms that came without data.
 */
public sealed class Outputs permits Draws, Draw {
  private final DrawSource source;
  private final Labels labels;

  Outputs(DrawSource source, Labels labels) {
    this.source = source;
    this.labels = labels;
  }

  /** Returns the names of the variables, in order. */
  public final List<String> variables() {
    return labels.variables();
  }

  /** Returns the names of the identified shocks, in order. */
  public final List<String> shocks() {
    return labels.shocks();
  }

  /** Returns the number of draws. */
  public final long size() {
    return source.size();
  }

  /**
   * Returns how many independent, equally weighted draws these are worth: for weighted draws,
   * Kish's measure; for chains, the least over all the quantities that they monitor.
   */
  public final double effectiveDraws() {
    return source.effectiveDraws();
  }

  /** Summarises the responses to shocks of one standard deviation, from impact to a horizon. */
  public final Bands impulseResponses(int horizon) {
    return impulseResponses(horizon, List.of());
  }

  /** As {@link #impulseResponses(int)}, with some shocks of other sizes. */
  public final Bands impulseResponses(int horizon, List<Scale> scales) {
    return bands(Paths.Kind.RESPONSES, horizon, scales);
  }

  /** Summarises the running sums of the responses. */
  public final Bands cumulatedResponses(int horizon) {
    return cumulatedResponses(horizon, List.of());
  }

  /** As {@link #cumulatedResponses(int)}, with some shocks of other sizes. */
  public final Bands cumulatedResponses(int horizon, List<Scale> scales) {
    return bands(Paths.Kind.CUMULATED, horizon, scales);
  }

  /**
   * Summarises shares of forecast error variance, as fractions. Horizon h sums the responses 0 to
   * h.
   */
  public final Bands varianceDecomposition(int horizon) {
    return bands(Paths.Kind.VARIANCE_SHARES, horizon, List.of());
  }

  /**
   * Summarises the variance decomposition at the infinite horizon.
   *
   * @throws InputException if a draw is unstable, and so has no variance; see {@link
   *     ReducedForm#stableOnly}
   */
  public final VarianceShares unconditionalVarianceDecomposition() {
    LimitShares statistic = VarianceShares.limit(labels, source.regressors().lags());
    Outcome outcome =
        finite(
            () -> source.evaluate(statistic),
            cell ->
                "a draw has a root on or outside the unit circle, and so no variance at the"
                    + " infinite horizon; keep only stable draws, or use a finite horizon");
    return new VarianceShares(outcome, statistic, labels);
  }

  /**
   * Summarises the largest value that each share of forecast error variance takes from impact to a
   * horizon. Shares peak at different horizons, so those of a variable may sum to more than one.
   */
  public final VarianceShares peakVarianceShares(int horizon) {
    SizeLimits.checkHorizon(horizon, variables().size());
    PeakShare statistic = new PeakShare(variables().size(), shocks().size(), horizon);
    Outcome outcome =
        finite(
            () -> source.evaluate(statistic),
            cell -> "a variable has no variance on impact in some draw");
    return new VarianceShares(outcome, statistic, labels);
  }

  /** Summarises each identified shock on each date, in standard deviations. */
  public final DatedBands shockSeries() {
    return shockSeries(List.of());
  }

  /** As {@link #shockSeries()}, with some shocks in units of other sizes. */
  public final DatedBands shockSeries(List<Scale> scales) {
    Observations data = Observations.of(labels, "a shock series");
    data.checkCells(shocks().size());
    ShockSeries statistic =
        new ShockSeries(data.dataset(), shocks().size(), Scale.resolve(scales, labels));
    Outcome outcome =
        finite(
            () -> source.evaluate(statistic),
            cell ->
                Scale.failure(scales, labels, cell % shocks().size())
                    .orElse("the impact matrix is singular in some draw"));
    return new DatedBands(outcome, "shock", shocks(), data.dates());
  }

  /** Summarises the historical decomposition, whose estimates add up to the data. */
  public final History history() {
    Map<String, DatedBands> components = new LinkedHashMap<>();
    History.contributions(labels)
        .forEach(
            (name, part) -> components.put(name, inSample(() -> source.evaluateCompactly(part))));
    return new History(components);
  }

  /** Summarises the path that each variable would have taken without some shocks. */
  public final DatedBands counterfactual(Counterfactual scenario) {
    Remainder statistic = scenario.statistic(labels);
    return inSample(() -> source.evaluate(statistic));
  }

  /**
   * Summarises a forecast. Each draw gives one path, with shocks of its own, so the bands hold both
   * parameter and shock uncertainty. A single {@link Draw} gives its expected path.
   */
  public final DatedBands forecast(Forecast forecast) {
    ForecastPlan plan = forecast.plan(labels);
    Outcome outcome = finite(() -> source.evaluate(plan.statistic(source.seed())), plan::failure);
    return new DatedBands(outcome, "variable", variables(), plan.dates());
  }

  /** Runs a summary, and explains the first cell that is not finite in some draw. */
  final <T> T finite(Supplier<T> summary, IntFunction<String> explanation) {
    requireDraws();
    try {
      return summary.get();
    } catch (NotFiniteException e) {
      throw new InputException(explanation.apply(e.cell()), e);
    }
  }

  final void requireDraws() {
    if (size() == 0) {
      throw new IllegalStateException("no draw met the restrictions within the budget of tries");
    }
  }

  private Bands bands(Paths.Kind kind, int horizon, List<Scale> scales) {
    int n = variables().size();
    SizeLimits.checkHorizon(horizon, n);
    PathStatistic paths = new PathStatistic(kind, n, shocks().size(), horizon);
    Statistic statistic =
        scales.isEmpty() ? paths : new ScaledResponses(paths, Scale.resolve(scales, labels));
    IntFunction<String> explanation =
        cell -> {
          int at = cell / n % (horizon + 1);
          return Scale.failure(scales, labels, cell / n / (horizon + 1))
              .filter(reason -> at == 0)
              .orElse(
                  "the response of "
                      + Spelling.quote(variables().get(cell % n))
                      + " overflows at horizon "
                      + at
                      + " in some explosive draw; ask for a shorter horizon");
        };
    return new Bands(finite(() -> source.evaluate(statistic), explanation), paths, labels);
  }

  private DatedBands inSample(Supplier<Outcome> summary) {
    List<String> dates = labels.fit().orElseThrow().dates();
    int n = variables().size();
    Outcome outcome =
        finite(
            summary,
            cell ->
                "a part of "
                    + Spelling.quote(variables().get(cell % n))
                    + " overflows at "
                    + dates.get(cell / n)
                    + " in some explosive draw; keep only stable draws");
    return new DatedBands(outcome, "variable", variables(), dates);
  }
}
