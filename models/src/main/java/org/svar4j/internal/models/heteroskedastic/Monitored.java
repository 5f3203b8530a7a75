package org.svar4j.internal.models.heteroskedastic;

/**
 * The order of the quantities by which mixing is judged. Each shock has its row of the structural
 * matrix, its variances, and a place for estimated degrees of freedom that only the first one
 * fills.
 */
public final class Monitored {
  private Monitored() {}

  /** Returns how many quantities each shock has. */
  static int columns(Equations model) {
    return model.shocks() + model.regimes() + (model.tails().estimated() ? 1 : 0);
  }

  public static int structural(Equations model, int shock, int variable) {
    return shock * columns(model) + variable;
  }

  public static int variance(Equations model, int shock, int regime) {
    return structural(model, shock, model.shocks() + regime);
  }

  /** Takes a model whose degrees of freedom are estimated. */
  public static int degrees(Equations model) {
    return columns(model) - 1;
  }
}
