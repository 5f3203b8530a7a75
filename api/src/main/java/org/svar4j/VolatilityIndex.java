package org.svar4j;

import java.util.OptionalInt;
import org.svar4j.HeteroskedasticRegression.Estimator;
import org.svar4j.RegressionData.Term;

/**
 * The specification of a volatility index: the fitted log volatility of a target, such as next
 * quarter's growth, given some predictors. With financial predictors, it is the volatility
 * financial conditions index of Adrian, DeHaven, Duarte and Iyer (section III). Immutable: each
 * setting returns a new one.
 *
 * <pre>{@code
 * VolatilityIndexFit fit =
 *     VolatilityIndex.of(data.select("growth_next"), financial).components(4).fit();
 * TimeSeries index = fit.standardized(financial);
 * }</pre>
 *
 * <p>Bad input, and a fit that does not converge, are reported with an {@link InputException}.
 */
public final class VolatilityIndex {
  private final HeteroskedasticRegression regression;
  private final TimeSeries predictors;
  private final OptionalInt components;

  private VolatilityIndex(
      HeteroskedasticRegression regression, TimeSeries predictors, OptionalInt components) {
    this.regression = regression;
    this.predictors = predictors;
    this.components = components;
  }

  /**
   * Starts an index whose mean and variance both depend on all the predictors, fitted by REML.
   *
   * @param target a single series, matched to the predictors by date. To predict ahead, give its
   *     lead.
   * @param predictors none of which may be the target itself
   */
  public static VolatilityIndex of(TimeSeries target, TimeSeries predictors) {
    HeteroskedasticRegression regression = HeteroskedasticRegression.of(target);
    // The regression cannot see a target that is mixed into components.
    String name = target.names().get(0);
    Term outcome = new Term(name, target.column(name));
    TimeSeries matched = predictors.at(target);
    for (String predictor : matched.names()) {
      OwnPredictor.refuse(outcome, "the predictor", new Term(predictor, matched.column(predictor)));
    }
    return new VolatilityIndex(regression, predictors, OptionalInt.empty());
  }

  /**
   * Replaces the predictors by the scores of their first principal components. These come from
   * every date that has all the predictors, whether or not it has the target.
   */
  public VolatilityIndex components(int count) {
    SizeLimits.check("the number of components", count, 1, predictors.names().size());
    return new VolatilityIndex(regression, predictors, OptionalInt.of(count));
  }

  /** Sets the estimator. */
  public VolatilityIndex estimator(Estimator method) {
    return new VolatilityIndex(regression.estimator(method), predictors, components);
  }

  /** Fits the index. */
  public VolatilityIndexFit fit() {
    if (components.isEmpty()) {
      return new VolatilityIndexFit(predictors, null, fitOn(predictors));
    }
    PrincipalComponents unsigned = PrincipalComponents.of(predictors, components.getAsInt());
    HeteroskedasticFit.Part mean = fitOn(unsigned.scores(predictors)).mean();
    PrincipalComponents signed = unsigned.reversed(name -> mean.coefficient(name).estimate() < 0);
    return new VolatilityIndexFit(predictors, signed, fitOn(signed.scores(predictors)));
  }

  private HeteroskedasticFit fitOn(TimeSeries regressors) {
    return regression.mean(regressors).variance(regressors).fit();
  }
}
