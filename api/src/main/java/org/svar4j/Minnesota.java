package org.svar4j;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The conjugate Minnesota prior, in the terms of Giannone, Lenza and Primiceri (2015). Immutable:
 * each setting returns a new one.
 *
 * <p>&Sigma; is inverse Wishart with n + 2 degrees of freedom and mean diag(&psi;). Given &Sigma;,
 * each variable is a random walk on average, and the coefficient of variable j at lag l in equation
 * i has the variance &lambda;<sup>2</sup> &Sigma;<sub>ii</sub> / (l<sup>&alpha;</sup>
 * &psi;<sub>j</sub>). Two kinds of dummy observation follow, made of the means of the initial rows.
 *
 * <p>{@link SimsZha} has settings of the same names with other meanings, so values do not carry
 * over.
 *
 * <pre>{@code
 * Posterior posterior = var.posterior(Prior.minnesota().ownLag("growth", 0).sampled());
 * double lambda = posterior.hyperparameters().get("tightness");
 * }</pre>
 */
public final class Minnesota extends Prior {
  /** The number of {@link #points} unless it is set. */
  public static final int DEFAULT_POINTS = 512;

  static final Minnesota USUAL = new Minnesota(new Settings());

  private static final double LEAST = 1e-8;
  private static final double MOST = 1e8;

  private final Settings settings;

  /** How the free hyperparameters get their values. */
  enum Treatment {
    FIXED,
    OPTIMIZED,
    SAMPLED
  }

  /** Changed only between being copied and being wrapped. */
  static final class Settings {
    final Map<Hyperparameter, Double> values =
        new EnumMap<>(
            Map.of(
                Hyperparameter.TIGHTNESS, 0.2,
                Hyperparameter.DECAY, 2.0,
                Hyperparameter.SUM_OF_COEFFICIENTS, 1.0,
                Hyperparameter.CO_PERSISTENCE, 1.0));
    final Map<Hyperparameter, Double> deviations = new EnumMap<>(Hyperparameter.class);
    final Map<String, Double> ownLags = new LinkedHashMap<>();
    final Map<String, Double> residualVariances = new LinkedHashMap<>();

    /** Empty for the usual ones. */
    final Set<Hyperparameter> free = EnumSet.noneOf(Hyperparameter.class);

    double ownLag = 1;
    double otherVariance = 1e7;
    Treatment treatment = Treatment.FIXED;
    int points = DEFAULT_POINTS;

    Settings copy() {
      Settings copy = new Settings();
      copy.values.putAll(values);
      copy.deviations.putAll(deviations);
      copy.ownLags.putAll(ownLags);
      copy.residualVariances.putAll(residualVariances);
      copy.free.addAll(free);
      copy.ownLag = ownLag;
      copy.otherVariance = otherVariance;
      copy.treatment = treatment;
      copy.points = points;
      return copy;
    }
  }

  private Minnesota(Settings settings) {
    this.settings = settings;
  }

  /** Sets &lambda;, 0.2 by default. Smaller is tighter, unlike {@link SimsZha#tightness}. */
  public Minnesota tightness(double lambda) {
    return with(Hyperparameter.TIGHTNESS, Ranges.check("the tightness", lambda, LEAST, MOST));
  }

  /**
   * Sets &alpha;, the power of the lag that divides a prior variance; 2 by default. {@link
   * SimsZha#decay} acts on the standard deviation, so it is half of this.
   */
  public Minnesota decay(double alpha) {
    return with(Hyperparameter.DECAY, Ranges.check("the decay", alpha, 0, 10));
  }

  /**
   * Sets &mu;, 1 by default, which divides the n dummies that say that each variable's own lags add
   * up to its {@link #ownLag} and the others' to zero. Smaller is tighter; infinity leaves them
   * out. Its counterpart {@link SimsZha#ownPersistence} is 1 / &mu;.
   */
  public Minnesota sumOfCoefficients(double mu) {
    return with(Hyperparameter.SUM_OF_COEFFICIENTS, dummy("the sum-of-coefficients looseness", mu));
  }

  /**
   * Sets &delta;, 1 by default, which divides the dummy that says that variables which have all
   * stayed at their initial means stay there. Smaller is tighter; infinity leaves it out. {@link
   * SimsZha#coPersistence} is 1 / &delta;.
   */
  public Minnesota coPersistence(double delta) {
    return with(Hyperparameter.CO_PERSISTENCE, dummy("the co-persistence looseness", delta));
  }

  /**
   * Sets the prior mean of the own first lag of variables that have none of their own; 1 by
   * default.
   */
  public Minnesota ownLag(double mean) {
    Ranges.check("the mean of an own lag", mean, -2, 2);
    return with(s -> s.ownLag = mean);
  }

  /** Sets the prior mean of one variable's own first lag: 0, say, for a growth rate. */
  public Minnesota ownLag(String variable, double mean) {
    Ranges.check("the mean of the own lag of " + variable, mean, -2, 2);
    return with(s -> s.ownLags.put(variable, mean));
  }

  /**
   * Sets a variable's &psi;, a variance. The default is the residual variance of its regression on
   * a constant and its first lag. Its counterpart {@link SimsZha#scale(String, double)} is a
   * standard deviation.
   */
  public Minnesota residualVariance(String variable, double psi) {
    Ranges.check("the residual variance of " + variable, psi, 1e-200, 1e200);
    return with(s -> s.residualVariances.put(variable, psi));
  }

  /**
   * Sets the prior variance of the constant, as a multiple of &Sigma;<sub>ii</sub>; 1e7 by default.
   * Other deterministic and exogenous regressors get the same over their mean square.
   */
  public Minnesota otherVariance(double multiple) {
    Ranges.check("the variance of the other regressors", multiple, 1e-16, 1e16);
    return with(s -> s.otherVariance = multiple);
  }

  /**
   * Puts hyperparameters at their posterior mode. With no arguments they are the tightness and the
   * dummies that are not left out. Each has a gamma hyperprior whose mode is the value set here,
   * except the residual variances, which are uniform in logs within a factor of 1,000 of theirs.
   */
  public Minnesota optimized(Hyperparameter... which) {
    return freeing(Treatment.OPTIMIZED, which);
  }

  /**
   * As {@link #optimized}, but integrates over them: each try picks one of a weighted set of {@link
   * #points}. {@link Sampler#GIBBS} cannot sample such a posterior.
   */
  public Minnesota sampled(Hyperparameter... which) {
    return freeing(Treatment.SAMPLED, which);
  }

  /**
   * Sets the standard deviation of a gamma hyperprior. The default is twice the mode for the
   * tightness, an eighth of it for the decay, and the mode itself for the dummies.
   */
  public Minnesota hyperpriorDeviation(Hyperparameter which, double deviation) {
    if (which == Hyperparameter.RESIDUAL_VARIANCES) {
      throw new InputException(
          "the hyperprior of the residual variances has no standard deviation to set");
    }
    Ranges.check("the standard deviation of a hyperprior", deviation, LEAST, MOST);
    return with(s -> s.deviations.put(which, deviation));
  }

  /** Sets how many values stand for the posterior of sampled hyperparameters; best a power of 2. */
  public Minnesota points(int count) {
    SizeLimits.check("the number of points", count, 16, 65_536);
    return with(s -> s.points = count);
  }

  @Override
  boolean isProper() {
    return true;
  }

  @Override
  Posterior update(Design design, Covariance covariance) {
    return new MinnesotaUpdate(settings, design).posterior();
  }

  private Minnesota freeing(Treatment treatment, Hyperparameter... which) {
    return with(
        s -> {
          s.treatment = treatment;
          s.free.clear();
          s.free.addAll(List.of(which));
        });
  }

  private Minnesota with(Hyperparameter which, double value) {
    return with(s -> s.values.put(which, value));
  }

  private Minnesota with(Consumer<Settings> change) {
    Settings changed = settings.copy();
    change.accept(changed);
    return new Minnesota(changed);
  }

  private static double dummy(String what, double value) {
    return value == Double.POSITIVE_INFINITY ? value : Ranges.check(what, value, LEAST, MOST);
  }
}
