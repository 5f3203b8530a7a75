package org.svar4j;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.svar4j.internal.models.bootstrap.Replications;
import org.svar4j.internal.models.reducedform.FixedReducedForm;
import org.svar4j.internal.models.reducedform.ReducedForms;
import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.reducedform.SuppliedReducedForms;
import org.svar4j.internal.models.restriction.Identification;

/** A distribution of reduced forms, ready to be identified. Immutable. */
public class ReducedForm {
  private final Labels labels;
  private final ReducedForms distribution;
  private final List<String> warnings;
  private final boolean stableOnly;

  /** Takes any warnings besides those of the fit. */
  ReducedForm(VarFit fit, ReducedForms distribution, List<String> warnings) {
    this(
        new Labels(fit.variables(), List.of(), fit.regressors(), Optional.of(fit)),
        distribution,
        Stream.concat(fit.warnings().stream(), warnings.stream()).toList(),
        false);
  }

  private ReducedForm(
      Labels labels, ReducedForms distribution, List<String> warnings, boolean stableOnly) {
    this.labels = labels;
    this.distribution = distribution;
    this.warnings = warnings;
    this.stableOnly = stableOnly;
  }

  /**
   * Takes draws from another sampler. Each try picks one of them at random, so they count as the
   * whole posterior: bring many more than you need effective draws.
   *
   * @param lagCoefficients for each draw the n by np matrix [A<sub>1</sub> ... A<sub>p</sub>], a
   *     row for each equation
   * @param covariances for each draw the residual covariance
   */
  public static ReducedForm of(
      List<String> variables, Matrices lagCoefficients, Matrices covariances) {
    int n =
        (int)
            SizeLimits.check("the number of variables", variables.size(), 1, SizeLimits.VARIABLES);
    covariances.checkShape("the covariances", n, n);
    lagCoefficients.checkShape("the lag coefficients", n, lagCoefficients.columns());
    Regressors layout = new Regressors(n, lagCoefficients.lagOrder(), 0);
    if (covariances.count() != lagCoefficients.count()) {
      throw new InputException(
          "there are "
              + lagCoefficients.count()
              + " draws of the lag coefficients but "
              + covariances.count()
              + " of the covariance");
    }
    lagCoefficients.checkFinite("the lag coefficients");
    Matrices factors = Batches.create().factorsOf("the covariance", covariances);
    double[][][] coefficients = new double[factors.count()][layout.count()][n];
    for (int draw = 0; draw < coefficients.length; draw++) {
      for (int j = 0; j < layout.count(); j++) {
        for (int i = 0; i < n; i++) {
          coefficients[draw][Design.internalIndex(layout, j)][i] = lagCoefficients.get(draw, i, j);
        }
      }
    }
    return new ReducedForm(
        new Labels(
            Names.distinct("variable", variables),
            List.of(),
            Design.regressorNames(variables, layout.lags(), List.of()),
            Optional.empty()),
        new SuppliedReducedForms(layout, factors.toNestedArray(), coefficients),
        List.of(),
        false);
  }

  /** Returns the names of the variables, in order. */
  public List<String> variables() {
    return labels.variables();
  }

  /** Returns the number of lags. */
  public int lags() {
    return distribution.regressors().lags();
  }

  /**
   * Keeps only reduced forms whose roots all lie inside the unit circle. {@link
   * Draws#unstableTries} says how many were dropped.
   */
  public ReducedForm stableOnly() {
    return new ReducedForm(labels, distribution, warnings, true);
  }

  /**
   * Combines each reduced form with a uniformly drawn rotation, and keeps the pairs that meet the
   * restrictions.
   *
   * @throws InputException if a restriction names something unknown, if some contradict each other,
   *     or if a point estimate fails them whatever the rotation
   */
  public Sampling identify(Restrictions restrictions) {
    return sampling(unrestricted(), restrictions, List.of());
  }

  /**
   * Applies a point identification to each reduced form.
   *
   * @throws InputException if the scheme names something unknown, or cannot identify this model
   */
  public Sampling identify(Scheme scheme) {
    return identify(scheme, Restrictions.parse());
  }

  /**
   * Applies a point identification, and keeps the draws that meet some restrictions. The scheme's
   * shocks come first. Any others that the restrictions name are drawn uniformly from what those
   * leave.
   *
   * @throws InputException as the other two forms do
   */
  public Sampling identify(Scheme scheme, Restrictions restrictions) {
    Scheme.Resolved resolved = scheme.resolve(unrestricted(), labels);
    Restrictions all = restrictions.after(resolved.shocks());
    return sampling(resolved.unpicked().pickedBy(resolved.rule()), all, resolved.warnings());
  }

  /** Measures an instrument's strength on the residuals of the point estimate. */
  public FirstStage firstStage(Instrument instrument) {
    return new FirstStage(instrument, labels.fit().orElseThrow(() -> needsData("an instrument")));
  }

  /**
   * Returns, for each of a scheme's objectives, its distinct local maxima at the point estimate,
   * from the highest down. Each objective starts from the highest maximum of the one before.
   */
  public List<List<Optimum>> optima(Optimization scheme) {
    return scheme.optima(labels);
  }

  /**
   * Returns the answer of a scheme at the point estimate: the highest of the last objective's
   * {@link #optima}, which holds the shocks of all objectives.
   */
  public Optimum optimum(Optimization scheme) {
    List<List<Optimum>> all = optima(scheme);
    return all.get(all.size() - 1).get(0);
  }

  static InputException needsData(String what) {
    return new InputException(what + " needs the data, and these reduced forms came without them");
  }

  private Identification unrestricted() {
    Identification problem = Identification.of(distribution, 0).stableOnly(stableOnly);
    return labels.fit().map(fit -> problem.fittedTo(fit.estimate().dataset())).orElse(problem);
  }

  private Sampling sampling(Identification start, Restrictions restrictions, List<String> more) {
    Labels named = labels.withShocks(restrictions.shocks());
    Identification problem = restrictions.on(inShocks(start, named.shocks().size()), named);
    boolean rejects = !problem.isPointIdentified() || !restrictions.descriptions().isEmpty();
    if (rejects && problem.reducedForms() instanceof Replications replications) {
      problem = problem.over(replications.forManyTries());
    }
    if (distribution instanceof FixedReducedForm) {
      EstimateCheck.check(problem, named, restrictions.descriptions());
    }
    List<String> all =
        Stream.of(warnings, more, UnitRoots.warnings(problem, labels), restrictions.gaps(problem))
            .flatMap(List::stream)
            .distinct()
            .toList();
    return new Sampling(problem, named, new Notes(restrictions.descriptions(), all));
  }

  private static Identification inShocks(Identification start, int shocks) {
    Identification bare =
        Identification.of(start.reducedForms(), shocks).stableOnly(start.stableOnly());
    Identification fitted = start.dataset().map(bare::fittedTo).orElse(bare);
    return start.rule().map(fitted::pickedBy).orElse(fitted);
  }
}
