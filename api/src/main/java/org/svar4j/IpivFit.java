package org.svar4j;

import static org.svar4j.internal.models.ipiv.ProjectionIv.CORE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.ipiv.EstimatedImpacts;
import org.svar4j.internal.models.ipiv.KrinskyRobb;
import org.svar4j.internal.models.ipiv.Moments;
import org.svar4j.internal.models.ipiv.ProjectionIv;
import org.svar4j.internal.models.reducedform.ReducedForms;
import org.svar4j.internal.models.regression.ErrorRule;
import org.svar4j.internal.models.regression.TestLaw;
import org.svar4j.internal.models.restriction.Identification;

/**
 * A VAR identified by {@link Ipiv}. Immutable. Its estimates, errors, bands and tests are all
 * conditional on the {@link #start}; only the {@link #range} looks beyond it.
 */
public final class IpivFit {
  private static final TestLaw NORMAL = new TestLaw(true, 0);

  /** The root of their covariance then takes 64 MB, and a second or two. */
  private static final int MOST_PARAMETERS = 1_000;

  private final VarFit model;
  private final Ipiv.Settings settings;
  private final List<String> start;
  private final List<String> shocks;
  private final ProjectionIv estimate;
  private final int errorLags;
  private final Moments moments;
  private final List<String> warnings;

  IpivFit(VarFit model, IpivSeries series, Ipiv.Settings settings) {
    this.model = model;
    this.settings = settings;
    List<String> variables = model.variables();
    int n = variables.size();
    SizeLimits.check("for projection IV, the number of variables", n, CORE, SizeLimits.VARIABLES);
    SizeLimits.check(
        "the rows times the variables squared",
        (long) model.observations() * n * n,
        1,
        SizeLimits.DESIGN_ELEMENTS);
    List<String> named = settings.shocks.isEmpty() ? variables : settings.shocks;
    SizeLimits.check("the number of shocks", named.size(), CORE, n);
    shocks =
        Names.distinct(
            "shock", Stream.concat(named.stream(), variables.stream().skip(named.size())).toList());
    errorLags = settings.errorLags.orElse(ErrorRule.usualLags(model.observations()));
    SizeLimits.check("the lags of the standard errors", errorLags, 0, model.observations() - 2);
    start = series.startNames();
    estimate = series.estimate(model, settings.significance);
    moments = estimate.moments(errorLags, settings.givenShocks);
    List<String> found = new ArrayList<>(series.warnings(estimate, shocks));
    if (settings.givenShocks) {
      found.add(
          "the errors treat the estimated shocks as data, which leaves out the sampling error of the"
              + " rotation: bands are too narrow, and tests reject far too often");
    }
    warnings = List.copyOf(found);
  }

  /** Returns the names of the two starting series, which are the identifying assumption. */
  public List<String> start() {
    return start;
  }

  /** Returns the names of the variables, in order. */
  public List<String> variables() {
    return model.variables();
  }

  /** Returns the name of each variable's shock, which raises it on impact. */
  public List<String> shocks() {
    return shocks;
  }

  /** Returns what a user should know before trusting the results. It always names the start. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the lags of the Newey-West covariance. */
  public int errorLags() {
    return errorLags;
  }

  /** Returns the estimate as one model, with its responses, decompositions and shock series. */
  public Draw estimate() {
    return sampling(estimate.reducedForm(), false).threads(1).run().get(0);
  }

  /** Returns an element of B with its GMM standard error. */
  public Coefficient impact(String variable, String shock) {
    int row = Names.indexOf("variable", variable, variables());
    int column = Names.indexOf("shock", shock, shocks);
    return new Coefficient(
        "the impact of " + Spelling.quote(shock) + " on " + Spelling.quote(variable),
        estimate.impact()[row][column],
        moments.variance(row, column),
        NORMAL);
  }

  /** Returns the series "z1" and "z2": the outside series purged of the estimated shocks. */
  public TimeSeries instruments() {
    List<String> dates = model.dates();
    double[][] rows = estimate.instruments();
    return SeriesColumns.on(
        model.design().data().sample(dates.get(0) + ".." + dates.get(dates.size() - 1)),
        List.of("z1", "z2"),
        Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> row[1]).toArray());
  }

  /** Returns the correlations of the {@link #instruments} with the shocks. */
  public IpivCorrelations correlations() {
    double[] found = estimate.correlations().of(estimate.impact());
    return new IpivCorrelations(found[0], found[1], found[2]);
  }

  /**
   * Tests that B is recursive, by Wald's chi-square, as the paper does. It rejects too often if an
   * instrument is weak: see {@link #robustRecursiveness}. Every recursive B is a fixed point too,
   * so a rejection says only that this start leads to another.
   *
   * @param order the first three variables; a shock has no impact on those before its own
   */
  public HypothesisTest recursiveness(String... order) {
    return test(order, moments.wald(estimate.impact(), places(order)));
  }

  /**
   * Tests the hypothesis of {@link #recursiveness} in the manner of Anderson and Rubin, and so
   * keeps its size with weak instruments. It asks whether the instruments that the starting series
   * leave are orthogonal to the order's Cholesky shocks. {@link Ipiv#errorsGivenShocks} does not
   * affect it.
   */
  public HypothesisTest robustRecursiveness(String... order) {
    return test(order, estimate.robustStatistic(places(order), errorLags));
  }

  /** Returns the estimate as a run that draws nothing. */
  public Sampling pointEstimate() {
    return sampling(estimate.reducedForm(), settings.stableOnly);
  }

  /**
   * Draws B and the coefficients from their asymptotic normal distribution, for Krinsky and Robb's
   * bands. Some draws may be explosive: see {@link Draws#unstableShare} and {@link
   * Ipiv#stableOnly}.
   */
  public Sampling krinskyRobb() {
    long n = variables().size();
    SizeLimits.check(
        "for Krinsky-Robb draws, the number of coefficients and impacts",
        n * (n + model.regressors().size()),
        1,
        MOST_PARAMETERS);
    return sampling(new KrinskyRobb(estimate, moments), settings.stableOnly);
  }

  /**
   * Draws uniformly from the rotations of the fitted VAR whose own instruments are as relevant as
   * the estimate's. Their three {@link #correlations} have its signs, reach {@link
   * Ipiv#minCorrelation}, and are on average at least as large. The method cannot tell any of them
   * from the estimate. By default it looks for 10,000 among two million.
   */
  public Sampling equallyRelevant() {
    return new ReducedForm(model, estimate.reducedForm(), List.of())
        .identify(IpivRange.restrictions(this, estimate.correlations(), settings.minCorrelation))
        .sampler(Sampler.REJECTION)
        .maxTries(IpivRange.ROTATIONS);
  }

  /** Returns the extremes of the {@link #equallyRelevant} rotations, from impact to a horizon. */
  public IpivRange range(int horizon) {
    return range(horizon, sampling -> sampling);
  }

  /** As {@link #range(int)}, with another seed, number of draws or other setting of the search. */
  public IpivRange range(int horizon, UnaryOperator<Sampling> search) {
    return new IpivRange(
        estimate(), search.apply(equallyRelevant().horizon(horizon)).run(), horizon);
  }

  private int[] places(String[] order) {
    List<String> core = variables().subList(0, CORE);
    SizeLimits.check("the number of variables in the order", order.length, CORE, CORE);
    return Names.distinct("variable", List.of(order)).stream()
        .mapToInt(name -> Names.indexOf("variable", name, core))
        .toArray();
  }

  private static HypothesisTest test(String[] order, OptionalDouble chiSquare) {
    double statistic =
        chiSquare.orElseThrow(
            () ->
                new InputException(
                    "the order %s cannot be tested: the covariance of its zeros is singular"
                        .formatted(Arrays.toString(order))));
    return new HypothesisTest(statistic, List.of(CORE), NORMAL.pValue(statistic, CORE));
  }

  private Sampling sampling(ReducedForms distribution, boolean stableOnly) {
    ReducedForm all = new ReducedForm(model, distribution, warnings);
    Scheme scheme =
        new Scheme() {
          @Override
          Resolved resolve(Identification unrestricted, Labels labels) {
            return new Resolved(shocks, new EstimatedImpacts(estimate), unrestricted, List.of());
          }
        };
    return (stableOnly ? all.stableOnly() : all).identify(scheme);
  }
}
