package org.svar4j.internal.models.heteroskedastic;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * Sums log(f + e^2) over each regime. A logarithm costs many multiplications, so it is taken of the
 * product of up to four dates, which is in range if each factor lies between 1e-76 and 1e76.
 */
final class RegimeLogs {
  private final Kernels kernels;
  private final Batch values;
  private final Regime[] regimes;

  /** Multiplies the first rows by the last, of which there are as many. A middle row is kept. */
  private record Fold(Batch first, Batch last) {
    static Fold of(Batch rows) {
      return new Fold(rows.rowRange(0, rows.rows() / 2), rows.lastRows(rows.rows() / 2));
    }
  }

  private record Regime(
      Batch squares,
      Batch floors,
      Batch factors,
      Fold once,
      Fold twice,
      Batch logs,
      Batch ones,
      Batch sum) {}

  /** Takes e^2 with a row for each date, and f with a row for each regime. */
  RegimeLogs(Kernels kernels, Equations model, Batch squares, Batch floors) {
    this.kernels = kernels;
    values = Batch.of(model.regimes(), model.shocks(), TILE);
    Batch scratch = Batch.of(model.observations(), model.shocks(), TILE);
    regimes = new Regime[model.regimes()];
    Arrays.setAll(
        regimes,
        m -> {
          Batch factors = scratch.rowRange(0, model.length(m));
          Batch pairs = factors.rowRange(0, (factors.rows() + 1) / 2);
          Batch fours = pairs.rowRange(0, (pairs.rows() + 1) / 2);
          return new Regime(
              model.during(m, squares),
              floors.row(m).repeated(factors.rows(), factors.cols()),
              factors,
              Fold.of(factors),
              Fold.of(pairs),
              fours,
              Batch.constant(1).repeated(1, fours.rows()),
              values.row(m));
        });
  }

  /** Returns a row for each regime. */
  Batch values() {
    return values;
  }

  void compute() {
    for (Regime each : regimes) {
      kernels.apply(Operation.ADD, each.squares, each.floors, each.factors, TILE);
      kernels.apply(Operation.MULTIPLY, each.once.first, each.once.last, each.once.first, TILE);
      kernels.apply(Operation.MULTIPLY, each.twice.first, each.twice.last, each.twice.first, TILE);
      kernels.apply(Operation.LOG, each.logs, each.logs, TILE);
      kernels.multiply(each.ones, each.logs, each.sum, TILE);
    }
  }
}
