package org.svar4j.internal.models.heteroskedastic;

import java.util.List;

/** The shocks, variables and regimes, as messages should write them. */
public record ParameterNames(List<String> shocks, List<String> variables, List<String> regimes) {
  /** Names a column of a shock's row: the structural matrix, its variances, then the degrees. */
  String of(int shock, int column) {
    int regime = column - variables.size();
    if (regime < 0) {
      return "the structural coefficient of "
          + variables.get(column)
          + " in shock "
          + shocks.get(shock);
    }
    return regime < regimes.size()
        ? "the variance of shock " + shocks.get(shock) + " in " + regimes.get(regime)
        : "the degrees of freedom";
  }
}
