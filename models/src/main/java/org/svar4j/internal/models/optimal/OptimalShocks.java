package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.bootstrap.Replica;
import org.svar4j.internal.models.bootstrap.ReplicationSource;
import org.svar4j.internal.models.draws.Tiles;
import org.svar4j.internal.models.reducedform.FixedReducedForm;
import org.svar4j.internal.models.reducedform.ReducedForms;
import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.scheme.DirectionRule;
import org.svar4j.internal.models.scheme.Picker;

/** The shocks that maximise some goals, sought afresh for each reduced form. */
public final class OptimalShocks extends DirectionRule {
  /** A search counts so many times over: it outgrows the cache, and summaries refit its sample. */
  private static final int WEIGHT = 5;

  private final Optima optima;
  private final double[][] best;
  private final double[][] centres;
  private final Sign[] signs;
  private final List<double[][][]> starts;
  private final double work;
  private @Nullable Recall latest;

  /** Takes the answer at the estimate, which is the only fixed reduced form that it may meet. */
  public OptimalShocks(Optima optima, int startsEachDraw) {
    this.optima = optima;
    best = optima.best();
    centres = optima.centres();
    signs = optima.signs();
    starts =
        IntStream.range(0, optima.stages().size())
            .mapToObj(stage -> optima.startsOfDraws(stage, startsEachDraw))
            .toList();
    work = WEIGHT * optima.work(startsEachDraw);
  }

  @Override
  public int shocks() {
    return best.length;
  }

  @Override
  public boolean canFail() {
    return true;
  }

  @Override
  public double work() {
    return work;
  }

  @Override
  protected int coefficientRows(Regressors regressors) {
    return regressors.count();
  }

  @Override
  protected Picker picker(
      Kernels kernels, ReducedForms reducedForms, ReducedForms.Source source, int capacity) {
    if (reducedForms instanceof FixedReducedForm) {
      Batch answer = Batch.shared(best);
      return (streams, directions, count) -> answer.copyTo(directions, count);
    }
    int n = best[0].length;
    Batch found = Batch.of(shocks(), n, capacity);
    if (source instanceof ReplicationSource replications) {
      replications.showTo(
          replica -> new Worker(kernels, reducedForms, tileOf(replica), found, (s, f, l) -> {}));
      return (streams, directions, count) -> found.copyTo(directions, count);
    }
    Streams own = new Streams(0, Batch.TILE);
    Batch coefficients = Batch.of(source.coefficients().rows(), n, Batch.TILE);
    Batch factor = Batch.of(n, n, Batch.TILE).as(Batch.Shape.LOWER);
    Replica.Observer loader =
        (streams, first, lanes) -> {
          Tiles.copy(source.coefficients(), first, coefficients);
          Tiles.copy(source.factor(), first, factor);
          own.reseed(streams.seed());
          for (int lane = 0; lane < lanes; lane++) {
            own.set(lane, streams.draws()[first + lane], streams.tries()[first + lane]);
          }
        };
    Tile tile =
        new Tile(
            optima.estimate(), centres, coefficients, factor, Optional.empty(), Optional.of(own));
    Worker worker = new Worker(kernels, reducedForms, tile, found, loader);
    return (streams, directions, count) -> {
      for (int first = 0; first < count; first += Batch.TILE) {
        worker.see(streams, first, Math.min(Batch.TILE, count - first));
      }
      found.copyTo(directions, count);
    };
  }

  private Tile tileOf(Replica replica) {
    return new Tile(
        optima.estimate(),
        centres,
        replica.coefficients(),
        replica.factor(),
        Optional.of(replica),
        Optional.empty());
  }

  private synchronized Recall recall(ReducedForms reducedForms, Kernels kernels, long seed) {
    if (latest == null || !latest.isFor(reducedForms, kernels, seed)) {
      latest = new Recall(reducedForms, kernels, seed, best.length * best[0].length);
    }
    return latest;
  }

  /** One thread's searches. It builds them only when a tile is not remembered. */
  private final class Worker implements Replica.Observer, Search.Arrivals {
    private final Kernels kernels;
    private final ReducedForms reducedForms;
    private final Tile tile;
    private final Batch found;
    private final Replica.Observer loader;
    private final double[][][] rotations = new double[Batch.TILE][best.length][best[0].length];
    private final double[] heights = new double[Batch.TILE];
    private List<Search> searches = List.of();
    private @Nullable Recall recall;

    Worker(
        Kernels kernels,
        ReducedForms reducedForms,
        Tile tile,
        Batch found,
        Replica.Observer loader) {
      this.kernels = kernels;
      this.reducedForms = reducedForms;
      this.tile = tile;
      this.found = found;
      this.loader = loader;
    }

    @Override
    public void see(Streams streams, int first, int lanes) {
      if (recall == null || !recall.isFor(reducedForms, kernels, streams.seed())) {
        recall = recall(reducedForms, kernels, streams.seed());
      }
      long[] draws = streams.draws();
      long[] tries = streams.tries();
      boolean known = true;
      for (int lane = 0; lane < lanes; lane++) {
        known &= recall.read(draws[first + lane], tries[first + lane], rotations[lane]);
      }
      if (!known) {
        loader.see(streams, first, lanes);
        search(lanes);
      }
      for (int lane = 0; lane < lanes; lane++) {
        recall.write(draws[first + lane], tries[first + lane], rotations[lane]);
        found.write(first + lane, rotations[lane]);
      }
    }

    @Override
    public void arrive(int lane, int start, double value, boolean settled, double[][] point) {
      if (value > heights[lane]) {
        heights[lane] = value;
        Positions.copy(point, rotations[lane], 0, point.length);
      }
    }

    private void search(int lanes) {
      if (searches.isEmpty()) {
        searches = optima.stages().stream().map(each -> new Search(kernels, tile, each)).toList();
      }
      for (double[][] rotation : rotations) {
        for (double[] row : rotation) {
          Arrays.fill(row, Double.NaN);
        }
      }
      for (int stage = 0; stage < searches.size(); stage++) {
        Arrays.fill(heights, Double.NEGATIVE_INFINITY);
        searches.get(stage).run(lanes, rotations, starts.get(stage), false, this);
        for (int lane = 0; lane < lanes; lane++) {
          searches.get(stage).orient(lane, rotations[lane], signs);
        }
      }
    }
  }
}
