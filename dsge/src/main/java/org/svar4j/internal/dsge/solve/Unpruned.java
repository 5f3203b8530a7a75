package org.svar4j.internal.dsge.solve;

import java.util.Arrays;

/** Runs a rule as it stands, period by period, in vectors across the variables. */
final class Unpruned implements Simulator {
  private final int periods;
  private final int k;
  private final int[] states;
  private final double[] steadyState;

  /** How many of the terms have products: all, or at first order none. */
  private final int multiplied;

  /** The states and shocks, then their products, then 1. */
  private final double[] terms;

  private final double[][] coefficients;
  private final double[] deviations;

  Unpruned(Rule rule, int periods) {
    int n = rule.variableCount();
    this.periods = periods;
    k = rule.shockCount();
    states = rule.states();
    steadyState = rule.steadyState().clone();
    int m = states.length + k;
    multiplied = rule.order() == 2 ? m : 0;
    terms = new double[m + Congruence.packedSize(multiplied) + 1];
    coefficients = new double[terms.length][n];
    deviations = new double[n];
    for (int i = 0; i < n; i++) {
      int p = 0;
      for (int a = 0; a < m; a++) {
        coefficients[p++][i] = rule.slope(i, a);
      }
      for (int a = 0; a < multiplied; a++) {
        for (int b = 0; b <= a; b++) {
          coefficients[p++][i] = rule.curvature(i, a, b) * (a == b ? 0.5 : 1);
        }
      }
      coefficients[p][i] = rule.ghs2()[i] / 2;
    }
  }

  @Override
  public void run(double[] shocks, double[] path) {
    int n = deviations.length;
    int s = states.length;
    Arrays.fill(terms, 0);
    terms[terms.length - 1] = 1;
    for (int t = 0; t < periods; t++) {
      System.arraycopy(shocks, t * k, terms, s, k);
      int p = s + k;
      for (int a = 0; a < multiplied; a++) {
        for (int b = 0; b <= a; b++) {
          terms[p++] = terms[a] * terms[b];
        }
      }
      Arrays.fill(deviations, 0);
      Rows.combine(terms, 0, coefficients, 0, terms.length, deviations);
      for (int a = 0; a < s; a++) {
        terms[a] = deviations[states[a]];
      }
      for (int i = 0; i < n; i++) {
        path[t * n + i] = steadyState[i] + deviations[i];
      }
    }
  }
}
