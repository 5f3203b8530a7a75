package org.svar4j.internal.bench.kernels;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.inequality.BoundInequalities;
import org.svar4j.internal.kernel.inequality.Cell;
import org.svar4j.internal.kernel.inequality.Expression;
import org.svar4j.internal.kernel.inequality.Inequality;

/**
 * A sign on each of n responses at 6 horizons. Half the draws pass; the others break one sign, at
 * which the baseline stops.
 */
final class InequalitiesWork extends Workload {
  private static final int HORIZONS = 6;

  private final double[] signs;
  private final DMatrixRMaj[] tables;

  InequalitiesWork(int n) {
    super(n, (long) HORIZONS * n + 1);
    Random random = new Random(1);
    signs = random.ints(HORIZONS * (long) n, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
    tables = new Inputs(capacity).uniform(1, signs.length, 0.1, 1);
    for (DMatrixRMaj table : tables) {
      int broken = random.nextInt(2 * signs.length);
      for (int cell = 0; cell < signs.length; cell++) {
        table.times(cell, cell == broken ? -signs[cell] : signs[cell]);
      }
    }
  }

  @Override
  public double multiplyAdds() {
    return signs.length;
  }

  @Override
  public Ours ours(Kernels kernels) {
    List<Inequality<Cell>> inequalities =
        IntStream.range(0, signs.length).mapToObj(this::sign).toList();
    BoundInequalities tests =
        new BoundInequalities(kernels, inequalities, Inputs.batch(tables), capacity);
    Batch shortfall = Batch.of(1, 1, capacity);
    return new Ours(
        () -> tests.measure(shortfall, capacity),
        draw -> new double[][] {{shortfall.get(draw, 0, 0) == 0 ? 1 : 0}});
  }

  @Override
  public Baseline baseline() {
    double[] passed = new double[1];
    return new Baseline(
        draw -> passed[0] = passes(tables[draw].data) ? 1 : 0,
        () -> new double[][] {passed.clone()});
  }

  private Inequality<Cell> sign(int cell) {
    return new Inequality<>(
        new Expression.Binary<>(
            Expression.Operator.MULTIPLY,
            new Expression.Constant<>(signs[cell]),
            new Expression.Leaf<>(new Cell(0, cell))),
        true);
  }

  private boolean passes(double[] table) {
    for (int cell = 0; cell < signs.length; cell++) {
      if (!(signs[cell] * table[cell] > 0)) {
        return false;
      }
    }
    return true;
  }
}
