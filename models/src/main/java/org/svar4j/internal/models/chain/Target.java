package org.svar4j.internal.models.chain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.inequality.Inequality;
import org.svar4j.internal.models.reducedform.NormalInverseWishart;
import org.svar4j.internal.models.restriction.Identification;
import org.svar4j.internal.models.restriction.Quantity;
import org.svar4j.internal.models.restriction.ResponseTable;

/**
 * The distribution that the chains sample, and the shape of their state: the impacts of all n
 * shocks, a row each, above the innovations Z L' of those coefficients that the restrictions
 * involve. The other coefficients are integrated out, and drawn afresh for each draw that is kept.
 */
record Target(
    Identification problem,
    List<Inequality<Quantity>> inequalities,
    ResponseTable.Layout layout,
    long seed) {

  static Target of(Identification problem, long seed) {
    List<Inequality<Quantity>> inequalities = problem.inequalities();
    return new Target(problem, inequalities, problem.layoutOf(inequalities), seed);
  }

  int variables() {
    return problem.variables();
  }

  /** Returns the posterior, or null if the reduced form is fixed. */
  @Nullable NormalInverseWishart posterior() {
    return problem.reducedForms() instanceof NormalInverseWishart posterior ? posterior : null;
  }

  /** Returns whether the sign of the impact matrix's determinant divides the target in two. */
  boolean hasOrientation() {
    return problem.shocks() == variables() && variables() > 1;
  }

  int innovationRows() {
    return posterior() == null ? 0 : layout.coefficientRows();
  }

  /** Returns room for the state of one tile of chains. */
  Batch newState() {
    return Batch.of(variables() + innovationRows(), variables(), Batch.TILE);
  }

  /**
   * Points each lane at a sweep of its chain. Chains take stream numbers that no draw or pilot has.
   */
  static void point(Streams streams, int group, long sweep) {
    for (int lane = 0; lane < Batch.TILE; lane++) {
      streams.set(lane, Long.MIN_VALUE + (long) group * Batch.TILE + lane, sweep);
    }
  }
}
