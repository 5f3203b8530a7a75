package org.svar4j;

import java.util.function.Function;
import org.svar4j.internal.models.reducedform.LeastSquares;
import org.svar4j.internal.models.reducedform.ReducedForms;

/** A prior for the reduced form of a VAR. Immutable. */
public final class Prior {
  private static final Prior FLAT = new Prior(LeastSquares::flatPosterior);

  private final Function<LeastSquares, ReducedForms> update;

  private Prior(Function<LeastSquares, ReducedForms> update) {
    this.update = update;
  }

  /**
   * Returns the prior proportional to det(&Sigma;)<sup>-(n+1)/2</sup>. The posterior of &Sigma; is
   * inverse Wishart, with the residual cross-product as its scale and T - k degrees of freedom.
   * Given &Sigma;, the coefficients are normal around least squares. Explosive draws are kept.
   */
  public static Prior flat() {
    return FLAT;
  }

  ReducedForms posterior(LeastSquares fit) {
    return update.apply(fit);
  }
}
