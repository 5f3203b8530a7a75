package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.draws.Snapshot;
import org.svar4j.internal.models.draws.StructuralDraw;
import org.svar4j.internal.models.scheme.Basis;

/** A user's function of a structural draw, with its gradient by central differences. */
public final class OwnGoal extends Goal {
  /** Near the cube root of the rounding unit, where a central difference errs least. */
  private static final double NUDGE = 1e-5;

  private final int shocks;
  private final ToDoubleFunction<StructuralDraw> function;

  /** The function sees the shocks of its own stage and the earlier ones. */
  public OwnGoal(int shocks, ToDoubleFunction<StructuralDraw> function) {
    this.shocks = shocks;
    this.function = function;
  }

  @Override
  public int shocks() {
    return shocks;
  }

  /** The time goes into the user's code, whichever kernels run. */
  @Override
  double work(int evaluations) {
    return 0;
  }

  @Override
  Terrain open(Kernels kernels, Tile tile, Place place) {
    return new Differences(tile, place);
  }

  private final class Differences implements Terrain {
    private final Backend backend = Backends.choose(Backends.AUTO, 0).backend();
    private final Tile tile;
    private final Place place;
    private final int n;
    private final Basis basis;
    private final double[][] nudged;
    private final double[] axis;
    private final Batch impacts;
    private final boolean[] sound = new boolean[Batch.TILE];
    private final double[] above = new double[Batch.TILE];
    private final double[] below = new double[Batch.TILE];

    Differences(Tile tile, Place place) {
      this.tile = tile;
      this.place = place;
      n = tile.variables();
      basis = new Basis(n);
      nudged = new double[place.end()][n];
      axis = new double[n];
      impacts = Batch.of(n, n, Batch.TILE);
    }

    @Override
    public void survey() {
      // Nothing is known of the function.
    }

    @Override
    public void addTo(Positions positions) {
      evaluate(positions, place.first(), 0, 0, above);
      Basis.addMultiple(1, above, positions.values);
      for (int row = place.first(); row < place.end(); row++) {
        for (int i = 0; i < n; i++) {
          evaluate(positions, row, i, NUDGE, above);
          evaluate(positions, row, i, -NUDGE, below);
          for (int lane = 0; lane < Batch.TILE; lane++) {
            positions.gradients[lane][row][i] += (above[lane] - below[lane]) / (2 * NUDGE);
          }
        }
      }
    }

    private void evaluate(Positions positions, int row, int column, double nudge, double[] out) {
      for (int lane = 0; lane < Batch.TILE; lane++) {
        Positions.copy(positions.points[lane], nudged, 0, place.end());
        nudged[row][column] += nudge;
        sound[lane] = positions.active[lane] && placeImpacts(lane);
      }
      Snapshot draws =
          new Snapshot(
              backend,
              tile.dataset().regressors(),
              place.end(),
              impacts,
              tile.coefficients(),
              Optional.empty(),
              Batch.TILE);
      for (int lane = 0; lane < Batch.TILE; lane++) {
        out[lane] = sound[lane] ? function.applyAsDouble(draws.draw(lane)) : Double.NaN;
      }
    }

    /** Completes the rotation in any way, and returns whether all impacts are finite. */
    private boolean placeImpacts(int lane) {
      basis.truncate(0);
      for (double[] shock : nudged) {
        if (!basis.add(shock)) {
          return false;
        }
      }
      for (int i = 0; i < n; i++) {
        Arrays.fill(axis, 0);
        axis[i] = 1;
        basis.add(axis);
      }
      boolean finite = true;
      for (int i = 0; i < n * n; i++) {
        double impact = tile.impact(lane, i % n, basis.vector(i / n));
        impacts.set(lane, i / n, i % n, impact);
        finite &= Double.isFinite(impact);
      }
      return finite;
    }
  }
}
