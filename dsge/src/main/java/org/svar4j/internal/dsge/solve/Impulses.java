package org.svar4j.internal.dsge.solve;

import java.util.Arrays;
import org.svar4j.internal.kernel.Kernels;

/**
 * A rule's responses over so many periods, to one shock after another. For one thread.
 *
 * <p>At second order a response is the pruned path with the impulse less the path without. That is
 * also the mean difference over all histories and futures, because the terms that couple the
 * impulse with other shocks are linear in them.
 */
public final class Impulses {
  private final Rule rule;
  private final int periods;
  private final Simulator simulator;

  public Impulses(Kernels kernels, Rule rule, int periods) {
    this.rule = rule;
    this.periods = periods;
    // Without the constants, the difference is the path itself and loses no digits.
    Rule centred = rule.copy();
    Arrays.fill(centred.steadyState(), 0);
    Arrays.fill(centred.ghs2(), 0);
    simulator = Simulator.of(kernels, centred, periods, true);
  }

  public int periods() {
    return periods;
  }

  /**
   * Returns every variable's response to one standard deviation of a shock, orthogonalised in the
   * order of declaration, with a row for each period.
   */
  public double[] response(int shock) {
    int k = rule.shockCount();
    double[] shocks = new double[periods * k];
    for (int l = 0; l < k; l++) {
      shocks[l] = rule.shockFactor()[l * k + shock];
    }
    double[] path = new double[periods * rule.variableCount()];
    simulator.run(shocks, path);
    return path;
  }
}
