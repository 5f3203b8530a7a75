package org.svar4j.internal.kernel.routine;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.math.Variates;

/**
 * Gamma variates of scale 1 for one tile, with a shape of at least 1 for each draw: what mixes
 * normal variates into Student-t ones. {@link Kernels#gammas} has one shape for all draws.
 *
 * <p>The attempts of Marsaglia and Tsang (2000) are made in long rows, with some to spare. One that
 * fails is replaced by its lane's next spare that did not. Should those run out, the scalar sampler
 * takes over, on other sub-streams.
 */
public final class MixingGammas {
  private static final Batch ONE = Batch.constant(1);
  private static final Batch HALF = Batch.constant(0.5);

  /** Fewer than one attempt in twenty fails, whatever the shape. */
  private static final int WANTED_FOR_A_SPARE = 20;

  /** Attempts that are judged together, so that their five rows stay in the first-level cache. */
  private static final int STRETCH = 96;

  private final Kernels kernels;
  private final Variates scalar = new Variates();
  private final Batch shapes = Batch.of(1, 1, TILE);
  private final Batch slopes = Batch.of(1, 1, TILE);
  private final Batch offsets = Batch.of(1, 1, TILE);
  private final Batch slopesEverywhere = slopes.repeated(1, STRETCH);
  private final Batch offsetsEverywhere = offsets.repeated(1, STRETCH);
  private final int[] sparesUsed = new int[TILE];
  private final int wanted;
  private final Batch attempts;
  private final Batch values;
  private final Stretch[] stretches;

  /** Prepares for a matrix of variates. */
  public MixingGammas(Kernels kernels, int rows, int cols) {
    this.kernels = kernels;
    wanted = rows * cols;
    attempts = Batch.of(1, wanted + wanted / WANTED_FOR_A_SPARE, TILE);
    values = attempts.colRange(0, wanted).reshaped(rows, cols);
    Batch scratch = Batch.of(4, STRETCH, TILE);
    stretches = new Stretch[(attempts.cols() + STRETCH - 1) / STRETCH];
    for (int i = 0; i < stretches.length; i++) {
      int first = i * STRETCH;
      stretches[i] =
          new Stretch(first, scratch.colRange(0, Math.min(STRETCH, attempts.cols() - first)));
    }
  }

  /** Sets one draw's shape. All of the tile must have one before {@link #draw}. */
  public void shape(int lane, double shape) {
    double offset = Variates.gammaOffset(shape);
    shapes.set(lane, 0, 0, shape);
    offsets.set(lane, 0, 0, offset);
    slopes.set(lane, 0, 0, Variates.gammaSlope(offset));
  }

  /** Returns the batch that {@link #draw} fills. */
  public Batch values() {
    return values;
  }

  public void draw(Streams streams) {
    for (Stretch stretch : stretches) {
      stretch.attempt(streams);
    }
    Arrays.fill(sparesUsed, 0);
    double[] data = attempts.data();
    int start = attempts.start(0);
    for (int at = 0; at < wanted * TILE; at++) {
      if (data[start + at] <= 0) {
        data[start + at] = replacement(streams, at % TILE, at / TILE);
      }
    }
  }

  private double replacement(Streams streams, int lane, int position) {
    while (wanted + sparesUsed[lane] < attempts.cols()) {
      double spare = attempts.get(lane, 0, wanted + sparesUsed[lane]++);
      if (spare > 0) {
        return spare;
      }
    }
    scalar.select(streams.seed(), streams.draws()[lane], streams.tries()[lane]);
    return scalar.gamma(Purpose.MIXING_UNIFORMS, position, shapes.get(lane, 0, 0));
  }

  private final class Stretch {
    private final int first;
    private final Batch normals;
    private final Batch excess;
    private final Batch cubes;
    private final Batch bounds;
    private final Batch out;

    Stretch(int first, Batch scratch) {
      this.first = first;
      normals = scratch.row(0);
      excess = scratch.row(1);
      cubes = scratch.row(2);
      bounds = scratch.row(3);
      out = attempts.colRange(first, scratch.cols());
    }

    /** Leaves an attempt that fails as a number that is not positive. */
    void attempt(Streams streams) {
      kernels.normals(streams, Purpose.MIXING_NORMALS, first, normals, TILE);
      kernels.combine(slopesEverywhere, normals, ONE, ONE, bounds, TILE);
      kernels.apply(Operation.MULTIPLY, bounds, bounds, cubes, TILE);
      kernels.apply(Operation.MULTIPLY, bounds, cubes, cubes, TILE);
      kernels.apply(Operation.MULTIPLY, offsetsEverywhere, cubes, out, TILE);
      // The excess of log u over x^2 / 2 + d (1 - v + log v).
      kernels.apply(Operation.LOG, cubes, bounds, TILE);
      kernels.apply(Operation.SUBTRACT, ONE, cubes, cubes, TILE);
      kernels.apply(Operation.ADD, cubes, bounds, bounds, TILE);
      kernels.apply(Operation.MULTIPLY, normals, normals, normals, TILE);
      kernels.combine(offsetsEverywhere, bounds, HALF, normals, bounds, TILE);
      kernels.uniforms(streams, Purpose.MIXING_UNIFORMS, first, excess, TILE);
      kernels.apply(Operation.LOG, excess, excess, TILE);
      kernels.apply(Operation.SUBTRACT, excess, bounds, excess, TILE);
      // The log of a negative cube is anything, so such an attempt must keep its sign.
      kernels.apply(Operation.NEGATE_IF, out, excess, excess, TILE);
      kernels.apply(Operation.LESSER, out, excess, out, TILE);
    }
  }
}
