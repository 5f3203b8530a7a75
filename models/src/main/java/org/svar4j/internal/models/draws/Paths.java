package org.svar4j.internal.models.draws;

import java.util.function.IntConsumer;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.routine.Cumulation;
import org.svar4j.internal.kernel.routine.VarianceShares;

/** The responses of a block of draws, or what is made from them, out to a horizon. */
public final class Paths {
  private final Kernels kernels;
  private final Batch impacts;
  private final Batch lags;
  private final Batch responses;
  private final Batch values;
  private final Batch start;
  private final IntConsumer transformation;

  /** What is wanted of the responses. */
  public enum Kind {
    RESPONSES,
    CUMULATED,
    VARIANCE_SHARES;

    /** Returns how many shocks' impacts it takes to report on so many. */
    public int shocksNeeded(int shocks, int variables) {
      return this == VARIANCE_SHARES ? variables : shocks;
    }
  }

  /** Takes impacts with a row for each shock, and lags as {@link Kernels#responses} does. */
  public Paths(
      Kernels kernels,
      Kind kind,
      Batch impacts,
      Batch lags,
      int shocks,
      int horizon,
      int capacity) {
    int n = impacts.cols();
    this.kernels = kernels;
    this.impacts = impacts;
    this.lags = lags;
    responses = Batch.of(kind.shocksNeeded(shocks, n), (horizon + 1) * n, capacity);
    values = responses.rowRange(0, shocks);
    start = responses.colRange(0, n);
    transformation =
        switch (kind) {
          case RESPONSES -> count -> {};
          case CUMULATED -> new Cumulation(kernels, responses, n)::compute;
          case VARIANCE_SHARES -> new VarianceShares(kernels, responses, values, capacity)::compute;
        };
  }

  /** Returns a row for each shock, holding all variables at one horizon after another. */
  public Batch values() {
    return values;
  }

  public void compute(int count) {
    kernels.apply(Operation.COPY, impacts, start, count);
    kernels.responses(lags, responses, count);
    transformation.accept(count);
  }
}
