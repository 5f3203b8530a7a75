package org.svar4j.internal.models.restriction;

import java.util.List;
import java.util.Map;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.inequality.BoundInequalities;
import org.svar4j.internal.kernel.inequality.Inequality;

/**
 * Negates each shock that fails its pivot, an inequality that at most one of its two signs can
 * meet. A column and its negative are equally likely, and a rotation then has at most one
 * admissible choice of signs, so the accepted draws keep their distribution. A shock without such
 * an inequality is left alone.
 */
public final class SignFlips {
  private record Flip(BoundInequalities pivot, Batch row) {}

  private final Kernels kernels;
  private final Flip[] flips;
  private final Batch failure;
  private final Batch failureAcross;

  /** Takes the pivot of each shock that may be negated. */
  public SignFlips(
      Kernels kernels,
      Map<Integer, Inequality<Quantity>> pivots,
      ResponseTable table,
      int capacity) {
    Batch linear = table.linearPart();
    this.kernels = kernels;
    flips =
        pivots.entrySet().stream()
            .map(
                pivot ->
                    new Flip(
                        table.bind(List.of(pivot.getValue()), capacity),
                        linear.row(pivot.getKey())))
            .toArray(Flip[]::new);
    failure = Batch.of(1, 1, capacity);
    failureAcross = failure.repeated(1, linear.cols());
  }

  public void apply(int count) {
    for (Flip flip : flips) {
      flip.pivot.measure(failure, count);
      kernels.apply(Operation.NEGATE_IF, flip.row, failureAcross, flip.row, count);
    }
  }
}
