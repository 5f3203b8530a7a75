package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import java.util.List;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.inequality.BoundInequalities;
import org.svar4j.internal.kernel.inequality.Inequality;
import org.svar4j.internal.models.restriction.Inequalities;
import org.svar4j.internal.models.restriction.Quantity;
import org.svar4j.internal.models.restriction.ResponseTable;

/**
 * The responses of a tile of chains to all n shocks. With the coefficients fixed they are linear in
 * the impacts, so a step recombines rows, and tests only the restrictions that mention them.
 */
final class ShockRows {
  private final ResponseTable table;
  private final Batch linear;
  private final Batch[] rows;
  private final BoundInequalities[] mentioning;
  private final BoundInequalities withShares;
  private final BoundInequalities all;

  ShockRows(Kernels kernels, Target target, Batch coefficients) {
    int n = target.variables();
    List<Inequality<Quantity>> inequalities = target.inequalities();
    table = new ResponseTable(kernels, target.layout(), n, coefficients, TILE);
    linear = table.linearPart();
    rows = new Batch[n];
    Arrays.setAll(rows, linear::row);
    mentioning = new BoundInequalities[target.problem().shocks()];
    Arrays.setAll(
        mentioning,
        shock ->
            table.bind(
                inequalities.stream()
                    .filter(each -> Inequalities.shocks(each).contains(shock))
                    .toList(),
                TILE));
    withShares = table.bind(inequalities.stream().filter(Inequalities::hasShare).toList(), TILE);
    all = table.bind(inequalities, TILE);
  }

  ResponseTable table() {
    return table;
  }

  Batch linear() {
    return linear;
  }

  Batch row(int shock) {
    return rows[shock];
  }

  int identified() {
    return mentioning.length;
  }

  void measureAll(Batch failure) {
    table.refreshShares(TILE);
    all.measure(failure, TILE);
  }

  /** Measures after an identified shock was rotated with another, which leaves Sigma alone. */
  void measurePair(int shock, int other, Batch failure) {
    table.refreshShares(TILE);
    mentioning[shock].measure(failure, TILE);
    if (other < identified() && other != shock) {
      mentioning[other].add(failure, failure, TILE);
    }
  }

  /** Measures after any one shock changed, and with it Sigma and every variance share. */
  void measureOne(int shock, Batch failure) {
    table.refreshShares(TILE);
    withShares.measure(failure, TILE);
    if (shock < identified()) {
      mentioning[shock].add(failure, failure, TILE);
    }
  }
}
