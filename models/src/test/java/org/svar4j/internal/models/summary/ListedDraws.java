package org.svar4j.internal.models.summary;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.reducedform.Regressors;

/** Draws whose one impact is their own number, so that a statistic can be any function of it. */
record ListedDraws(long size, double[] logWeights) implements DrawSet {
  private static final int CAPACITY = 32;

  /** The value of a cell in a draw. */
  interface Values {
    double at(int draw, int cell);
  }

  static ListedDraws equallyWeighted(int size) {
    return new ListedDraws(size, new double[size]);
  }

  Distribution summarise(int cells, Values values, Engine engine) {
    Statistic statistic =
        new Statistic() {
          @Override
          public int cells() {
            return cells;
          }

          @Override
          public Evaluator open(Kernels kernels, DrawSet draws) {
            DrawBlock block = draws.open(kernels, 1, 0);
            Batch row = Batch.of(1, cells, CAPACITY);
            return new Evaluator(
                block,
                row,
                count -> {
                  for (int slot = 0; slot < count; slot++) {
                    int draw = (int) block.impacts().get(slot, 0, 0);
                    for (int cell = 0; cell < cells; cell++) {
                      row.set(slot, 0, cell, values.at(draw, cell));
                    }
                  }
                });
          }
        };
    return new Distribution(this, Weights.of(this, engine), statistic, engine);
  }

  @Override
  public Regressors regressors() {
    return new Regressors(1, 1, 0);
  }

  @Override
  public int shocks() {
    return 1;
  }

  @Override
  public boolean isWeighted() {
    return true;
  }

  @Override
  public DrawBlock open(Kernels kernels, int shocks, int coefficientRows) {
    Batch numbers = Batch.of(1, 1, CAPACITY);
    return new DrawBlock() {
      @Override
      public int capacity() {
        return CAPACITY;
      }

      @Override
      public void load(long first, int count) {
        for (int slot = 0; slot < count; slot++) {
          numbers.set(slot, 0, 0, first + slot);
        }
      }

      @Override
      public Batch impacts() {
        return numbers;
      }

      @Override
      public Batch coefficients() {
        return Batch.ZEROS;
      }

      @Override
      public double logWeight(int slot) {
        return logWeights[(int) numbers.get(slot, 0, 0)];
      }
    };
  }
}
