package org.svar4j;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.svar4j.internal.models.reducedform.Diagnostics;
import org.svar4j.internal.models.reducedform.LeastSquares;

/** A VAR fitted by least squares. Immutable. */
public final class VarFit {
  private final Design design;
  private final List<String> variables;
  private final List<String> regressors;
  private final List<String> dates;
  private final LeastSquares estimate;
  private final int divisor;
  private final List<String> warnings;
  private final boolean leastSquares;

  VarFit(Design design, Covariance covariance) {
    this(design, design.fit(), covariance, true);
  }

  /** Stands for the posterior mean under a proper prior, which users never see as a fit. */
  VarFit(Design design, LeastSquares posteriorMean) {
    this(design, posteriorMean, Covariance.DOF, false);
  }

  private VarFit(
      Design design, LeastSquares estimate, Covariance covariance, boolean leastSquares) {
    this.leastSquares = leastSquares;
    this.design = design;
    this.estimate = estimate;
    variables = design.variables();
    regressors = design.regressors();
    dates = design.datesAfterLags();
    warnings = leastSquares ? design.warnings(estimate) : List.of();
    divisor = covariance == Covariance.ML ? estimate.observations() : estimate.degreesOfFreedom();
  }

  /** Returns the names of the variables, in order. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the regressors of each equation, as {@link Var#regressors} does. */
  public List<String> regressors() {
    return regressors;
  }

  /** Returns the dates of the residuals: the sample less its first rows, which serve as lags. */
  public List<String> dates() {
    return dates;
  }

  /** Returns the number of residuals, T. */
  public int observations() {
    return estimate.observations();
  }

  /** Returns a coefficient in the equation of a variable. */
  public double coefficient(String variable, String regressor) {
    return estimate.coefficient(indexOf(regressor), Names.indexOf("variable", variable, variables));
  }

  /** Returns the usual standard error of a coefficient, always with the divisor T - k. */
  public double standardError(String variable, String regressor) {
    return estimate.standardError(
        indexOf(regressor), Names.indexOf("variable", variable, variables));
  }

  /** Returns the residual covariance, with the divisor set by {@link Var#covariance}. */
  public double[][] covariance() {
    return estimate.covariance(divisor);
  }

  /** Returns the residuals: a row for each date, a column for each variable. */
  public double[][] residuals() {
    return estimate.residuals();
  }

  /** Returns the Gaussian log-likelihood at its maximum, given the initial rows. */
  public double logLikelihood() {
    return estimate.logLikelihood();
  }

  /** Returns the eigenvalues of the companion matrix, from the largest modulus down. */
  public List<Root> roots() {
    return estimate
        .roots()
        .orElseThrow(() -> new InputException("the roots did not converge; rescale the series"))
        .stream()
        .map(root -> new Root(root.real, root.imaginary))
        .sorted(
            Comparator.comparingDouble(Root::modulus)
                .thenComparingDouble(Root::imaginary)
                .reversed())
        .toList();
  }

  /**
   * Tests that the residuals are uncorrelated with their first h lags. The statistic is chi-square
   * with n<sup>2</sup>(h - p) degrees of freedom, so h must exceed the VAR's lags.
   */
  public HypothesisTest portmanteau(int lags) {
    return portmanteau(lags, false);
  }

  private HypothesisTest portmanteau(int lags, boolean adjusted) {
    SizeLimits.check(
        "the lags of a portmanteau test, which lie between the VAR's and its observations,",
        lags,
        estimate.regressors().lags() + 1,
        Math.min(observations() - 1, 2 * SizeLimits.REGRESSORS));
    return published(Diagnostics.portmanteau(estimate, lags, adjusted));
  }

  /** As {@link #portmanteau}, with lag j weighted by T / (T - j), which suits short samples. */
  public HypothesisTest adjustedPortmanteau(int lags) {
    return portmanteau(lags, true);
  }

  /**
   * Tests that no lag of the causes enters the equations of the effects. The statistic is Wald's
   * over the number of zeros. It is referred to F with T - k degrees of freedom in the denominator
   * for one effect, and n(T - k) for several.
   */
  public HypothesisTest grangerCausality(List<String> causes, List<String> effects) {
    int[][] groups = disjoint(causes, effects);
    return published(Diagnostics.granger(estimate, groups[0], groups[1]));
  }

  /** Tests that the residuals of two groups of variables are uncorrelated, by Wald's chi-square. */
  public HypothesisTest instantaneousCausality(List<String> first, List<String> second) {
    int[][] groups = disjoint(first, second);
    return published(Diagnostics.instantaneous(estimate, groups[0], groups[1]));
  }

  List<String> warnings() {
    return warnings;
  }

  /** Returns false for the posterior mean under a proper prior. */
  boolean isLeastSquares() {
    return leastSquares;
  }

  Design design() {
    return design;
  }

  LeastSquares estimate() {
    return estimate;
  }

  int divisor() {
    return divisor;
  }

  private int[][] disjoint(List<String> first, List<String> second) {
    if (first.isEmpty() || second.isEmpty()) {
      throw new InputException("a test of causality needs a variable on each side");
    }
    Names.distinct("variable", Stream.concat(first.stream(), second.stream()).toList());
    return Stream.of(first, second)
        .map(
            names ->
                names.stream().mapToInt(v -> Names.indexOf("variable", v, variables)).toArray())
        .toArray(int[][]::new);
  }

  private static HypothesisTest published(Diagnostics.Result result) {
    return new HypothesisTest(result.statistic(), result.degreesOfFreedom(), result.pValue());
  }

  private int indexOf(String regressor) {
    return Design.internalIndex(
        estimate.regressors(), Names.indexOf("regressor", regressor, regressors));
  }
}
