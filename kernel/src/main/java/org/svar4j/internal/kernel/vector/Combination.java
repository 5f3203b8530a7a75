package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;

/** Element-by-element sums of two products. */
final class Combination extends Stage {
  private Batch a = Batch.ZEROS;
  private Batch b = Batch.ZEROS;

  void combine(Batch first, Batch x, Batch second, Batch y, Batch out, int count) {
    a = first;
    b = second;
    launch(x, y, out, count);
  }

  @Override
  void run(Batch x, Batch y, Batch out, int count) {
    for (int draw = 0; draw < count; draw += Lanes.COUNT) {
      for (int i = 0; i < out.rows(); i++) {
        row(x, y, out, draw, i);
      }
    }
  }

  private void row(Batch x, Batch y, Batch out, int draw, int row) {
    int ai = a.index(draw, row, 0);
    int bi = b.index(draw, row, 0);
    int xi = x.index(draw, row, 0);
    int yi = y.index(draw, row, 0);
    int at = out.index(draw, row, 0);
    for (int j = out.cols(); j > 0; j--) {
      DoubleVector second = fromArray(DOUBLES, b.data(), bi).mul(fromArray(DOUBLES, y.data(), yi));
      fromArray(DOUBLES, a.data(), ai)
          .fma(fromArray(DOUBLES, x.data(), xi), second)
          .intoArray(out.data(), at);
      ai += a.colStep();
      bi += b.colStep();
      xi += x.colStep();
      yi += y.colStep();
      at += out.colStep();
    }
  }
}
