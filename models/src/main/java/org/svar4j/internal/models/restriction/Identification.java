package org.svar4j.internal.models.restriction;

import java.util.List;
import java.util.function.Predicate;
import org.svar4j.internal.kernel.inequality.Inequality;
import org.svar4j.internal.models.draws.StructuralDraw;
import org.svar4j.internal.models.reducedform.ReducedForms;
import org.svar4j.internal.models.reducedform.Regressors;

/**
 * What to sample: reduced forms and uniform rotations, given that the restrictions hold.
 *
 * @param shocks how many of the first shocks are identified
 * @param conditions users' own tests, which are tried last
 */
public record Identification(
    ReducedForms reducedForms,
    int shocks,
    List<Restriction> restrictions,
    List<Predicate<StructuralDraw>> conditions) {

  /** Copies the lists. */
  public Identification {
    restrictions = List.copyOf(restrictions);
    conditions = List.copyOf(conditions);
  }

  public Regressors regressors() {
    return reducedForms.regressors();
  }

  public int variables() {
    return regressors().variables();
  }

  /** Returns the inequalities of all the restrictions. */
  public List<Inequality<Quantity>> inequalities() {
    return restrictions.stream()
        .flatMap(restriction -> restriction.inequalities().stream())
        .toList();
  }

  /** Returns the smallest table that holds what some inequalities mention. */
  public ResponseTable.Layout layoutOf(List<Inequality<Quantity>> inequalities) {
    return ResponseTable.Layout.of(regressors(), inequalities);
  }
}
