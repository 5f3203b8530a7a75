package org.svar4j.internal.bench.kernels;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.Companion;

/**
 * Whether all roots lie inside the unit circle, by squaring until the norm or the trace decides.
 * The baseline stops each draw as soon as it is decided; we go on until the whole block is.
 */
final class StabilityWork extends CompanionWork {
  private static final int MOST_SQUARINGS = 36;

  StabilityWork(int n) {
    super(n);
  }

  /** Counts the squarings that a draw needs on average, not those that its block forces on it. */
  @Override
  public double multiplyAdds() {
    Powers powers = new Powers();
    double squarings = IntStream.range(0, capacity).map(draw -> decide(powers, draw)).sum();
    return squarings / capacity * Math.pow(size, 3);
  }

  @Override
  public Ours ours(Kernels kernels) {
    Companion companion = companion(kernels);
    boolean[] stable = new boolean[capacity];
    return new Ours(
        () -> companion.testStability(stable, capacity),
        draw -> new double[][] {{stable[draw] ? 1 : 0}});
  }

  @Override
  public Baseline baseline() {
    Powers powers = new Powers();
    return new Baseline(
        draw -> decide(powers, draw), () -> new double[][] {{isSmall(powers.current()) ? 1 : 0}});
  }

  /** Returns the number of squarings that it took. */
  private int decide(Powers powers, int draw) {
    powers.load(draw);
    int squarings = 0;
    while (squarings < MOST_SQUARINGS
        && !isSmall(powers.current())
        && Math.abs(CommonOps_DDRM.trace(powers.current())) <= size) {
      powers.square();
      squarings++;
    }
    return squarings;
  }

  private static boolean isSmall(DMatrixRMaj power) {
    double squares = 0;
    for (int i = 0; i < power.data.length && squares < 0.5; i++) {
      squares += power.data[i] * power.data[i];
    }
    return squares < 0.5;
  }
}
