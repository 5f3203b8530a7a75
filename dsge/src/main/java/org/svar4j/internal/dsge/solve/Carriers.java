package org.svar4j.internal.dsge.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.svar4j.internal.dsge.model.Dynamics;
import org.svar4j.internal.dsge.model.Sparse;

/**
 * Finds the states that a shock <em>carries</em>: both enter only one equation, and linearly, as in
 * z = rho z(-1) + sigma e. A rule then depends on them only through e + (rho / sigma) z(-1), so its
 * quadratic terms need no products of that state.
 */
final class Carriers {
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  /** A shock that is all but switched off would leave the range of doubles. */
  private static final double LARGEST_WEIGHT = 1e12;

  /** How much of each state, by column, goes with each shock. */
  private final double[][] weights;

  Carriers(Rule rule) {
    int s = rule.stateCount();
    int k = rule.shockCount();
    int[] equations = onlyEquations(rule.dynamics(), s + k);
    weights = new double[k][s];
    for (int a = 0; a < s; a++) {
      for (int j = 0; j < k && equations[a] >= 0 && !isCarried(a); j++) {
        if (equations[s + j] == equations[a]) {
          weights[j][a] = weight(rule, a, s + j);
        }
      }
    }
  }

  /** Returns for each term its equation, if it has just one and enters it linearly. */
  private static int[] onlyEquations(Dynamics dynamics, int terms) {
    int[] equations = new int[terms];
    Arrays.fill(equations, NONE);
    Sparse jacobian = dynamics.jacobian();
    for (int e = 0; e < jacobian.size(); e++) {
      int a = jacobian.first(e);
      if (a < terms) {
        equations[a] = equations[a] == NONE ? jacobian.equation(e) : SEVERAL;
      }
    }
    Sparse hessian = dynamics.hessian();
    IntStream.range(0, hessian.size())
        .flatMap(e -> IntStream.of(hessian.first(e), hessian.second(e)))
        .filter(a -> a < terms)
        .forEach(a -> equations[a] = NONE);
    return equations;
  }

  /** Every variable has the same ratio of slopes. The one that moves most has it most exactly. */
  private static double weight(Rule rule, int state, int shock) {
    int variable =
        IntStream.range(0, rule.variableCount())
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(rule.slope(i, shock))))
            .orElseThrow();
    double ratio = rule.slope(variable, state) / rule.slope(variable, shock);
    return Math.abs(ratio) <= LARGEST_WEIGHT ? ratio : 0;
  }

  boolean isCarried(int term) {
    return Arrays.stream(weights).anyMatch(row -> term < row.length && row[term] != 0);
  }

  /** Returns a row for each shock, and a column for each of these states. */
  double[][] weights(int[] states) {
    return Arrays.stream(weights)
        .map(row -> Arrays.stream(states).mapToDouble(a -> row[a]).toArray())
        .toArray(double[][]::new);
  }
}
