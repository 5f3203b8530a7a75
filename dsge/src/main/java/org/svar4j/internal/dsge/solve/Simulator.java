package org.svar4j.internal.dsge.solve;

import org.svar4j.internal.kernel.Kernels;

/**
 * Runs a copy of a decision rule forward from the deterministic steady state. For one thread;
 * allocates nothing as it runs.
 */
public interface Simulator {
  /** Pruning changes nothing at first order. */
  static Simulator of(Kernels kernels, Rule rule, int periods, boolean pruned) {
    return pruned && rule.order() == 2
        ? new Pruned(kernels, rule, periods)
        : new Unpruned(rule, periods);
  }

  /** Returns about how many multiply-adds a run takes. */
  static double work(Rule rule, int periods) {
    double terms = rule.stateCount() + rule.shockCount();
    return (rule.order() == 2 ? terms * terms / 2 : terms) * rule.variableCount() * periods;
  }

  /**
   * Simulates. A path without pruning may overflow, which the caller must look for.
   *
   * @param shocks a row for each period, in the shocks' own units
   * @param path receives a row for each period, with the level of every variable
   */
  void run(double[] shocks, double[] path);
}
