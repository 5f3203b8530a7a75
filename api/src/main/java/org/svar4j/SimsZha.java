package org.svar4j;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.heteroskedastic.StructuralPrior;
import org.svar4j.internal.models.prior.Conjugate;
import org.svar4j.internal.models.prior.Evidence;
import org.svar4j.internal.models.prior.SimsZhaDummies;

/**
 * The dummy-observation prior of Sims and Zha (1998), in the form of Adrian, DeHaven, Duarte and
 * Iyer, with normal priors on the structural matrix. Immutable: each setting returns a new one.
 *
 * <p>Each variable has a scale s, the typical size of its innovations. By default it is the
 * residual standard deviation of a regression on a constant and one lag, and the whole prior then
 * adapts to the units of the data. With {@link Var#posterior} it is a conjugate prior for the
 * reduced form, whose covariance is inverse Wishart with scale diag(s<sup>2</sup>) and 2n degrees
 * of freedom; the structural settings then play no part.
 *
 * <p>{@link Minnesota} has settings of the same names with other meanings, so values do not carry
 * over. Each setting says how it differs.
 */
public final class SimsZha extends Prior {
  static final SimsZha USUAL = new SimsZha(new Settings());

  private static final double MOST_WEIGHT = 1e6;
  private static final double MOST_DECAY = 10;
  private static final double MOST_SIZE = 1e100;

  private final Settings settings;

  /** Changed only between being copied and being wrapped. NaN leaves a value to the data. */
  private static final class Settings {
    private double tightness = 3;
    private double decay = 0.5;
    private double coPersistence = 5;
    private double ownPersistence = 1;
    private double scale = Double.NaN;
    private double structuralMean = Double.NaN;
    private double structuralDeviation = Double.NaN;
    private final Map<String, Double> scales = new LinkedHashMap<>();

    private Settings copy() {
      Settings copy = new Settings();
      copy.tightness = tightness;
      copy.decay = decay;
      copy.coPersistence = coPersistence;
      copy.ownPersistence = ownPersistence;
      copy.scale = scale;
      copy.structuralMean = structuralMean;
      copy.structuralDeviation = structuralDeviation;
      copy.scales.putAll(scales);
      return copy;
    }
  }

  private SimsZha(Settings settings) {
    this.settings = settings;
  }

  /**
   * Sets the weight of the rows that pull each variable towards a random walk, 3 by default. Larger
   * is tighter, unlike {@link Minnesota#tightness}.
   */
  public SimsZha tightness(double weight) {
    return with(
        next ->
            next.tightness = Ranges.check("the tightness", weight, 1 / MOST_WEIGHT, MOST_WEIGHT));
  }

  /**
   * Sets the power of the lag by which those weights grow, 0.5 by default. It acts on the prior
   * standard deviation, and {@link Minnesota#decay} on the variance, so that is twice this.
   */
  public SimsZha decay(double power) {
    return with(next -> next.decay = Ranges.check("the decay", power, 0, MOST_DECAY));
  }

  /**
   * Sets the weight of the row in which all variables stay at their initial means, 5 by default.
   * Larger is tighter, and zero leaves it out: {@link Minnesota#coPersistence} is its reciprocal.
   */
  public SimsZha coPersistence(double weight) {
    return with(
        next -> next.coPersistence = Ranges.check("the co-persistence", weight, 0, MOST_WEIGHT));
  }

  /**
   * Sets the weight of the rows in which one variable stays at its initial mean, 1 by default.
   * Larger is tighter, and zero leaves them out: {@link Minnesota#sumOfCoefficients} is its
   * reciprocal.
   */
  public SimsZha ownPersistence(double weight) {
    return with(
        next -> next.ownPersistence = Ranges.check("the own persistence", weight, 0, MOST_WEIGHT));
  }

  /** Sets the scale, a standard deviation, of every variable that has none of its own. */
  public SimsZha scale(double size) {
    return with(next -> next.scale = positive("the scale", size));
  }

  /**
   * Sets the scale of one variable. It is a standard deviation, where {@link
   * Minnesota#residualVariance} is a variance.
   */
  public SimsZha scale(String variable, double size) {
    return with(
        next ->
            next.scales.put(variable, positive("the scale of " + Spelling.quote(variable), size)));
  }

  /**
   * Sets the mean of every diagonal element of the structural matrix, by default 1 / s. The other
   * elements have mean zero.
   */
  public SimsZha structuralMean(double mean) {
    return with(
        next -> next.structuralMean = Ranges.check("the structural mean", mean, 0, MOST_SIZE));
  }

  /**
   * Sets the standard deviation of every element of the structural matrix, by default 2 / s in each
   * variable's column.
   */
  public SimsZha structuralDeviation(double deviation) {
    return with(
        next ->
            next.structuralDeviation = positive("the structural standard deviation", deviation));
  }

  @Override
  boolean isProper() {
    return true;
  }

  @Override
  Posterior update(Design design, Covariance covariance) {
    return Posterior.conjugate(
        design, new Evidence(design.dataset()), dummies(design), Map.of(), List.of());
  }

  Conjugate dummies(Design design) {
    boolean hasConstant =
        design.deterministicCount() > 0 && design.others().get(0).equals("constant");
    return new SimsZhaDummies(
            settings.tightness,
            settings.decay,
            scales(design),
            settings.coPersistence,
            settings.ownPersistence)
        .on(design.dataset(), design.initialOthers(), hasConstant);
  }

  StructuralPrior structural(Design design, Conjugate dummies) {
    double[] scales = scales(design);
    return new StructuralPrior(
        dummies.rows(),
        Arrays.stream(scales).map(scale -> orElse(settings.structuralMean, 1 / scale)).toArray(),
        Arrays.stream(scales)
            .map(scale -> orElse(settings.structuralDeviation, 2 / scale))
            .toArray());
  }

  /** Returns the settings that a reduced form does not show, as stored runs record them. */
  String describeStructural() {
    return "mean "
        + settings.structuralMean
        + ", standard deviation "
        + settings.structuralDeviation;
  }

  private double[] scales(Design design) {
    double[] scales = new double[design.variables().size()];
    Arrays.fill(scales, settings.scale);
    settings.scales.forEach(
        (name, scale) -> scales[Names.indexOf("variable", name, design.variables())] = scale);
    for (int i = 0; i < scales.length; i++) {
      if (Double.isNaN(scales[i])) {
        scales[i] = Math.sqrt(MinnesotaUpdate.usualScale(design, i));
      }
    }
    return scales;
  }

  private static double orElse(double given, double otherwise) {
    return Double.isNaN(given) ? otherwise : given;
  }

  private static double positive(String what, double value) {
    return Ranges.check(what, value, 1e-100, MOST_SIZE);
  }

  private SimsZha with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new SimsZha(next);
  }
}
