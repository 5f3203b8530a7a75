package org.svar4j.internal.models.draws;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import org.svar4j.internal.kernel.summary.ExactSum;
import org.svar4j.internal.models.parallel.Engine;

/**
 * The weights of a run as whole numbers, whose sums do not depend on their order. The heaviest draw
 * has 2^30 units, or every draw has one if all are equal.
 *
 * @param total the units of all draws
 * @param effectiveSize Kish's effective sample size: the squared sum over the sum of squares
 */
public record Weights(boolean equal, double largestLog, long total, double effectiveSize) {

  /** Weighs all draws. */
  public static Weights of(DrawSet draws, Engine engine) {
    Weights unweighted = new Weights(true, 0, draws.size(), (double) draws.size());
    if (!draws.isWeighted()) {
      return unweighted;
    }
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    forEachBlock(
        draws,
        engine,
        (block, count) -> {
          synchronized (range) {
            for (int slot = 0; slot < count; slot++) {
              range[0] = Math.min(range[0], block.logWeight(slot));
              range[1] = Math.max(range[1], block.logWeight(slot));
            }
          }
        });
    if (range[0] >= range[1]) {
      return unweighted;
    }
    Weights scale = new Weights(false, range[1], 0, 0);
    LongAdder total = new LongAdder();
    ExactSum squares = new ExactSum();
    forEachBlock(
        draws,
        engine,
        (block, count) -> {
          double blockSquares = 0;
          for (int slot = 0; slot < count; slot++) {
            long units = scale.units(block, slot);
            total.add(units);
            blockSquares += (double) units * units;
          }
          synchronized (squares) {
            squares.add(blockSquares);
          }
        });
    double sum = total.doubleValue();
    return new Weights(false, range[1], total.sum(), sum * sum / squares.value());
  }

  /** Returns the weight of a draw that a block holds. */
  public long units(DrawBlock block, int slot) {
    return equal ? 1 : Math.round(0x1p30 * StrictMath.exp(block.logWeight(slot) - largestLog));
  }

  private static void forEachBlock(DrawSet draws, Engine engine, ObjIntConsumer<DrawBlock> action) {
    new Pass("weighing", draws.size(), draws.grain())
        .run(
            engine,
            kernels -> {
              DrawBlock block = draws.open(kernels, draws.shocks(), 0);
              return new Pass.Reader(block) {
                @Override
                protected void read(long first, int count) {
                  action.accept(block, count);
                }
              };
            });
  }
}
