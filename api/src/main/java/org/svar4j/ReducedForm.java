package org.svar4j;

import java.util.List;
import java.util.stream.Stream;
import org.svar4j.internal.models.reducedform.ReducedForms;
import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.reducedform.SuppliedReducedForms;
import org.svar4j.internal.models.restriction.Identification;

/** A distribution of reduced forms, ready to be identified. Immutable. */
public final class ReducedForm {
  private final List<String> variables;
  private final List<String> regressors;
  private final ReducedForms distribution;
  private final List<String> warnings;

  ReducedForm(
      List<String> variables,
      List<String> regressors,
      ReducedForms distribution,
      List<String> warnings) {
    this.variables = variables;
    this.regressors = regressors;
    this.distribution = distribution;
    this.warnings = warnings;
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
        Names.distinct("variable", variables),
        Design.regressorNames(variables, layout.lags(), List.of()),
        new SuppliedReducedForms(layout, factors.toNestedArray(), coefficients),
        List.of());
  }

  /** Returns the names of the variables, in order. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the number of lags. */
  public int lags() {
    return distribution.regressors().lags();
  }

  /**
   * Combines each reduced form with a uniformly drawn rotation, and keeps the pairs that meet the
   * restrictions.
   *
   * @throws InputException if a restriction names something unknown, or some contradict each other
   */
  public Sampling identify(Restrictions restrictions) {
    Labels labels = new Labels(variables, restrictions.shocks(), regressors);
    Identification problem = restrictions.on(distribution, labels);
    List<String> all =
        Stream.concat(warnings.stream(), restrictions.gaps(problem).stream()).toList();
    return new Sampling(problem, labels, new Notes(restrictions.descriptions(), all));
  }
}
