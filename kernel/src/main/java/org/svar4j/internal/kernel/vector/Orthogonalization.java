package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;

/** Householder reflections that build Q. */
final class Orthogonalization extends Stage {

  @Override
  void run(Batch directions, Batch unused, Batch q, int count) {
    for (int j = q.cols() - 1; j >= 0; j--) {
      int packed = j * q.rows() - j * (j - 1) / 2;
      for (int draw = 0; draw < count; draw += Lanes.COUNT) {
        reflect(directions.data(), directions.index(draw, 0, packed), q, draw, j);
      }
    }
  }

  private static void reflect(double[] direction, int first, Batch q, int draw, int j) {
    double[] data = q.data();
    int down = q.rowStep();
    int below = q.rows() - j - 1;
    int corner = q.index(draw, j, j);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    DoubleVector minusOne = DoubleVector.broadcast(DOUBLES, -1.0);
    DoubleVector squares = zero;
    for (int i = below, u = first; i >= 0; i--, u += TILE) {
      DoubleVector element = fromArray(DOUBLES, direction, u);
      squares = element.fma(element, squares);
    }
    DoubleVector scale = one.div(squares.sqrt());
    for (int i = below, u = first, at = corner; i >= 0; i--, u += TILE, at += down) {
      fromArray(DOUBLES, direction, u).mul(scale).intoArray(data, at);
    }
    DoubleVector head = fromArray(DOUBLES, direction, first).mul(scale);
    DoubleVector against = minusOne.blend(one, head.lt(zero));
    DoubleVector gain = minusOne.div(one.add(head.abs()));
    for (int c = j + 1, gap = q.colStep(); c < q.cols(); c++, gap += q.colStep()) {
      DoubleVector along = zero;
      for (int i = below, at = corner + down; i > 0; i--, at += down) {
        along = fromArray(DOUBLES, data, at).fma(fromArray(DOUBLES, data, at + gap), along);
      }
      along.mul(against).intoArray(data, corner + gap);
      DoubleVector step = along.mul(gain);
      for (int i = below, at = corner + down; i > 0; i--, at += down) {
        fromArray(DOUBLES, data, at)
            .fma(step, fromArray(DOUBLES, data, at + gap))
            .intoArray(data, at + gap);
      }
    }
  }
}
