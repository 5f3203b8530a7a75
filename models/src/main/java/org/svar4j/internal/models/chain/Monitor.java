package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.svar4j.internal.kernel.Batch;

/**
 * Picks the quantities by which mixing is judged: the identified shocks' responses on impact, at
 * the last restricted horizon and at the end of the table; the residual standard deviations; the
 * innovations of each variable's own first lag; and, where it matters, the orientation. Responses
 * count with and without their signs, since a chain that flips a sign at every sweep looks well
 * mixed when its size may not be.
 */
final class Monitor {
  private final Batch state;
  private final Batch responses;
  private final int n;
  private final int shocks;
  private final int[] firstColumns;
  private final boolean coefficients;
  private final boolean oriented;
  private final DMatrixRMaj impacts;
  private final LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
  private final double[] values;
  private int next;

  Monitor(Target target, Chains chains) {
    state = chains.state();
    responses = chains.rows().linear();
    n = target.variables();
    shocks = target.problem().shocks();
    coefficients = target.innovationRows() > 0;
    firstColumns =
        IntStream.of(0, (target.layout().responses() - 1) * n, responses.cols() - n)
            .distinct()
            .toArray();
    oriented = target.hasOrientation();
    impacts = new DMatrixRMaj(n, n);
    int eachVariable = 2 * shocks * firstColumns.length + (coefficients ? 2 : 1);
    values = new double[(n * eachVariable + (oriented ? 1 : 0)) * TILE];
  }

  int quantities() {
    return values.length / TILE;
  }

  /** Returns the values after a sweep, in an array that the next call overwrites. */
  double[] read() {
    next = 0;
    for (int i = 0; i < n; i++) {
      for (int shock = 0; shock < shocks; shock++) {
        for (int first : firstColumns) {
          addWithSize(shock, first + i);
        }
      }
      for (int lane = 0; lane < TILE; lane++) {
        values[next++] = standardDeviation(lane, i);
      }
      for (int lane = 0; coefficients && lane < TILE; lane++) {
        values[next++] = state.get(lane, state.rows() - n + i, i);
      }
    }
    for (int lane = 0; oriented && lane < TILE; lane++) {
      values[next++] = orientation(lane);
    }
    return values;
  }

  private double standardDeviation(int lane, int variable) {
    double variance = 0;
    for (int shock = 0; shock < n; shock++) {
      variance += state.get(lane, shock, variable) * state.get(lane, shock, variable);
    }
    return Math.sqrt(variance);
  }

  /** Without the units of the series, the determinant cannot overflow. */
  private double orientation(int lane) {
    for (int i = 0; i < n; i++) {
      double unit = standardDeviation(lane, i);
      for (int shock = 0; shock < n; shock++) {
        impacts.set(i, shock, state.get(lane, shock, i) / unit);
      }
    }
    lu.decompose(impacts);
    return Math.copySign(1, lu.computeDeterminant().real);
  }

  private void addWithSize(int shock, int column) {
    for (int lane = 0; lane < TILE; lane++) {
      values[next + lane] = responses.get(lane, shock, column);
      values[next + TILE + lane] = Math.abs(values[next + lane]);
    }
    next += 2 * TILE;
  }
}
