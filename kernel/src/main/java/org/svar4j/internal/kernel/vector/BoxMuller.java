package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.math.Elementary;

/** Turns pairs of a uniform variate's logarithm and another uniform variate into normal ones. */
final class BoxMuller extends Stage {
  private static final double[] SINE = Lanes.spread(Elementary.sineCoefficients());
  private static final double[] COSINE = Lanes.spread(Elementary.cosineCoefficients());

  @Override
  void run(Batch unusedA, Batch unusedB, Batch pairs, int count) {
    double[] data = pairs.data();
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    for (int pair = 0; pair < count; pair += Lanes.COUNT) {
      int at = pairs.start(pair);
      DoubleVector radius = fromArray(DOUBLES, data, at).mul(-2.0).sqrt();
      DoubleVector angle = fromArray(DOUBLES, data, at + TILE).sub(0.5).mul(Math.PI / 2);
      DoubleVector square = angle.mul(angle);
      DoubleVector sine = fromArray(DOUBLES, SINE, 0);
      DoubleVector cosine =
          fromArray(DOUBLES, COSINE, 0).fma(square, fromArray(DOUBLES, COSINE, TILE));
      for (int i = TILE; i < SINE.length; i += TILE) {
        sine = sine.fma(square, fromArray(DOUBLES, SINE, i));
        cosine = cosine.fma(square, fromArray(DOUBLES, COSINE, i + TILE));
      }
      // Doubling by addition is exact too, and leaves the multipliers free.
      sine = angle.mul(sine);
      DoubleVector twiceSine = sine.add(sine);
      DoubleVector halfCosine = twiceSine.fma(sine.neg(), one);
      DoubleVector halfSine = twiceSine.mul(cosine);
      DoubleVector twiceHalfSine = halfSine.add(halfSine);
      radius.mul(twiceHalfSine.fma(halfSine.neg(), one)).intoArray(data, at);
      radius.mul(twiceHalfSine.mul(halfCosine)).intoArray(data, at + TILE);
    }
  }
}
