package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.svar4j.internal.kernel.Batch;

/**
 * Picks the quantities by which mixing is judged: the impacts of the identified shocks, their last
 * restricted responses, the residual variances, and the coefficients on each variable's own first
 * lag. Responses count with and without their signs, since a chain that flips a sign at every sweep
 * looks well mixed when its size may not be.
 */
final class Monitor {
  private final Batch state;
  private final Batch responses;
  private final int n;
  private final int shocks;
  private final boolean coefficients;
  private final double[] values;
  private int next;

  Monitor(Target target, Chains chains) {
    state = chains.state();
    responses = chains.rows().linear();
    n = target.variables();
    shocks = target.problem().shocks();
    coefficients = target.innovationRows() > 0;
    values =
        new double
            [(2 * shocks * n * (responses.cols() > n ? 2 : 1) + (coefficients ? 2 * n : n)) * TILE];
  }

  int quantities() {
    return values.length / TILE;
  }

  /** Returns the values after a sweep, in an array that the next call overwrites. */
  double[] read() {
    next = 0;
    for (int i = 0; i < n; i++) {
      for (int shock = 0; shock < shocks; shock++) {
        addWithSize(shock, i);
        if (responses.cols() > n) {
          addWithSize(shock, responses.cols() - n + i);
        }
      }
      for (int lane = 0; lane < TILE; lane++) {
        double variance = 0;
        for (int shock = 0; shock < n; shock++) {
          variance += state.get(lane, shock, i) * state.get(lane, shock, i);
        }
        values[next++] = Math.sqrt(variance);
      }
      for (int lane = 0; coefficients && lane < TILE; lane++) {
        values[next++] = state.get(lane, state.rows() - n + i, i);
      }
    }
    return values;
  }

  private void addWithSize(int shock, int column) {
    for (int lane = 0; lane < TILE; lane++) {
      values[next + lane] = responses.get(lane, shock, column);
      values[next + TILE + lane] = Math.abs(values[next + lane]);
    }
    next += 2 * TILE;
  }
}
