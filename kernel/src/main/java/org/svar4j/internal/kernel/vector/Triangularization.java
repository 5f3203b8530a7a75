package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;

/** Householder reflections that leave R. */
final class Triangularization extends Stage {

  @Override
  void run(Batch a, Batch directions, Batch r, int count) {
    for (int j = 0, packed = 0; j < a.cols(); packed += a.rows() - j, j++) {
      for (int draw = 0; draw < count; draw += Lanes.COUNT) {
        reflect(a, directions.data(), directions.index(draw, 0, packed), r, draw, j);
      }
    }
  }

  private static void reflect(Batch a, double[] unit, int first, Batch r, int draw, int j) {
    double[] data = a.data();
    int down = a.rowStep();
    int end = first + (a.rows() - j) * TILE;
    int corner = a.index(draw, j, j);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    DoubleVector minusOne = DoubleVector.broadcast(DOUBLES, -1.0);
    DoubleVector squares = zero;
    for (int u = first, at = corner; u < end; u += TILE, at += down) {
      DoubleVector element = fromArray(DOUBLES, data, at);
      squares = element.fma(element, squares);
    }
    VectorMask<Double> empty = squares.lt(Kernels.NEGLIGIBLE_SQUARES);
    DoubleVector norm = squares.sqrt().blend(zero, empty);
    DoubleVector scale = one.div(norm).blend(zero, empty);
    DoubleVector head = fromArray(DOUBLES, data, corner).mul(scale).blend(one, empty);
    int result = r.index(draw, j, j);
    norm.intoArray(r.data(), result);
    head.intoArray(unit, first);
    for (int u = first + TILE, at = corner + down; u < end; u += TILE, at += down) {
      fromArray(DOUBLES, data, at).mul(scale).intoArray(unit, u);
    }
    DoubleVector sign = one.blend(minusOne, head.lt(zero));
    DoubleVector gain = minusOne.div(one.add(head.abs()));
    for (int c = j + 1; c < a.cols(); c++) {
      corner += a.colStep();
      result += r.colStep();
      DoubleVector top = fromArray(DOUBLES, data, corner);
      DoubleVector along = head.mul(top);
      for (int u = first + TILE, at = corner + down; u < end; u += TILE, at += down) {
        along = fromArray(DOUBLES, unit, u).fma(fromArray(DOUBLES, data, at), along);
      }
      along.intoArray(r.data(), result);
      DoubleVector step = sign.fma(top, along).mul(gain);
      for (int u = first + TILE, at = corner + down; u < end; u += TILE, at += down) {
        fromArray(DOUBLES, unit, u).fma(step, fromArray(DOUBLES, data, at)).intoArray(data, at);
      }
    }
  }
}
