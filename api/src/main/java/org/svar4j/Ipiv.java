package org.svar4j;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.svar4j.internal.models.ipiv.ProjectionIv;

/**
 * Iterative projection IV (Ludvigson, Ma and Ng 2016), which makes two instruments from series
 * outside a VAR, such as stock returns. Z1 is the first of them purged of the second shock, and Z2
 * is the other purged of the first two. Immutable. docs/ipiv.md has the definitions.
 *
 * <p><strong>The starting series decide the answer.</strong> Every rotation of the shocks is a
 * fixed point of the paper's iteration, so neither convergence nor the instruments' zero
 * correlations are evidence for an estimate. Report {@link IpivFit#range} beside it.
 */
public final class Ipiv {
  private final IpivSeries series;
  private final Settings settings;

  /** Changed only while a new {@link Ipiv} is being made. */
  static final class Settings {
    List<String> shocks = List.of();
    OptionalInt errorLags = OptionalInt.empty();
    boolean givenShocks;
    double significance = 0.05;
    double minCorrelation = 0.05;
    boolean stableOnly;

    private Settings copy() {
      Settings copy = new Settings();
      copy.shocks = shocks;
      copy.errorLags = errorLags;
      copy.givenShocks = givenShocks;
      copy.significance = significance;
      copy.minCorrelation = minCorrelation;
      copy.stableOnly = stableOnly;
      return copy;
    }
  }

  private Ipiv(IpivSeries series, Settings settings) {
    this.series = series;
    this.settings = settings;
  }

  /**
   * Takes one series each. They are matched to the model by date, and may have gaps.
   *
   * @param firstOutside gives Z1, which is correlated with the first and third shocks
   * @param secondOutside gives Z2, which is correlated with the third alone; it may be the same
   * @param firstStart stands for the first shock, macro uncertainty in the paper
   * @param secondStart stands for the second, real activity
   */
  public static Ipiv of(
      TimeSeries firstOutside,
      TimeSeries secondOutside,
      TimeSeries firstStart,
      TimeSeries secondStart) {
    return new Ipiv(
        new IpivSeries(List.of(firstOutside, secondOutside), List.of(firstStart, secondStart)),
        new Settings());
  }

  /** Names at least the first three shocks. Any other has the name of its variable. */
  public Ipiv shocks(List<String> names) {
    SizeLimits.check("the number of shocks", names.size(), ProjectionIv.CORE, SizeLimits.VARIABLES);
    return with(next -> next.shocks = Names.distinct("shock", names));
  }

  /** Sets the lags of the Newey-West covariance; by default, 4 (T / 100)^(2/9) rounded down. */
  public Ipiv errorLags(int lags) {
    SizeLimits.check("the lags of the standard errors", lags, 0, Integer.MAX_VALUE);
    return with(next -> next.errorLags = OptionalInt.of(lags));
  }

  /**
   * Says whether the errors treat the estimated shocks as data in the projections, instead of the
   * starting series; by default, no. Doing so leaves out nearly all sampling error in the rotation:
   * bands are too narrow, and tests reject far too often. It is for comparison with the paper's
   * tables.
   */
  public Ipiv errorsGivenShocks(boolean given) {
    return with(next -> next.givenShocks = given);
  }

  /**
   * Refuses an instrument whose regression on the residuals is not significant at this level, 0.05
   * by default. At 1, only one that is exactly irrelevant is refused.
   */
  public Ipiv significance(double level) {
    if (!(level > 0 && level <= 1)) {
      throw new InputException("the significance must be above 0 and at most 1, not " + level);
    }
    return with(next -> next.significance = level);
  }

  /**
   * Sets the size, 0.05 by default, that each of a rotation's three correlations must have for
   * {@link IpivFit#equallyRelevant}. Where the estimate's own is smaller, that is the bar.
   */
  public Ipiv minCorrelation(double size) {
    if (!(size >= 0 && size < 1)) {
      throw new InputException("the minimum correlation must be from 0 to below 1, not " + size);
    }
    return with(next -> next.minCorrelation = size);
  }

  /** Drops unstable {@link IpivFit#krinskyRobb} draws, as {@link ReducedForm#stableOnly} does. */
  public Ipiv stableOnly() {
    return with(next -> next.stableOnly = true);
  }

  /**
   * Identifies a VAR. Its first three variables take the roles of the three shocks. The shock of
   * each later one has no impact on the variables before it.
   *
   * @throws InputException if a series does not overlap the sample, or an instrument is irrelevant
   */
  public IpivFit fit(VarFit model) {
    return new IpivFit(model, series, settings);
  }

  private Ipiv with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new Ipiv(series, next);
  }
}
