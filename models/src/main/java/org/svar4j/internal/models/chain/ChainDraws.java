package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.routine.MatrixNormal;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.reducedform.NormalInverseWishart;
import org.svar4j.internal.models.reducedform.Regressors;

/**
 * The draws of the chains, numbered by group, then by step, then by lane. States are saved for
 * every step while they fit in {@value #MOST_BYTES} bytes. Past that only some are, and the steps
 * between are run again when asked for.
 */
final class ChainDraws implements DrawSet {
  static final long MOST_BYTES = 128L << 20;

  private final Target target;
  private final long size;
  private final Schedule schedule;
  private final int steps;
  private final int stride;
  private final Batch[][] saved;

  /**
   * Step t is the state after the sweeps {@code first + t * thinning} and the {@code thinning - 1}
   * next.
   */
  record Schedule(long first, int thinning) {
    void advance(Chains chains, int group, long step) {
      for (int i = 0; i < thinning; i++) {
        chains.sweep(group, first + step * thinning + i);
      }
    }
  }

  ChainDraws(Target target, long size, int groups, Schedule schedule, long mostBytes) {
    this.target = target;
    this.size = size;
    this.schedule = schedule;
    steps = (int) ((size + (long) groups * TILE - 1) / ((long) groups * TILE));
    long bytesEach = (long) target.newState().data().length * Double.BYTES + 64;
    stride = (int) ((long) groups * steps * bytesEach / mostBytes + 1);
    saved = new Batch[groups][(steps + stride - 1) / stride];
  }

  /** Returns how many steps of each chain are draws. */
  int steps() {
    return steps;
  }

  /** Hears of every step, from the thread that runs its group. */
  void offer(int group, long step, Batch state) {
    if (step < steps && step % stride == 0) {
      saved[group][(int) (step / stride)] = state.copy(TILE);
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public Regressors regressors() {
    return target.problem().regressors();
  }

  @Override
  public int shocks() {
    return target.problem().shocks();
  }

  @Override
  public boolean isWeighted() {
    return false;
  }

  /** A task starts by running up to a stride again, so it should cover many. */
  @Override
  public int grain() {
    return 1024 * (1 + stride / 16);
  }

  @Override
  public DrawBlock open(Kernels kernels, int shocks, int coefficientRows) {
    return new Reader(kernels, Math.max(coefficientRows, target.innovationRows()));
  }

  private final class Reader implements DrawBlock {
    private final Chains chains;
    private final Batch impacts;
    private final Batch coefficients;
    private final Streams streams = new Streams(target.seed(), TILE);
    private final Runnable drawCoefficients;
    private long loaded = -1;

    Reader(Kernels kernels, int rows) {
      chains = new Chains(kernels, target, false);
      impacts = chains.state().rowRange(0, target.variables());
      NormalInverseWishart posterior = target.posterior();
      if (posterior == null) {
        coefficients = target.problem().reducedForms().open(kernels, rows, TILE).coefficients();
        drawCoefficients = () -> {};
      } else {
        MatrixNormal slopes = posterior.coefficients(kernels, rows, TILE);
        Batch sampled = chains.state().lastRows(target.innovationRows());
        Batch theirPlace = slopes.innovations().lastRows(sampled.rows());
        coefficients = slopes.values();
        drawCoefficients =
            () -> {
              slopes.drawInnovations(streams, impacts, TILE);
              sampled.copyTo(theirPlace, TILE);
              slopes.finish(TILE);
            };
      }
    }

    @Override
    public int capacity() {
      return TILE;
    }

    @Override
    public void load(long first, int count) {
      long wanted = first / TILE;
      int group = (int) (wanted / steps);
      int step = (int) (wanted % steps);
      long nearestSaved = wanted - step % stride;
      long at = loaded;
      // An interrupted sweep leaves a state that is of no use to a later call.
      loaded = -1;
      if (at < nearestSaved || at > wanted) {
        saved[group][step / stride].copyTo(chains.state(), TILE);
        at = nearestSaved;
      }
      while (at < wanted) {
        schedule.advance(chains, group, ++at % steps);
      }
      loaded = wanted;
      for (int lane = 0; lane < TILE; lane++) {
        streams.set(lane, first + lane, 0);
      }
      drawCoefficients.run();
    }

    @Override
    public Batch impacts() {
      return impacts;
    }

    @Override
    public Batch coefficients() {
      return coefficients;
    }

    @Override
    public double logWeight(int slot) {
      return 0;
    }
  }
}
