package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;

/** The Cholesky factor, column by column. */
final class Cholesky extends Stage {

  /** Each column waits on a root and a division, so it is done for all draws, which do not wait. */
  @Override
  void run(Batch a, Batch unused, Batch lower, int count) {
    for (int j = 0; j < a.rows(); j++) {
      for (int draw = 0; draw < count; draw += Lanes.COUNT) {
        column(a, lower, draw, j);
      }
    }
  }

  private static void column(Batch a, Batch lower, int draw, int j) {
    double[] l = lower.data();
    int step = lower.colStep();
    int pivotRow = lower.index(draw, j, 0);
    int source = a.index(draw, j, j);
    DoubleVector pivot = fromArray(DOUBLES, a.data(), source).neg();
    int at = pivotRow;
    for (int k = j; k > 0; k--, at += step) {
      DoubleVector element = fromArray(DOUBLES, l, at);
      pivot = element.fma(element, pivot);
    }
    DoubleVector scale = DoubleVector.broadcast(DOUBLES, -1.0).div(pivot.neg().sqrt());
    pivot.mul(scale).intoArray(l, at);
    for (int i = j + 1, gap = lower.rowStep(); i < a.rows(); i++, gap += lower.rowStep()) {
      source += a.rowStep();
      DoubleVector sum = fromArray(DOUBLES, a.data(), source).neg();
      at = pivotRow;
      for (int k = j; k > 0; k--, at += step) {
        sum = fromArray(DOUBLES, l, at + gap).fma(fromArray(DOUBLES, l, at), sum);
      }
      sum.mul(scale).intoArray(l, at + gap);
    }
  }
}
