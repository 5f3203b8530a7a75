package org.svar4j.internal.bench.kernels;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;

/** One hot path at one size. The benchmarks, the gate and the tests all run these same objects. */
public abstract class Workload {
  /** No block is larger, and every block's size divides it. */
  public static final int MOST_DRAWS = 128;

  final int n;
  final int capacity;

  /** The sense in which ours and the baseline give the same answers. */
  public enum Agreement {
    /** Draw by draw, to rounding. */
    EACH_DRAW,
    /** In distribution, since the generators differ. */
    DISTRIBUTION,
    /** In what they have gathered by the end of a block. */
    TOTAL
  }

  /** Ours: computes a block of draws, whose answers can then be read. */
  public record Ours(Runnable block, IntFunction<double[][]> answer) {}

  /** The baseline: computes one draw of the block, whose answer can then be read. */
  public record Baseline(IntConsumer draw, Supplier<double[][]> answer) {}

  Workload(int n, long elementsPerDraw) {
    this.n = n;
    capacity = Math.min(MOST_DRAWS, Batch.capacityFor(elementsPerDraw));
  }

  /** Returns the draws in a block. */
  public final int capacity() {
    return capacity;
  }

  /**
   * Returns the multiply-adds of a draw's linear algebra. Variates and logarithms count as none.
   */
  public abstract double multiplyAdds();

  public Agreement agreement() {
    return Agreement.EACH_DRAW;
  }

  public abstract Ours ours(Kernels kernels);

  public abstract Baseline baseline();

  /** Returns a task that makes a block of draws on the baseline, one at a time. */
  public final Runnable baselineBlock() {
    IntConsumer one = baseline().draw();
    return () -> {
      for (int draw = 0; draw < capacity; draw++) {
        one.accept(draw);
      }
    };
  }
}
