package org.svar4j.internal.bench.kernels;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.Companion;

/** The 60th power of the companion matrix, by repeated squaring on both sides. */
final class CompanionPowerWork extends CompanionWork {
  private static final int EXPONENT = 60;

  CompanionPowerWork(int n) {
    super(n);
  }

  @Override
  public double multiplyAdds() {
    int squarings = Integer.numberOfTrailingZeros(Integer.highestOneBit(EXPONENT));
    return (squarings + Integer.bitCount(EXPONENT) - 1) * Math.pow(size, 3);
  }

  @Override
  public Ours ours(Kernels kernels) {
    Companion companion = companion(kernels);
    Batch[] power = new Batch[1];
    return new Ours(
        () -> power[0] = companion.power(EXPONENT, capacity), draw -> power[0].read(draw));
  }

  @Override
  public Baseline baseline() {
    Powers powers = new Powers();
    return new Baseline(
        draw -> {
          powers.load(draw);
          for (int bit = Integer.highestOneBit(EXPONENT) >> 1; bit != 0; bit >>= 1) {
            powers.square();
            if ((EXPONENT & bit) != 0) {
              powers.step();
            }
          }
        },
        () -> powers.current().get2DData());
  }
}
