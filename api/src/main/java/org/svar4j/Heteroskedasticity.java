package org.svar4j;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.heteroskedastic.Equations;
import org.svar4j.internal.models.heteroskedastic.ExactFit;
import org.svar4j.internal.models.heteroskedastic.HeteroskedasticVar;
import org.svar4j.internal.models.heteroskedastic.ParameterNames;
import org.svar4j.internal.models.heteroskedastic.ShockSize;
import org.svar4j.internal.models.heteroskedastic.Tails;
import org.svar4j.internal.models.prior.Conjugate;
import org.svar4j.internal.models.prior.Evidence;
import org.svar4j.internal.models.reducedform.Dataset;
import org.svar4j.internal.models.restriction.Identification;

/**
 * Identification by variances that change at known dates. The structural matrix is unrestricted and
 * the same throughout; each shock has a variance for each regime, and those average 1. Immutable:
 * each setting returns a new one.
 *
 * <pre>{@code
 * Draws draws =
 *     Var.of(data).lags(4)
 *         .identify(Heteroskedasticity.breaks("1979Q4", "1983Q1").studentT(), Prior.simsZha())
 *         .draws(100_000).run();
 * double median = draws.regimes().variance("rate", 1).quantile(0.5);
 * }</pre>
 *
 * <p>The data cannot say which shock is which, so every draw is given the order and signs under
 * which its shocks are most like those of one reference. There, each shock goes with a variable
 * whose residual it explains much of, raises it on impact, and takes its name.
 */
public final class Heteroskedasticity {
  private static final int MOST_REGIMES = 64;

  /** The cross-products of a sweep take the square of this for each date and shock. */
  private static final int MOST_WIDTH = 500;

  /** Each thread holds the data in all lanes: 256 MB. */
  private static final long MOST_DATA = 4_000_000;

  private static final double MOST_DEGREES = 1e6;

  private static final String UNIDENTIFIED =
      "with no breaks and normal shocks, nothing identifies the shocks: only the prior tells them"
          + " apart, so do not interpret them. Forecasts and the marginal likelihood still hold. Give"
          + " breaks, or use Student-t shocks";

  private final List<String> breaks;
  private final Tails tails;
  private final List<String> shocks;
  private final boolean standardized;
  private final @Nullable String sizeDate;

  private Heteroskedasticity(
      List<String> breaks,
      Tails tails,
      List<String> shocks,
      boolean standardized,
      @Nullable String sizeDate) {
    this.breaks = breaks;
    this.tails = tails;
    this.shocks = shocks;
    this.standardized = standardized;
    this.sizeDate = sizeDate;
  }

  /**
   * Starts with normal shocks, and a new regime on each of these dates, in order. With no date,
   * only Student-t tails can identify the shocks.
   */
  public static Heteroskedasticity breaks(String... dates) {
    SizeLimits.check("the number of breaks", dates.length, 0, MOST_REGIMES - 1);
    return new Heteroskedasticity(List.of(dates), Tails.NORMAL, List.of(), false, null);
  }

  /**
   * Makes the shocks independent Student-t variates. The regimes' "variances" are then squared
   * scales, and a shock's variance is v / (v - 2) times as large.
   *
   * @param degreesOfFreedom v, more than 2
   */
  public Heteroskedasticity studentT(double degreesOfFreedom) {
    if (!(degreesOfFreedom > 2 && degreesOfFreedom <= MOST_DEGREES)) {
      throw new InputException(
          "the degrees of freedom must be more than 2, so that the shocks have a variance, and at most a million, not "
              + degreesOfFreedom);
    }
    return new Heteroskedasticity(
        breaks, new Tails(degreesOfFreedom, false), shocks, standardized, sizeDate);
  }

  /**
   * As {@link #studentT(double)}, with one v for all shocks that is estimated. Its prior is 2 plus
   * an exponential variate of mean 10.
   */
  public Heteroskedasticity studentT() {
    return new Heteroskedasticity(breaks, Tails.ESTIMATED, shocks, standardized, sizeDate);
  }

  /** Names the shocks, one for each variable and in their order. */
  public Heteroskedasticity shocks(List<String> names) {
    SizeLimits.check("the number of shocks", names.size(), 1, HeteroskedasticVar.MOST_VARIABLES);
    return new Heteroskedasticity(
        breaks, tails, Names.distinct("shock", names), standardized, sizeDate);
  }

  /**
   * Reports on shocks of one standard deviation, at the average of the regimes' variances. By
   * default they are of one unit of scale there, which is the same for normal shocks, and smaller
   * for Student-t ones.
   */
  public Heteroskedasticity standardDeviations() {
    return new Heteroskedasticity(breaks, tails, shocks, true, null);
  }

  /**
   * Reports on shocks of one standard deviation in the regime that holds a date. Variance
   * decompositions are then that regime's too.
   */
  public Heteroskedasticity standardDeviationsAt(String date) {
    return new Heteroskedasticity(breaks, tails, shocks, true, Objects.requireNonNull(date));
  }

  Sampling sampling(Design design, SimsZha prior) {
    Dataset data = design.dataset();
    List<String> names = shocks.isEmpty() ? design.variables() : shocks;
    checkSizes(data, names);
    RegimeDates calendar = new RegimeDates(design, breaks);
    List<String> warnings = new ArrayList<>(calendar.warnings());
    if (data.observations() >= data.regressors().count() + names.size()) {
      // The prior would hide collinear series, and leave a shock that is always zero.
      warnings.addAll(design.warnings(design.fit()));
    }
    refuseExactFit(design, calendar.breaks());
    List<String> pegs = Pegs.find(design, calendar.breaks());
    pegs.stream().map(Pegs::warning).forEach(warnings::add);
    if (breaks.isEmpty() && tails.isNormal() && names.size() > 1) {
      warnings.add(UNIDENTIFIED);
    }
    List<String> spans = RegimeDates.spans(design.datesAfterLags(), calendar.breaks());
    Conjugate dummies = prior.dummies(design);
    Evidence evidence = new Evidence(data);
    Posterior.checkedDensity(evidence, dummies);
    ShockSize size =
        new ShockSize(
            standardized,
            sizeDate == null ? OptionalInt.empty() : OptionalInt.of(calendar.regimeAt(sizeDate)));
    Equations equations =
        new Equations(
            data.regressorRows(),
            data.outcomes(),
            calendar.breaks(),
            prior.structural(design, dummies),
            tails);
    HeteroskedasticVar model =
        new HeteroskedasticVar(
            equations,
            evidence.posterior(dummies),
            size,
            new ParameterNames(quoted(names), quoted(design.variables()), spans),
            pegs);
    VarFit centre = new VarFit(design, evidence.posteriorMean(dummies));
    return new Sampling(
            Identification.of(model, names.size()).fittedTo(data),
            new Labels(design.variables(), names, design.regressors(), Optional.of(centre)),
            new Notes(List.of(), List.copyOf(warnings)))
        .tag("the list of regimes", spans.toString())
        .tag(
            "the number of degrees of freedom",
            tails.estimated() ? "estimated" : Double.toString(tails.degrees()))
        .tag("the prior of the structural matrix", prior.describeStructural())
        .tag(
            "the size of the shocks",
            standardized
                ? "a standard deviation in regime " + (size.regime().orElse(-1) + 1)
                : "a unit of scale");
  }

  private static List<String> quoted(List<String> names) {
    return names.stream().map(Spelling::quote).toList();
  }

  private static void refuseExactFit(Design design, int[] starts) {
    Dataset data = design.dataset();
    Optional<ExactFit> found = ExactFit.find(data.regressorRows(), data.outcomes(), starts);
    if (found.isPresent()) {
      throw new InputException(
          "in the regime "
              + RegimeDates.spans(design.datesAfterLags(), starts).get(found.get().regime())
              + ", "
              + Spelling.quote(design.variables().get(found.get().variable()))
              + " is constant, or the other series and the lags fit it exactly, so a shock's"
              + " variance goes to zero there; merge that regime with another, or replace the series");
    }
  }

  private static void checkSizes(Dataset data, List<String> names) {
    int n = data.regressors().variables();
    long width = data.regressors().count() + (long) n;
    String method = "under heteroskedasticity, ";
    SizeLimits.check(method + "the number of variables", n, 1, HeteroskedasticVar.MOST_VARIABLES);
    SizeLimits.check(method + "the number of regressors and variables", width, 1, MOST_WIDTH);
    SizeLimits.check(
        method + "the dates times the regressors and variables",
        data.observations() * width,
        1,
        MOST_DATA);
    if (names.size() != n) {
      throw new InputException(
          "heteroskedasticity identifies a shock for each of the "
              + n
              + " variables, but "
              + names.size()
              + " are named");
    }
  }
}
