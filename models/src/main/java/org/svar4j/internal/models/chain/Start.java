package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.List;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.inequality.Expression;
import org.svar4j.internal.kernel.inequality.Inequality;
import org.svar4j.internal.kernel.math.Elementary;
import org.svar4j.internal.models.independent.Proposal;
import org.svar4j.internal.models.restriction.Quantity;

/**
 * Finds a point that meets the restrictions for each chain of a group. Each starts from its own
 * unrestricted draw and descends on the sum of its shortfalls. One that is stuck starts again,
 * which also keeps the search from creeping into reduced forms that the data rule out.
 */
final class Start {
  private static final int PATIENCE = 128;
  private static final int SCALING_TILES = 4;

  private final Chains chains;
  private final Streams streams;
  private final Batch fresh;
  private final Runnable drawFresh;
  private final Batch failure = Batch.of(1, 1, TILE);

  Start(Kernels kernels, Target target) {
    int n = target.variables();
    chains = new Chains(kernels, target, true);
    streams = new Streams(target.seed(), TILE);
    fresh = target.newState();
    Batch impacts = fresh.rowRange(0, n);
    Batch innovations = fresh.lastRows(target.innovationRows());
    Batch normals = Batch.of(innovations.rows(), n, TILE);
    Proposal proposal = Proposal.of(kernels, target.problem().reducedForms(), n, 0, TILE);
    drawFresh =
        () -> {
          proposal.drawImpacts(streams, impacts, TILE);
          kernels.normals(streams, Purpose.COEFFICIENTS, 0, normals, TILE);
          kernels.multiply(normals, impacts, innovations, TILE);
        };
  }

  /**
   * Returns the target with each margin divided by its typical size, so that the descent does not
   * attend only to the series with the largest units.
   */
  static Target balanced(Kernels kernels, Target target) {
    Start start = new Start(kernels, target);
    List<Inequality<Quantity>> inequalities = target.inequalities();
    double[] meanLogs = new double[inequalities.size()];
    for (int tile = 0; tile < SCALING_TILES; tile++) {
      start.restart(tile, -1, (1 << TILE) - 1);
      for (int i = 0; i < meanLogs.length; i++) {
        Inequality<Quantity> size =
            times(-1, new Inequality<>(new Expression.Abs<>(inequalities.get(i).margin()), false));
        start.chains.rows().table().bind(List.of(size), TILE).measure(start.failure, TILE);
        for (int lane = 0; lane < TILE; lane++) {
          double value = start.failure.get(lane, 0, 0);
          meanLogs[i] +=
              value > 1e-150 && value < 1e150 ? Elementary.log(value) / (SCALING_TILES * TILE) : 0;
        }
      }
    }
    List<Inequality<Quantity>> scaled =
        IntStream.range(0, meanLogs.length)
            .mapToObj(i -> times(StrictMath.exp(-meanLogs[i]), inequalities.get(i)))
            .toList();
    return new Target(target.problem(), scaled, target.layout(), target.seed());
  }

  /**
   * The end of a group's search.
   *
   * @param stuck a bit for each lane that still fails the restrictions
   */
  record Result(Batch state, int stuck, int sweeps) {}

  Result search(int group, int mostSweeps) {
    int stuck = (1 << TILE) - 1;
    int sweep = 0;
    for (; stuck != 0 && sweep < mostSweeps; sweep++) {
      if (sweep % PATIENCE == 0) {
        restart(group, sweep, stuck);
      }
      chains.sweep(group, sweep);
      chains.tabulate();
      chains.rows().measureAll(failure);
      stuck = 0;
      for (int lane = 0; lane < TILE; lane++) {
        stuck |= failure.get(lane, 0, 0) == 0 ? 0 : 1 << lane;
      }
    }
    return new Result(chains.state().copy(TILE), stuck, sweep);
  }

  private void restart(int group, int sweep, int lanes) {
    Target.point(streams, group, sweep);
    drawFresh.run();
    for (int rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      chains.state().write(lane, fresh.read(lane));
    }
    chains.tabulate();
  }

  private static Inequality<Quantity> times(double factor, Inequality<Quantity> inequality) {
    return new Inequality<>(
        new Expression.Binary<>(
            Expression.Operator.MULTIPLY, new Expression.Constant<>(factor), inequality.margin()),
        inequality.strict());
  }
}
