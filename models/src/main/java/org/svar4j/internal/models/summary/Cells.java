package org.svar4j.internal.models.summary;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.Pass;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.parallel.Engine;

/** A stretch of a statistic's cells, and what is needed to compute it again for every draw. */
record Cells(
    DrawSet draws, Weights weights, Statistic statistic, Engine engine, int first, int count) {

  /** Takes the cells of one block of draws after another. */
  interface Sink {
    /** Padding after the last draw, up to a whole tile, has the value and the weight zero. */
    void accept(long firstDraw, int draws, Batch values, long[] units);

    default void endTask() {}

    default void finish() {}
  }

  /** Makes one thread's sink. */
  interface Sinks {
    Sink open(Kernels kernels, int capacity);
  }

  void pass(Pass pass, Sinks sinks) {
    pass.run(
        engine,
        kernels -> {
          Statistic.Evaluator evaluator = statistic.open(kernels, draws);
          return new SinkReader(evaluator, sinks.open(kernels, evaluator.block().capacity()));
        });
  }

  /** Throws unless all of the means are finite. */
  double[] checked(double[] means) {
    for (int cell = 0; cell < count; cell++) {
      if (!Double.isFinite(means[cell])) {
        throw new NotFiniteException(first + cell);
      }
    }
    return means;
  }

  private final class SinkReader extends Pass.Reader {
    private final Statistic.Evaluator evaluator;
    private final Sink sink;
    private final Batch values;
    private final long[] units;

    SinkReader(Statistic.Evaluator evaluator, Sink sink) {
      super(evaluator.block());
      this.evaluator = evaluator;
      this.sink = sink;
      values = evaluator.values().colRange(first, count);
      units = new long[evaluator.block().capacity()];
    }

    @Override
    protected void read(long firstDraw, int loaded) {
      evaluator.computation().accept(loaded);
      for (int slot = 0; slot < loaded; slot++) {
        units[slot] = weights.units(evaluator.block(), slot);
      }
      for (int slot = loaded; slot % Batch.TILE != 0; slot++) {
        units[slot] = 0;
        for (int cell = 0; cell < count; cell++) {
          values.set(slot, 0, cell, 0);
        }
      }
      sink.accept(firstDraw, loaded, values, units);
    }

    @Override
    protected void endTask() {
      sink.endTask();
    }

    @Override
    protected void finish() {
      sink.finish();
    }
  }
}
