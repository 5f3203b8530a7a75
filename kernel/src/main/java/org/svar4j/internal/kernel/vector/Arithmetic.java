package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Operation;

/** Every {@link Operation} but the logarithm. */
final class Arithmetic extends Elementwise {
  private Operation operation = Operation.COPY;

  void apply(Operation chosen, Batch a, Batch b, Batch out, int count) {
    operation = chosen;
    launch(a, b, out, count);
  }

  /** Each branch stores its own result: vectors that meet after a branch may be boxed. */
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
    Operation chosen = operation;
    for (int left = length; left > 0; left--, ai += as, bi += bs, ci += cs) {
      DoubleVector x = fromArray(DOUBLES, a, ai);
      DoubleVector y = fromArray(DOUBLES, b, bi);
      switch (chosen) {
        case COPY -> x.intoArray(c, ci);
        case ABS -> x.abs().intoArray(c, ci);
        case SQRT -> x.sqrt().intoArray(c, ci);
        case ADD -> x.add(y).intoArray(c, ci);
        case SUBTRACT -> x.sub(y).intoArray(c, ci);
        case MULTIPLY -> x.mul(y).intoArray(c, ci);
        case DIVIDE -> x.div(y).intoArray(c, ci);
        case LESSER -> x.blend(y, y.lt(x)).intoArray(c, ci);
        case NEGATE_IF -> x.blend(x.neg(), DoubleVector.zero(DOUBLES).lt(y)).intoArray(c, ci);
        case SQUARE_PLUS -> x.fma(x, y).intoArray(c, ci);
        case LOG -> throw new IllegalArgumentException("the logarithm has a stage of its own");
      }
    }
  }
}
