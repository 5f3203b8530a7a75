package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.math.Elementary;

/**
 * One slice-sampling step along a curve through the current point, for a tile of chains (Neal 2003,
 * figure 5; on a closed curve, Murray, Adams and MacKay 2010). A bracket is laid at random over the
 * point and shrinks towards it until a trial is admissible, so no step size needs tuning.
 *
 * <p>Admissible means failing the restrictions by no more than the current point does. Once a chain
 * meets them that is the usual rule, and until then the same steps are a descent towards a start.
 */
final class Slice {
  /** Uniform variates set aside for each step. The bracket is some 1e-13 wide when they run out. */
  private static final int VARIATES = 64;

  private static final int AT_A_TIME = 8;

  /** A curve, with the current point at 0. */
  interface Curve {
    /** Moves each chain to a position. A chain that is done keeps being put where it stopped. */
    void place(double[] positions);

    /** Writes by how much the point fails those restrictions that the curve can affect. */
    void measure(Batch failure);

    /** Returns the log density at a position, less that at 0, restrictions aside. */
    default double logDensity(int lane, double position) {
      return 0;
    }
  }

  private final Kernels kernels;
  private final Streams streams;
  private final boolean searching;
  private final Batch uniforms = Batch.of(1, AT_A_TIME, TILE);
  private final Batch failure = Batch.of(1, 1, TILE);
  private final double[] allowed = new double[TILE];
  private final double[] level = new double[TILE];
  private final double[] low = new double[TILE];
  private final double[] high = new double[TILE];
  private final double[] positions = new double[TILE];
  private int steps;

  /** Unless {@code searching}, every chain must already meet the restrictions. */
  Slice(Kernels kernels, Streams streams, boolean searching) {
    this.kernels = kernels;
    this.streams = streams;
    this.searching = searching;
  }

  /** Starts counting steps again, on streams that point at a new sweep. */
  void newSweep() {
    steps = 0;
  }

  /** Leaves each chain at a new position, from a first bracket of this width. */
  void step(Curve curve, double width) {
    int first = begin(curve);
    for (int lane = 0; lane < TILE; lane++) {
      high[lane] = width * uniforms.get(lane, 0, 0);
      low[lane] = high[lane] - width;
      level[lane] = uniforms.get(lane, 0, 1);
    }
    int moving = (1 << TILE) - 1;
    for (int used = 2; moving != 0 && used < VARIATES; used++) {
      if (used % AT_A_TIME == 0) {
        kernels.uniforms(streams, Purpose.SLICE, first + used, uniforms, TILE);
      }
      for (int rest = moving; rest != 0; rest &= rest - 1) {
        int lane = Integer.numberOfTrailingZeros(rest);
        positions[lane] =
            low[lane] + (high[lane] - low[lane]) * uniforms.get(lane, 0, used % AT_A_TIME);
      }
      curve.place(positions);
      curve.measure(failure);
      moving = shrink(curve, moving);
    }
    retreat(curve, moving);
  }

  /**
   * A Metropolis step: tries a position drawn evenly from 0 to 1, and returns to 0 if it is not
   * admissible. The curve must make that a symmetric proposal between points of equal density.
   */
  void jump(Curve curve) {
    begin(curve);
    for (int lane = 0; lane < TILE; lane++) {
      positions[lane] = uniforms.get(lane, 0, 0);
    }
    curve.place(positions);
    curve.measure(failure);
    int refused = 0;
    for (int lane = 0; lane < TILE; lane++) {
      refused |= isAdmissible(lane) ? 0 : 1 << lane;
    }
    retreat(curve, refused);
  }

  private int begin(Curve curve) {
    if (searching) {
      curve.measure(failure);
      for (int lane = 0; lane < TILE; lane++) {
        allowed[lane] = failure.get(lane, 0, 0);
      }
    }
    int first = VARIATES * steps++;
    kernels.uniforms(streams, Purpose.SLICE, first, uniforms, TILE);
    return first;
  }

  /** Returns the lanes that are still moving. */
  private int shrink(Curve curve, int moving) {
    int still = 0;
    for (int rest = moving; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      if (!isAdmissible(lane) || !isAboveLevel(lane, curve.logDensity(lane, positions[lane]))) {
        (positions[lane] < 0 ? low : high)[lane] = positions[lane];
        still |= 1 << lane;
      }
    }
    return still;
  }

  private boolean isAdmissible(int lane) {
    return failure.get(lane, 0, 0) <= allowed[lane] || Double.isNaN(allowed[lane]);
  }

  private boolean isAboveLevel(int lane, double logDensity) {
    return logDensity >= 0 || logDensity > Elementary.log(level[lane]);
  }

  private void retreat(Curve curve, int lanes) {
    if (lanes != 0) {
      for (int lane = 0; lane < TILE; lane++) {
        positions[lane] = ((lanes >> lane) & 1) == 0 ? positions[lane] : 0;
      }
      curve.place(positions);
    }
  }
}
