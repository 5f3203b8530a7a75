package org.svar4j.internal.kernel.math;

import static org.svar4j.internal.kernel.math.Elementary.fma;

/**
 * Defines the random streams, one at a time. The key is (seed, 0, 0, 0) and the counter is (draw,
 * try, purpose, position / 4): each block of the generator gives four positions.
 */
public final class Variates {
  /** Taking this from a number in [1, 2) leaves an odd multiple of 2^-53, never 0 or 1. */
  public static final double ALMOST_ONE = 1 - 0x1p-53;

  /** Samplers that use a varying number of variates count their sub-streams above this bit. */
  public static final long SUB_STREAM = 1L << 32;

  private final Threefry generator = new Threefry();
  private final double[] block = new double[4];
  private long draw;
  private long tryNumber;

  /** Chooses the stream. */
  public void select(long seed, long drawNumber, long attempt) {
    generator.key(seed, 0, 0, 0);
    draw = drawNumber;
    tryNumber = attempt;
  }

  /** Returns the four uniform variates of a block, in an array that the next call overwrites. */
  public double[] uniforms(long purpose, int blockNumber) {
    generator.encrypt(draw, tryNumber, purpose, blockNumber);
    for (int i = 0; i < 4; i++) {
      block[i] =
          Double.longBitsToDouble(generator.word(i) >>> 12 | Elementary.ONE_BITS) - ALMOST_ONE;
    }
    return block;
  }

  /**
   * As {@link #uniforms}, turned pair by pair into normal variates (Box and Muller 1958). The angle
   * is a quarter of the full one, doubled twice, which needs no range reduction and no branch.
   */
  public double[] normals(long purpose, int blockNumber) {
    uniforms(purpose, blockNumber);
    toNormalPair(0);
    toNormalPair(2);
    return block;
  }

  private void toNormalPair(int i) {
    double radius = Math.sqrt(-2 * Elementary.log(block[i]));
    double angle = (block[i + 1] - 0.5) * (Math.PI / 2);
    double halfSine = Elementary.smallSine(angle) * 2;
    double halfCosine = fma(halfSine, halfSine * -0.5, 1);
    halfSine *= Elementary.smallCosine(angle);
    block[i] = radius * fma(halfSine, halfSine * -2, 1);
    block[i + 1] = radius * (halfSine * 2 * halfCosine);
  }

  /**
   * Returns a gamma variate of scale 1 (Marsaglia and Tsang 2000, without the squeeze). Attempt a,
   * from 1, uses sub-stream a, where a block serves two positions: a pair of normal variates, then
   * a pair of uniform ones. A shape below 1 is boosted by 1 and brought back with a uniform variate
   * from sub-stream 0.
   */
  public double gamma(long purpose, int position, double shape) {
    if (shape < 1) {
      double u = uniforms(purpose, position / 4)[position % 4];
      return gamma(purpose, position, shape + 1) * StrictMath.pow(u, 1 / shape);
    }
    double d = gammaOffset(shape);
    double c = gammaSlope(d);
    for (long stream = purpose + SUB_STREAM; ; stream += SUB_STREAM) {
      uniforms(stream, position / 2);
      toNormalPair(0);
      double x = block[position % 2];
      double u = block[2 + position % 2];
      double root = fma(c, x, 1);
      double v = root * root * root;
      if (v > 0 && Elementary.log(u) < fma(d, 1 - v + Elementary.log(v), x * x * 0.5)) {
        return d * v;
      }
    }
  }

  /** Returns Marsaglia and Tsang's d. */
  public static double gammaOffset(double shape) {
    return shape - 1.0 / 3;
  }

  /** Returns Marsaglia and Tsang's c. */
  public static double gammaSlope(double offset) {
    return 1 / Math.sqrt(9 * offset);
  }
}
