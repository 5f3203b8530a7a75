package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.math.Elementary;

/** Histogram bins and running sums. */
final class Binning extends Stage {
  private Batch grid = Batch.ZEROS;
  private int bins;

  void locate(Batch chosen, int binCount, Batch weights, Batch values, Batch sums, int count) {
    grid = chosen;
    bins = binCount;
    launch(weights, values, sums, count);
  }

  @Override
  void run(Batch weights, Batch values, Batch sums, int count) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector top = DoubleVector.broadcast(DOUBLES, bins - 1.0);
    DoubleVector middle = DoubleVector.broadcast(DOUBLES, bins * 0.5);
    for (int draw = 0; draw < count; draw += Lanes.COUNT) {
      DoubleVector weight = fromArray(DOUBLES, weights.data(), weights.start(draw));
      int at = values.start(draw);
      int sum = sums.start(draw % TILE);
      int centre = grid.start(0);
      for (int j = values.cols(); j > 0; j--) {
        DoubleVector value = fromArray(DOUBLES, values.data(), at);
        weight.fma(value, fromArray(DOUBLES, sums.data(), sum)).intoArray(sums.data(), sum);
        DoubleVector bin =
            value
                .sub(fromArray(DOUBLES, grid.data(), centre))
                .fma(fromArray(DOUBLES, grid.data(), centre + grid.rowStep()), middle);
        zero.blend(bin, zero.lt(bin))
            .blend(top, top.lt(bin))
            .add(Elementary.ROUNDER)
            .intoArray(values.data(), at);
        at += values.colStep();
        sum += sums.colStep();
        centre += grid.colStep();
      }
    }
  }
}
