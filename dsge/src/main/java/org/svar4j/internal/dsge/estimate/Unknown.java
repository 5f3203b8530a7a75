package org.svar4j.internal.dsge.estimate;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.dsge.model.Estimated;
import org.svar4j.internal.dsge.model.Estimated.Shape;
import org.svar4j.internal.dsge.model.Estimated.Target;
import org.svar4j.internal.dsge.model.Spread;

/**
 * A number to estimate. Searches and chains move its position, which is free of bounds: its log or
 * its log odds within them, in units of about one prior standard deviation. Immutable.
 */
public final class Unknown {
  /** A start on a bound moves inside by this share of a prior standard deviation. */
  private static final double NUDGE = 0.01;

  private final Estimated line;
  private final Prior prior;
  private final Prior.@Nullable InverseGamma conjugate;
  private final double lower;
  private final double upper;
  private final double initial;
  private final double start;
  private final double unit;

  private Unknown(
      Estimated line, Prior prior, Prior.@Nullable InverseGamma conjugate, double initial) {
    this.line = line;
    this.prior = prior;
    this.conjugate = conjugate;
    this.initial = initial;
    double least =
        switch (line.target()) {
          case PARAMETER -> Double.NEGATIVE_INFINITY;
          case SHOCK_DEVIATION, ERROR_DEVIATION -> 0;
          case SHOCK_CORRELATION, ERROR_CORRELATION -> -1;
        };
    lower = Math.max(least, Math.max(line.lower(), prior.lower()));
    upper =
        Math.min(least == -1 ? 1 : Double.POSITIVE_INFINITY, Math.min(line.upper(), prior.upper()));
    if (!(lower < upper)) {
      throw refusal(line, "its bounds and its prior leave no room for " + line.name());
    }
    if (!(initial >= lower && initial <= upper && Double.isFinite(initial))) {
      throw refusal(
          line,
          Double.isNaN(initial)
              ? line.name() + " has no initial value"
              : "%s starts at %s, outside its range of %s to %s"
                  .formatted(line.name(), initial, lower, upper));
    }
    if (least == 0 && Spread.overflows(initial)) {
      throw refusal(
          line, "%s starts at %s, whose square overflows".formatted(line.name(), initial));
    }
    double guess = initial == 0 ? 0.1 : Math.abs(initial);
    double scale =
        Math.min(upper - lower, Double.isFinite(prior.deviation()) ? prior.deviation() : guess);
    start = initial + NUDGE * scale * (initial == lower ? 1 : initial == upper ? -1 : 0);
    unit = isBounded() ? Math.min(1, scale / slope(start)) : scale;
  }

  /**
   * Reads a line of {@code estimated_params}.
   *
   * @param calibrated the start of a line that has neither an initial value nor a prior
   */
  public static Unknown of(Estimated line, double calibrated) {
    Prior prior;
    try {
      prior = Prior.of(line);
    } catch (EstimationException bad) {
      throw refusal(line, "the prior of " + line.name() + " " + bad.getMessage());
    }
    boolean conjugate =
        line.target() == Target.ERROR_DEVIATION
            && line.shape() == Shape.INVERSE_GAMMA_1
            && prior.lower() == 0;
    double usual = line.shape() == Shape.NONE ? calibrated : prior.mean();
    return new Unknown(
        line,
        prior,
        conjugate ? Prior.InverseGamma.ofRoot(line.mean(), line.deviation()) : null,
        Double.isNaN(line.initial()) ? usual : line.initial());
  }

  /**
   * Returns the standard deviation of a measurement error whose variance is inverse gamma.
   *
   * @param shape above 1
   */
  public static Unknown measurementError(
      String name, int series, double shape, double meanVariance) {
    var law = new Prior.InverseGamma(shape, meanVariance * (shape - 1));
    Prior prior = law.root(0);
    double start = Math.sqrt(meanVariance);
    var line =
        new Estimated(
            "stderr " + name,
            Target.ERROR_DEVIATION,
            series,
            series,
            start,
            0,
            Double.POSITIVE_INFINITY,
            Shape.INVERSE_GAMMA_1,
            prior.mean(),
            prior.deviation(),
            Double.NaN,
            Double.NaN,
            "");
    return new Unknown(line, prior, law, start);
  }

  /** Returns the same unknown with another initial value. */
  public Unknown startingAt(double value) {
    return new Unknown(line.startingAt(value), prior, conjugate, value);
  }

  public Estimated line() {
    return line;
  }

  public double initial() {
    return initial;
  }

  /** Returns NaN if there is no prior. */
  public double priorMean() {
    return prior.mean();
  }

  /** Returns NaN if there is no prior. */
  public double priorDeviation() {
    return prior.deviation();
  }

  /** Says whether it has a prior, or else is flat between two bounds. */
  public boolean isProper() {
    return line.shape() != Shape.NONE || Double.isFinite(upper - lower);
  }

  public double logPrior(double value) {
    double density = prior.logDensity().applyAsDouble(value);
    return value < lower || value > upper || Double.isNaN(density)
        ? Double.NEGATIVE_INFINITY
        : density;
  }

  /** Returns the prior of a measurement error's variance, if a Gibbs step can draw it. */
  Optional<Prior.InverseGamma> conjugate() {
    return Optional.ofNullable(conjugate);
  }

  double startingPosition() {
    return position(start);
  }

  /** Says whether a value lies strictly within the bounds. */
  boolean admits(double value) {
    return value > lower && value < upper;
  }

  double value(double position) {
    double free = position * unit;
    if (Double.isFinite(upper - lower)) {
      return lower + (upper - lower) / (1 + exp(-free));
    }
    return Double.isFinite(lower)
        ? lower + exp(free)
        : Double.isFinite(upper) ? upper - exp(-free) : free;
  }

  double position(double value) {
    double fromBelow = Double.isFinite(lower) ? log(value - lower) : 0;
    double fromAbove = Double.isFinite(upper) ? log(upper - value) : 0;
    return (isBounded() ? fromBelow - fromAbove : value) / unit;
  }

  /** Returns the derivative of the value in the position. */
  double stretch(double value) {
    return slope(value) * unit;
  }

  /** Says whether a position this uncertain belongs to a value that presses on a bound. */
  boolean pressesOnBound(double deviationOfPosition) {
    return isBounded() && deviationOfPosition * unit > 10;
  }

  private double slope(double value) {
    return isBounded() ? 1 / (1 / (value - lower) + 1 / (upper - value)) : 1;
  }

  private boolean isBounded() {
    return Double.isFinite(lower) || Double.isFinite(upper);
  }

  private static EstimationException refusal(Estimated line, String why) {
    return new EstimationException(line.place().isEmpty() ? why : line.place() + ": " + why);
  }
}
