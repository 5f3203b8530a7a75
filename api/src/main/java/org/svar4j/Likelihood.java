package org.svar4j;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.routine.LogLikelihood;

/**
 * Log-likelihoods of one sample under whole batches of parameters. Immutable.
 *
 * <p>The model is y<sub>t</sub> = B x<sub>t</sub> + u<sub>t</sub>. The structural shocks A
 * u<sub>t</sub> are independent, each with a squared scale that may differ by regime. For a reduced
 * form with covariance LL', take A = L<sup>-1</sup> and scales of 1. The parameters of a draw are:
 *
 * <ul>
 *   <li>{@code coefficients}, B: a row for each equation, a column for each regressor;
 *   <li>{@code structural}, A: a row for each shock, a column for each variable;
 *   <li>{@code variances}, the squared scales: a row for each regime, a column for each shock.
 * </ul>
 *
 * <p>A draw whose B or A is {@linkplain Matrices#isFailed failed} gets NaN, and the others are
 * unaffected.
 */
public final class Likelihood {
  /** The kernel's rounding error grows with v: here it is about 1e-9 an observation. */
  private static final double MOST_DEGREES_OF_FREEDOM = 1e6;

  private final BlockRunner runner;
  private final double[][] y;
  private final double[][] x;
  private final int[] regimeOfDate;

  private Likelihood(BlockRunner runner, double[][] y, double[][] x, int[] regimeOfDate) {
    this.runner = runner;
    this.y = y;
    this.x = x;
    this.regimeOfDate = regimeOfDate;
  }

  static Likelihood of(BlockRunner runner, double[][] variables, double[][] regressors) {
    if (variables.length != regressors.length || variables.length == 0) {
      throw new InputException(
          "there are "
              + variables.length
              + " rows of variables and "
              + regressors.length
              + " of regressors");
    }
    SizeLimits.check("the number of variables", variables[0].length, 1, SizeLimits.VARIABLES);
    SizeLimits.check("the number of regressors", regressors[0].length, 1, SizeLimits.REGRESSORS);
    SizeLimits.check(
        "the rows times the regressors and variables",
        (long) variables.length * (variables[0].length + regressors[0].length),
        1,
        SizeLimits.DESIGN_ELEMENTS / Batch.TILE);
    return new Likelihood(
        runner,
        copy("variables", variables),
        copy("regressors", regressors),
        new int[variables.length]);
  }

  /** Gives each date its regime, numbered from 0. By default there is one regime. */
  public Likelihood regimes(int[] regimeOfEachDate) {
    if (regimeOfEachDate.length != y.length) {
      throw new InputException(
          "there are " + y.length + " dates but " + regimeOfEachDate.length + " regime numbers");
    }
    for (int regime : regimeOfEachDate) {
      SizeLimits.check("a regime's number", regime, 0, SizeLimits.REGRESSORS - 1);
    }
    return new Likelihood(runner, y, x, regimeOfEachDate.clone());
  }

  /** Returns each draw's log-likelihood under normal shocks. */
  public double[] gaussian(Matrices coefficients, Matrices structural, Matrices variances) {
    return evaluate(coefficients, structural, variances, null);
  }

  /**
   * Returns each draw's log-likelihood under Student-t shocks, whose variance is the squared scale
   * times v / (v - 2).
   *
   * @param degreesOfFreedom v, at most a million: one number for all draws, or one for each
   */
  public double[] studentT(
      Matrices coefficients, Matrices structural, Matrices variances, double... degreesOfFreedom) {
    Matrices degrees = Matrices.of(degreesOfFreedom, 1, 1);
    checkPositive("the degrees of freedom", degrees);
    for (int draw = 0; draw < degreesOfFreedom.length; draw++) {
      if (degreesOfFreedom[draw] > MOST_DEGREES_OF_FREEDOM) {
        throw new InputException(
            "the degrees of freedom of draw "
                + draw
                + " must be at most a million, not "
                + degreesOfFreedom[draw]
                + "; use the Gaussian likelihood");
      }
    }
    return evaluate(coefficients, structural, variances, degrees);
  }

  private double[] evaluate(
      Matrices coefficients, Matrices structural, Matrices variances, @Nullable Matrices degrees) {
    int n = y[0].length;
    int k = x[0].length;
    int regimes = Arrays.stream(regimeOfDate).max().orElse(0) + 1;
    coefficients.checkShape("the coefficients", n, k);
    structural.checkShape("the structural matrices", n, n);
    variances.checkShape("the variances", regimes, n);

    checkPositive("the variances", variances);
    double[] result =
        new double
            [Matrices.commonCount(
                coefficients, structural, variances, degrees == null ? variances : degrees)];
    runner.run(
        result.length,
        n * (60L + 2L * k),
        (double) y.length * (k + n + 20) / (60 + 2 * k),
        (kernels, capacity) -> {
          LogLikelihood kernel = new LogLikelihood(kernels, x, y, regimeOfDate, regimes, capacity);
          double[] block = new double[capacity];
          return (first, slots) -> {
            coefficients.load(first, slots, kernel.coefficients().transposed());
            structural.load(first, slots, kernel.structural());
            variances.load(first, slots, kernel.variances());
            if (degrees == null) {
              kernel.gaussian(block, slots);
            } else {
              degrees.load(first, slots, kernel.degreesOfFreedom());
              kernel.studentT(block, slots);
            }
            for (int slot = 0; slot < slots; slot++) {
              // From finite input, NaN means that a shock overflowed: no likelihood to speak
              // of.
              double value = Double.isNaN(block[slot]) ? Double.NEGATIVE_INFINITY : block[slot];
              int draw = first + slot;
              result[draw] =
                  isFailed(coefficients, draw) || isFailed(structural, draw) ? Double.NaN : value;
            }
          };
        });
    return result;
  }

  private static boolean isFailed(Matrices batch, int draw) {
    return batch.isFailed(batch.count() == 1 ? 0 : draw);
  }

  private static void checkPositive(String what, Matrices values) {
    double[] flat = values.toFlatArray();
    for (int i = 0; i < flat.length; i++) {
      if (!(flat[i] >= 1e-150 && flat[i] <= 1e150)) {
        throw new InputException(
            what
                + " of draw "
                + i / (values.rows() * values.columns())
                + " must be positive, from 1e-150 to 1e150, not "
                + flat[i]);
      }
    }
  }

  private static double[][] copy(String what, double[][] rows) {
    for (int t = 0; t < rows.length; t++) {
      if (rows[t].length != rows[0].length || !Arrays.stream(rows[t]).allMatch(Double::isFinite)) {
        throw new InputException(
            "row " + t + " of the " + what + " must hold " + rows[0].length + " finite numbers");
      }
    }
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
