package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.inequality.BoundInequalities;

/**
 * Updates the rotation, given the reduced form. The uniform distribution is the same after any
 * fixed orthogonal change of columns, so only the restrictions decide these steps.
 *
 * <p>Each identified shock turns, in the plane that it spans with each other shock, by a slice step
 * on the whole circle. It then tries changing its sign, and trading places with another shock:
 * those reach the regions that no continuous path does.
 */
final class RotationSteps {
  private final Kernels kernels;
  private final ShockRows rows;
  private final Slice slice;
  private final int n;
  private final Batch first;
  private final Batch second;
  private final Turn turn;
  private final Exchange exchange;
  private int shock;
  private int other;

  /** What a turn must keep to during an {@link Excursion}; otherwise null. */
  private @Nullable BoundInequalities looser;

  RotationSteps(Kernels kernels, ShockRows rows, Slice slice) {
    int width = rows.linear().cols();
    this.kernels = kernels;
    this.rows = rows;
    this.slice = slice;
    n = rows.linear().rows();
    first = Batch.of(1, width, TILE);
    second = Batch.of(1, width, TILE);
    turn = new Turn(width);
    exchange = new Exchange(width);
  }

  void run(long sweep) {
    for (int j = 0; j < rows.identified(); j++) {
      for (int k = j + 1; k < n; k++) {
        select(j, k);
        slice.step(turn, Angles.FULL_TURN);
      }
      select(j, j);
      slice.jump(exchange);
      if (n > 1) {
        select(j, (int) ((j + 1 + sweep % (n - 1)) % n));
        slice.jump(exchange);
      }
    }
  }

  /** Turns one pair, keeping only to some of the restrictions. */
  void turnUnder(BoundInequalities restrictions, int j, int k) {
    looser = restrictions;
    select(j, k);
    slice.step(turn, Angles.FULL_TURN);
    looser = null;
  }

  private void select(int j, int k) {
    shock = j;
    other = k;
    rows.row(j).copyTo(first, TILE);
    rows.row(k).copyTo(second, TILE);
  }

  private abstract class PairCurve implements Slice.Curve {
    /** Sets the pair to (a b; c d) times what it was. */
    final void mix(Batch a, Batch b, Batch c, Batch d) {
      kernels.combine(c, first, d, second, rows.row(other), TILE);
      kernels.combine(a, first, b, second, rows.row(shock), TILE);
    }

    @Override
    public final void measure(Batch failure) {
      if (looser == null) {
        rows.measurePair(shock, other, failure);
      } else {
        rows.table().refreshShares(TILE);
        looser.measure(failure, TILE);
      }
    }
  }

  private final class Turn extends PairCurve {
    private final Angles angles;

    Turn(int width) {
      angles = new Angles(1, width);
    }

    @Override
    public void place(double[] positions) {
      angles.set(positions);
      mix(angles.cosine(), angles.sine(), angles.minusSine(), angles.cosine());
    }
  }

  /**
   * Swaps the pair, each with a random sign, or with probability 1/5 does nothing. A shock swapped
   * with itself is negated or not.
   */
  private final class Exchange extends PairCurve {
    private final Batch weights = Batch.of(1, 3, TILE);
    private final Batch stay;
    private final Batch intoShock;
    private final Batch intoOther;

    Exchange(int width) {
      stay = weights.cell(0, 0).repeated(1, width);
      intoShock = weights.cell(0, 1).repeated(1, width);
      intoOther = weights.cell(0, 2).repeated(1, width);
    }

    @Override
    public void place(double[] positions) {
      for (int lane = 0; lane < TILE; lane++) {
        int choice = (int) (5 * positions[lane]);
        weights.set(lane, 0, 0, choice == 0 ? 1 : 0);
        weights.set(lane, 0, 1, choice == 0 ? 0 : choice % 2 == 0 ? 1 : -1);
        weights.set(lane, 0, 2, choice == 0 ? 0 : choice <= 2 ? 1 : -1);
      }
      mix(stay, intoShock, intoOther, stay);
    }
  }
}
