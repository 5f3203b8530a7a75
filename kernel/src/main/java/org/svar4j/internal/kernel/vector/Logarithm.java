package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.svar4j.internal.kernel.math.Elementary;

/** {@link Elementary#log}, lane by lane. */
final class Logarithm extends Elementwise {
  private static final double[] SERIES = Lanes.spread(Elementary.atanhCoefficients());
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(Elementary.ROUNDER);

  @Override
  void line(
      double[] a,
      int ai,
      int as,
      double[] b,
      int bi,
      int bs,
      double[] c,
      int ci,
      int cs,
      int length) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    DoubleVector logTwo = DoubleVector.broadcast(DOUBLES, Elementary.LOG_TWO);

    for (int left = length; left > 0; left--, ai += as, ci += cs) {
      DoubleVector x = fromArray(DOUBLES, a, ai);
      LongVector shifted =
          x.reinterpretAsLongs().add(Elementary.ONE_BITS - Elementary.ROOT_HALF_BITS);
      // JDK 17 has no fast conversion from long to double, so build 2^52 + e and subtract.
      DoubleVector exponent =
          shifted
              .lanewise(VectorOperators.LSHR, 52)
              .or(ROUNDER_BITS)
              .reinterpretAsDoubles()
              .sub(Elementary.ROUNDER + 1023);
      DoubleVector m =
          shifted
              .and(Elementary.MANTISSA_MASK)
              .add(Elementary.ROOT_HALF_BITS)
              .reinterpretAsDoubles();
      DoubleVector s = m.sub(one).div(m.add(one));
      DoubleVector square = s.mul(s);
      DoubleVector fourth = square.mul(square);
      DoubleVector odd = fromArray(DOUBLES, SERIES, 0);
      DoubleVector even = fromArray(DOUBLES, SERIES, TILE);
      for (int i = 2 * TILE; i < SERIES.length; i += 2 * TILE) {
        odd = odd.fma(fourth, fromArray(DOUBLES, SERIES, i));
        even = even.fma(fourth, fromArray(DOUBLES, SERIES, i + TILE));
      }
      s.fma(odd.fma(square, even), exponent.fma(logTwo, x.mul(0.0))).intoArray(c, ci);
    }
  }
}
