package org.svar4j.internal.models.draws;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.summary.ExactSum;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Meter;

/**
 * The weights of a run as whole numbers, whose sums do not depend on their order. The heaviest of
 * the first {@value DrawSet#HEAD} draws has 2^30 units, so that a shard knows the scale without
 * knowing the other shards. Only if the total would then overflow is it the heaviest of all. If all
 * are equal, every draw has one unit.
 *
 * @param referenceLog the log weight that has 2^30 units
 * @param total the units of all draws
 * @param effectiveDraws Kish's effective sample size: the squared sum over the sum of squares
 */
public record Weights(boolean equal, double referenceLog, long total, double effectiveDraws) {
  public static final long REFERENCE_UNITS = 1L << 30;

  private static final double MOST_UNITS = 0x1p62;
  private static final int DRAWS_A_TASK = 1 << 16;

  /** Weighs all draws. */
  public static Weights of(DrawSet draws, Engine engine) {
    int size = (int) draws.size();
    if (!draws.isWeighted() || size == 0) {
      return new Weights(true, 0, size, size);
    }
    IntToDoubleFunction logs = draws.knownLogWeights().orElseGet(() -> gather(draws, engine));
    var all = IntStream.range(0, size).mapToDouble(logs).summaryStatistics();
    if (all.getMin() >= all.getMax()) {
      return new Weights(true, all.getMax(), size, size);
    }
    double head =
        IntStream.range(0, Math.min(size, DrawSet.HEAD)).mapToDouble(logs).max().orElseThrow();
    return scaledBy(head, logs, size, engine)
        .or(() -> scaledBy(all.getMax(), logs, size, engine))
        .orElseThrow();
  }

  /** Returns the weight of a draw that a block holds. */
  public long units(DrawBlock block, int slot) {
    return equal ? 1 : units(block.logWeight(slot) - referenceLog);
  }

  private static long units(double logRatio) {
    return Math.round(REFERENCE_UNITS * StrictMath.exp(logRatio));
  }

  private static Optional<Weights> scaledBy(
      double reference, IntToDoubleFunction logs, int size, Engine engine) {
    int tasks = (size - 1) / DRAWS_A_TASK + 1;
    long[] totals = new long[tasks];
    double[] sums = new double[tasks];
    double[] squares = new double[tasks];
    Meter meter = new Meter("weighing", size);
    engine.run(
        meter,
        tasks,
        kernels ->
            task -> {
              int start = task * DRAWS_A_TASK;
              int end = Math.min(size, start + DRAWS_A_TASK);
              long total = 0;
              double sum = 0;
              double square = 0;
              for (int draw = start; draw < end; draw++) {
                long units = units(logs.applyAsDouble(draw) - reference);
                total += units;
                sum += (double) units;
                square += (double) units * units;
              }
              totals[task] = total;
              sums[task] = sum;
              squares[task] = square;
              meter.add(end - start, 0);
              return true;
            });
    double sum = exactSum(sums);
    return sum > 0 && sum < MOST_UNITS
        ? Optional.of(
            new Weights(
                false, reference, Arrays.stream(totals).sum(), sum * sum / exactSum(squares)))
        : Optional.empty();
  }

  private static double exactSum(double[] terms) {
    ExactSum sum = new ExactSum();
    Arrays.stream(terms).forEach(sum::add);
    return sum.value();
  }

  private static IntToDoubleFunction gather(DrawSet draws, Engine engine) {
    double[] logs = new double[(int) draws.size()];
    new Pass("weighing", draws.size(), draws.grain())
        .run(
            engine,
            kernels -> {
              DrawBlock block = draws.open(kernels, draws.shocks(), 0);
              return new Pass.Reader(block) {
                @Override
                protected void read(long first, int count) {
                  for (int slot = 0; slot < count; slot++) {
                    logs[(int) first + slot] = block.logWeight(slot);
                  }
                }
              };
            });
    return draw -> logs[draw];
  }
}
