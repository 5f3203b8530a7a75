package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.scheme.Basis;

/**
 * The outcome of a predictive regression: on each date, the sum of the next returns.
 *
 * <p>A draw needs returns of its own, or its bands would leave out their noise. A replication takes
 * them from a {@link ReturnsModel}, and a posterior draw from {@link PosteriorReturns}.
 */
public final class FutureReturns {
  private final double[] returns;
  private final int periods;
  private final int[] used;

  /** Takes a return for each row of the data, initial conditions included, and NaN if missing. */
  public FutureReturns(double[] returns, int periods) {
    this.returns = returns.clone();
    this.periods = periods;
    used =
        IntStream.range(0, Math.max(0, returns.length - periods))
            .filter(t -> Arrays.stream(returns, t + 1, t + 1 + periods).noneMatch(Double::isNaN))
            .toArray();
  }

  /** Returns the number of dates that have all of the next returns. */
  public int dates() {
    return used.length;
  }

  /** Says whether the sums differ by more than rounding. */
  public boolean varies() {
    var sums = Arrays.stream(used).mapToDouble(t -> sumAfter(t, returns)).summaryStatistics();
    return sums.getMax() - sums.getMin() > 1e-12 * Math.abs(sums.getMax());
  }

  /** Returns 1 on the dates that are used, and 0 on the others. */
  double[] mask() {
    double[] mask = new double[returns.length];
    Arrays.stream(used).forEach(t -> mask[t] = 1);
    return mask;
  }

  /** Returns the weights of a mean over the dates that are used. */
  double[] averaging() {
    return Arrays.stream(mask()).map(weight -> weight / used.length).toArray();
  }

  /**
   * Returns what writes each lane's sums, centred and of length 1, to a column.
   *
   * @param residuals of each lane's own sample, which must be current whenever it runs
   */
  Runnable open(
      Kernels kernels, Tile tile, Batch residuals, int shock, int[] predictors, Batch out) {
    double[] sums = new double[used.length];
    IntConsumer redraw = drawer(kernels, tile, residuals, shock, predictors, sums);
    return () -> {
      for (int lane = 0; lane < Batch.TILE; lane++) {
        redraw.accept(lane);
        double mean = 0;
        for (double sum : sums) {
          mean += sum / sums.length;
        }
        for (int i = 0; i < sums.length; i++) {
          sums[i] -= mean;
        }
        double length = Basis.length(sums);
        for (int i = 0; i < sums.length; i++) {
          out.set(lane, used[i], 0, sums[i] / length);
        }
      }
    };
  }

  /** Returns a return for each row of the data, which the caller must not change. */
  double[] returns() {
    return returns;
  }

  int periods() {
    return periods;
  }

  /** Returns the rows that have all of the next returns, which the caller must not change. */
  int[] used() {
    return used;
  }

  /** Sums a series over the periods after a date. */
  double sumAfter(int date, double[] series) {
    double sum = 0;
    for (int t = date + 1; t <= date + periods; t++) {
      sum += series[t];
    }
    return sum;
  }

  /** Returns what fills in the sums of a lane. */
  private IntConsumer drawer(
      Kernels kernels, Tile tile, Batch residuals, int shock, int[] predictors, double[] sums) {
    if (tile.replica().isEmpty() && tile.posterior().isEmpty()) {
      return lane -> sum(returns, sums);
    }
    var model = new ReturnsModel(tile.estimate(), tile.centres()[shock], predictors, returns);
    if (tile.posterior().isPresent()) {
      var drawn = new PosteriorReturns(kernels, tile.posterior().get(), residuals, this, model);
      return lane -> drawn.draw(lane, sums);
    }
    double[] drawn = returns.clone();
    IntConsumer resampler = model.resampler(tile.replica().orElseThrow(), drawn);
    return lane -> {
      resampler.accept(lane);
      sum(drawn, sums);
    };
  }

  private void sum(double[] series, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = sumAfter(used[i], series);
    }
  }
}
