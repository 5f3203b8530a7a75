package org.svar4j.internal.dsge.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.dsge.model.Dynamics;
import org.svar4j.internal.dsge.model.Model;

/**
 * A decision rule,
 *
 * <pre>
 *   y = steady + ghs2/2 + ghx x + ghu u + ghxx(x, x)/2 + ghxu(x, u) + ghuu(u, u)/2
 * </pre>
 *
 * <p>where x is the lagged states less their steady state, and u the shocks in their own units.
 * Mutable: the accessors return the arrays themselves, row-major with a row for each variable.
 */
public final class Rule {
  private final Model model;
  private final int[] states;
  private final int variableCount;
  private final int shockCount;
  private final double[] parameters;
  private final double[] steadyState;
  private final double[] ghx;
  private final double[] ghu;
  private final double[] ghs2;
  private final double[] shockCovariance;
  private final double[] shockFactor;
  // Made when first asked for: a large model may never be solved to second order.
  private double @Nullable [][] curves;
  private @Nullable Schur schur;
  private int order = 1;

  public Rule(Model model) {
    this.model = model;
    states = model.states();
    variableCount = model.variables().size();
    shockCount = model.shocks().size();
    parameters = new double[model.parameters().size()];
    steadyState = new double[variableCount];
    ghx = new double[variableCount * states.length];
    ghu = new double[variableCount * shockCount];
    ghs2 = new double[variableCount];
    shockCovariance = new double[shockCount * shockCount];
    shockFactor = new double[shockCount * shockCount];
  }

  /** At order 1 the second-order arrays are zero. */
  public int order() {
    return order;
  }

  public int variableCount() {
    return variableCount;
  }

  public int stateCount() {
    return states.length;
  }

  public int shockCount() {
    return shockCount;
  }

  /** The variable that each state is the lag of. */
  public int[] states() {
    return states;
  }

  /** The parameters as {@code steady_state_model} leaves them. */
  public double[] parameters() {
    return parameters;
  }

  public double[] steadyState() {
    return steadyState;
  }

  public double[] ghx() {
    return ghx;
  }

  public double[] ghu() {
    return ghu;
  }

  /** Each row is a whole symmetric matrix. */
  public double[] ghxx() {
    return curves()[0];
  }

  /** Each row is a matrix of states by shocks. */
  public double[] ghxu() {
    return curves()[1];
  }

  /** Each row is a whole symmetric matrix. */
  public double[] ghuu() {
    return curves()[2];
  }

  public double[] ghs2() {
    return ghs2;
  }

  /** A variable's derivative with respect to a term, counting the states and then the shocks. */
  public double slope(int variable, int term) {
    int s = states.length;
    return term < s ? ghx[variable * s + term] : ghu[variable * shockCount + term - s];
  }

  /** A variable's second derivative with respect to two such terms. */
  public double curvature(int variable, int term, int other) {
    int s = states.length;
    int a = Math.min(term, other);
    int b = Math.max(term, other);
    if (order == 1) {
      return 0;
    }
    if (b < s) {
      return ghxx()[(variable * s + a) * s + b];
    }
    return a < s
        ? ghxu()[(variable * s + a) * shockCount + b - s]
        : ghuu()[(variable * shockCount + a - s) * shockCount + b - s];
  }

  Dynamics dynamics() {
    return model.dynamics();
  }

  /** Whether any of a variable's second derivatives with respect to a term is not zero. */
  boolean isCurvedIn(int variable, int term) {
    for (int other = 0; other < states.length + shockCount; other++) {
      if (curvature(variable, term, other) != 0) {
        return true;
      }
    }
    return false;
  }

  public double[] shockCovariance() {
    return shockCovariance;
  }

  /** Lower triangular. */
  public double[] shockFactor() {
    return shockFactor;
  }

  /** Computes the largest modulus among the roots of the states' transition. */
  public synchronized double largestRoot() {
    int s = states.length;
    if (schur == null) {
      schur = new Schur(s, false);
    }
    for (int a = 0; a < s; a++) {
      System.arraycopy(ghx, states[a] * s, schur.matrix()[a], 0, s);
    }
    return schur.decompose() ? schur.largestModulus() : Double.POSITIVE_INFINITY;
  }

  public Rule copy() {
    var copy = new Rule(model);
    copy.copyFrom(this);
    return copy;
  }

  public void copyFrom(Rule other) {
    setOrder(other.order);
    transfer(other.parameters, parameters);
    transfer(other.steadyState, steadyState);
    transfer(other.ghx, ghx);
    transfer(other.ghu, ghu);
    transfer(other.ghs2, ghs2);
    transfer(other.shockCovariance, shockCovariance);
    transfer(other.shockFactor, shockFactor);
    for (int i = 0; i < 3 && order == 2; i++) {
      transfer(other.curves()[i], curves()[i]);
    }
  }

  void setOrder(int newOrder) {
    if (newOrder < order) {
      Arrays.fill(ghs2, 0);
      for (double[] curve : curves()) {
        Arrays.fill(curve, 0);
      }
    }
    order = newOrder;
  }

  private double[][] curves() {
    if (curves == null) {
      int s = states.length;
      curves =
          new double[][] {
            new double[Math.multiplyExact(ghx.length, s)],
            new double[Math.multiplyExact(ghx.length, shockCount)],
            new double[Math.multiplyExact(ghu.length, shockCount)]
          };
    }
    return curves;
  }

  private static void transfer(double[] source, double[] target) {
    System.arraycopy(source, 0, target, 0, source.length);
  }
}
