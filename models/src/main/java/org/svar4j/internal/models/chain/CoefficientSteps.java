package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.inequality.BoundInequalities;
import org.svar4j.internal.kernel.routine.MatrixNormal;
import org.svar4j.internal.models.restriction.ResponseTable;

/**
 * Updates the coefficients that the restrictions involve, given the impacts, by elliptical slice
 * steps (Arias, Rubio-Ramirez and Shin 2025, arXiv 2505.23542). Their innovations are normal with
 * mean zero, so every point on the ellipse through them and a fresh draw is equally likely.
 */
final class CoefficientSteps implements Slice.Curve {
  /**
   * These steps are short, since every restriction must hold, and cheap beside a sweep of the
   * shocks.
   */
  private static final int STEPS_A_SWEEP = 4;

  private final Kernels kernels;
  private final Slice slice;
  private final Streams streams;
  private final MatrixNormal slopes;
  private final Batch impacts;
  private final Batch innovations;
  private final Batch fresh;
  private final Batch normals;
  private final Angles angles;
  private final ResponseTable table;
  private final BoundInequalities tests;

  CoefficientSteps(
      Kernels kernels,
      Target target,
      MatrixNormal slopes,
      Batch state,
      Slice slice,
      Streams streams) {
    int n = target.variables();
    this.kernels = kernels;
    this.slice = slice;
    this.streams = streams;
    this.slopes = slopes;
    impacts = state.rowRange(0, n);
    innovations = state.lastRows(target.innovationRows());
    fresh = Batch.of(innovations.rows(), n, TILE);
    normals = Batch.of(innovations.rows(), n, TILE);
    angles = new Angles(innovations.rows(), n);
    table =
        new ResponseTable(
            kernels, target.layout(), target.problem().shocks(), slopes.values(), TILE);
    tests = table.bind(target.inequalities(), TILE);
  }

  /** Expects the coefficients to agree with the state, and leaves them so. */
  void run() {
    kernels.apply(Operation.COPY, impacts, table.impacts(), TILE);
    for (int step = 0; step < STEPS_A_SWEEP; step++) {
      kernels.normals(streams, Purpose.ELLIPSE, step * fresh.rows() * fresh.cols(), normals, TILE);
      kernels.multiply(normals, impacts, fresh, TILE);
      slice.step(this, Angles.FULL_TURN);
      slopes.innovations().copyTo(innovations, TILE);
    }
  }

  @Override
  public void place(double[] positions) {
    angles.set(positions);
    kernels.combine(angles.cosine(), innovations, angles.sine(), fresh, slopes.innovations(), TILE);
    slopes.finish(TILE);
  }

  @Override
  public void measure(Batch failure) {
    table.fill(TILE);
    tests.measure(failure, TILE);
  }
}
