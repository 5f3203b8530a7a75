package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Batch.Shape;

/** Forward substitution. */
final class Substitution extends Stage {

  /** Each row waits on the one before, so a row is done for all draws, which do not wait. */
  @Override
  void run(Batch lower, Batch b, Batch x, int count) {
    for (int i = 0; i < lower.rows(); i++) {
      for (int draw = 0; draw < count; draw += Lanes.COUNT) {
        row(lower, b, x, draw, i);
      }
    }
  }

  private static void row(Batch lower, Batch b, Batch x, int draw, int i) {
    boolean triangular = b.shape() == Shape.LOWER;
    double[] l = lower.data();
    double[] solution = x.data();
    DoubleVector scale =
        DoubleVector.broadcast(DOUBLES, -1.0).div(fromArray(DOUBLES, l, lower.index(draw, i, i)));
    for (int j = 0; j < (triangular ? i + 1 : b.cols()); j++) {
      DoubleVector sum = fromArray(DOUBLES, b.data(), b.index(draw, i, j)).neg();
      int k = triangular ? j : 0;
      int li = lower.index(draw, i, k);
      int xi = x.index(draw, k, j);
      for (; k < i; k++, li += lower.colStep(), xi += x.rowStep()) {
        sum = fromArray(DOUBLES, l, li).fma(fromArray(DOUBLES, solution, xi), sum);
      }
      sum.mul(scale).intoArray(solution, xi);
    }
  }
}
