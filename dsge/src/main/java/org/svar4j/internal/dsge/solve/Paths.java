package org.svar4j.internal.dsge.solve;

import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.math.Variates;

/** Simulations and random shocks. Each result has a row for each period, in one array. */
public final class Paths {
  private Paths() {}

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
