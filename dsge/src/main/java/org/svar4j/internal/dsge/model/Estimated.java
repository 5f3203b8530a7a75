package org.svar4j.internal.dsge.model;

/**
 * One line of {@code estimated_params}, as written: a number that the file leaves out is NaN, and
 * an absent bound is infinite.
 *
 * @param name such as {@code kappa}, {@code stderr e_g} or {@code corr e_g, e_d}
 * @param first the index of the parameter, of the shock, or among the observed variables
 * @param second the other index of a correlation, and otherwise the same as {@code first}
 * @param third the prior's third parameter: the lower end of its support
 * @param fourth the prior's fourth parameter: the upper end of its support
 * @param place the file and line, for messages
 */
public record Estimated(
    String name,
    Target target,
    int first,
    int second,
    double initial,
    double lower,
    double upper,
    Shape shape,
    double mean,
    double deviation,
    double third,
    double fourth,
    String place) {

  /** Returns the same line with another initial value. */
  public Estimated startingAt(double value) {
    return new Estimated(
        name, target, first, second, value, lower, upper, shape, mean, deviation, third, fourth,
        place);
  }

  /** What is estimated. */
  public enum Target {
    PARAMETER,
    SHOCK_DEVIATION,
    SHOCK_CORRELATION,
    ERROR_DEVIATION,
    ERROR_CORRELATION
  }

  /** The family of the prior. {@code NONE} is a line written for maximum likelihood. */
  public enum Shape {
    NONE,
    BETA,
    GAMMA,
    NORMAL,
    INVERSE_GAMMA_1,
    INVERSE_GAMMA_2,
    UNIFORM,
    WEIBULL
  }
}
