package org.svar4j.internal.models.summary;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.Paths;

/** Responses or variance shares of every variable to every identified shock, out to a horizon. */
public record PathStatistic(Paths.Kind kind, int variables, int shocks, int horizon)
    implements Statistic {

  @Override
  public int cells() {
    return shocks * (horizon + 1) * variables;
  }

  /** Returns the place of a number in the row. */
  public int cell(int variable, int shock, int at) {
    return (shock * (horizon + 1) + at) * variables + variable;
  }

  @Override
  public Evaluator open(Kernels kernels, DrawSet draws) {
    int rows = draws.regressors().reaching(horizon);
    DrawBlock block = draws.open(kernels, kind.shocksNeeded(shocks, variables), rows);
    Batch lags = block.coefficients().lastRows(rows);
    Paths paths =
        new Paths(kernels, kind, block.impacts(), lags, shocks, horizon, block.capacity());
    return new Evaluator(block, paths.values().reshaped(1, cells()), paths::compute);
  }
}
