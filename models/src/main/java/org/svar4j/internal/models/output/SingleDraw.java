package org.svar4j.internal.models.output;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.models.draws.StructuralDraw;
import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.summary.Statistic;

/** The outputs of one draw. They are computed for its whole tile, which is usually asked next. */
public record SingleDraw(StructuralDraw draw) implements DrawSource {
  @Override
  public long size() {
    return 1;
  }

  @Override
  public double effectiveDraws() {
    return 1;
  }

  /** Returns zero: one draw's forecast is its expectation. */
  @Override
  public long seed() {
    return 0;
  }

  @Override
  public Regressors regressors() {
    return draw.regressors();
  }

  @Override
  public Outcome evaluate(Statistic statistic) {
    Batch tile =
        draw.ofTile(statistic, (draws, backend) -> Fixed.compute(statistic, draws, backend));
    return new Fixed(tile, draw.lane());
  }
}
