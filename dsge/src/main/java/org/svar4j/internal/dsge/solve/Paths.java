package org.svar4j.internal.dsge.solve;

import java.util.Arrays;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.math.Variates;

/** Responses and random shocks. Each result has a row for each period, in one array. */
public final class Paths {
  private Paths() {}

  /**
   * Every variable's response to one standard deviation of a shock, orthogonalised in the order of
   * declaration.
   *
   * <p>At second order this is the pruned path with the impulse less the path without. That is also
   * the mean difference over all histories and futures, because the terms that couple the impulse
   * with other shocks are linear in them.
   */
  public static double[] response(Kernels kernels, Rule rule, int shock, int periods) {
    // Without the constants, the difference is the path itself and loses no digits.
    Rule centred = rule.copy();
    Arrays.fill(centred.steadyState(), 0);
    Arrays.fill(centred.ghs2(), 0);
    int k = rule.shockCount();
    double[] shocks = new double[periods * k];
    for (int l = 0; l < k; l++) {
      shocks[l] = rule.shockFactor()[l * k + shock];
    }
    return simulate(kernels, centred, shocks, periods, true);
  }

  public static double[] simulate(
      Kernels kernels, Rule rule, double[] shocks, int periods, boolean pruned) {
    double[] path = new double[periods * rule.variableCount()];
    Simulator.of(kernels, rule, periods, pruned).run(shocks, path);
    return path;
  }

  /** Normal shocks with the rule's covariance. Period t is draw t, so a longer run only extends. */
  public static double[] shocks(Rule rule, int periods, long seed) {
    int k = rule.shockCount();
    double[] shocks = new double[periods * k];
    var variates = new Variates();
    for (int t = 0; t < periods; t++) {
      variates.select(seed, t, 0);
      for (int first = 0; first < k; first += 4) {
        double[] normals = variates.normals(Purpose.DSGE_SHOCKS, first / 4);
        for (int j = first; j < Math.min(k, first + 4); j++) {
          for (int l = j; l < k; l++) {
            shocks[t * k + l] += rule.shockFactor()[l * k + j] * normals[j - first];
          }
        }
      }
    }
    return shocks;
  }
}
