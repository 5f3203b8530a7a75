package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.LinearTests;

/** Sparse linear inequalities. */
final class Shortfall extends Stage {
  private LinearTests tests =
      new LinearTests(
          new double[0], new boolean[0], new int[0], new double[0], new int[0], new int[0]);

  void measure(LinearTests chosen, Batch table, Batch addend, Batch out, int count) {
    tests = chosen;
    launch(table, addend, out, count);
  }

  @Override
  void run(Batch table, Batch addend, Batch out, int count) {
    int[] ends = tests.ends();
    int[] rows = tests.rows();
    int[] cols = tests.cols();
    Batch bounds = tests.bounds();
    Batch weights = tests.weights();
    for (int draw = 0; draw < count; draw += Lanes.COUNT) {
      DoubleVector total = fromArray(DOUBLES, addend.data(), addend.start(draw));
      int start = table.start(draw);
      int term = 0;
      for (int test = 0; test < ends.length; test++) {
        DoubleVector excess = fromArray(DOUBLES, bounds.data(), bounds.start(0) + test * TILE);
        for (; term < ends[test]; term++) {
          int cell = start + rows[term] * table.rowStep() + cols[term] * table.colStep();
          excess =
              fromArray(DOUBLES, weights.data(), weights.start(0) + term * TILE)
                  .fma(fromArray(DOUBLES, table.data(), cell), excess);
        }
        excess =
            excess.add(
                fromArray(
                    DOUBLES, bounds.data(), bounds.start(0) + bounds.rowStep() + test * TILE));
        total = total.add(excess.add(excess.abs()));
      }
      total.intoArray(out.data(), out.start(draw));
    }
  }
}
