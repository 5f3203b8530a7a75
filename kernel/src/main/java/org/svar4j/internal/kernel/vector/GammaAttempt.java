package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.GammaShapes;
import org.svar4j.internal.kernel.math.Variates;

/** The first attempt of {@link Variates#gamma} for two columns, with one block for each slot. */
final class GammaAttempt {
  private final Batch blocks;
  private final Batch radii;

  /** For each column: its uniform variate, its cube, and the place for the logarithm of that. */
  private final Batch[] logArguments;

  private final Batch cubes;
  private final Batch logCubes;
  private final Logarithm logarithm = new Logarithm();
  private final BoxMuller boxMuller = new BoxMuller();
  private final Stage cubing = new Cubing();
  private final Stage deciding = new Deciding();
  private int firstColumn;
  private int columns;
  private int firstSlot;
  private boolean allAccepted;

  GammaAttempt(int capacity) {
    blocks = Batch.of(1, 4, capacity);
    radii = blocks.cell(0, 0);
    cubes = Batch.of(1, 2, capacity);
    logCubes = Batch.of(1, 2, capacity);
    logArguments =
        new Batch[] {
          blocks.cell(0, 2),
          cubes.cell(0, 0),
          logCubes.cell(0, 0),
          blocks.cell(0, 3),
          cubes.cell(0, 1),
          logCubes.cell(0, 1)
        };
  }

  /** Returns where the uniform variates go before {@link #attempt}. */
  Batch blocks() {
    return blocks;
  }

  /** Writes NaN where an attempt fails, and returns whether none did. */
  boolean attempt(GammaShapes shapes, Batch out, int slot, int slots, int column) {
    firstSlot = slot;
    firstColumn = column;
    columns = Math.min(2, out.cols() - column);
    logarithm.launch(radii, radii, radii, slots);
    boxMuller.launch(blocks, blocks, blocks, slots);
    cubing.launch(shapes.constants(), blocks, cubes, slots);
    for (int i = 0; i < 3 * columns; i += 3) {
      logarithm.launch(logArguments[i], logArguments[i], logArguments[i], slots);
      logarithm.launch(logArguments[i + 1], logArguments[i + 1], logArguments[i + 2], slots);
    }
    deciding.launch(shapes.constants(), blocks, out, slots);
    return allAccepted;
  }

  private final class Cubing extends Stage {
    @Override
    void run(Batch constants, Batch variates, Batch out, int count) {
      DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
      for (int j = 0; j < columns; j++) {
        DoubleVector c =
            fromArray(DOUBLES, constants.data(), constants.index(0, 1, firstColumn + j));
        for (int slot = 0; slot < count; slot += Lanes.COUNT) {
          DoubleVector root =
              c.fma(fromArray(DOUBLES, variates.data(), variates.index(slot, 0, j)), one);
          root.mul(root).mul(root).intoArray(out.data(), out.index(slot, 0, j));
        }
      }
    }
  }

  private final class Deciding extends Stage {
    @Override
    void run(Batch constants, Batch variates, Batch out, int count) {
      DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
      DoubleVector failed = DoubleVector.broadcast(DOUBLES, Double.NaN);
      boolean accepted = true;
      for (int j = 0; j < columns; j++) {
        DoubleVector d =
            fromArray(DOUBLES, constants.data(), constants.index(0, 0, firstColumn + j));
        for (int slot = 0; slot < count; slot += Lanes.COUNT) {
          int at = variates.index(slot, 0, j);
          int cube = cubes.index(slot, 0, j);
          DoubleVector x = fromArray(DOUBLES, variates.data(), at);
          DoubleVector logUniform = fromArray(DOUBLES, variates.data(), at + 2 * TILE);
          DoubleVector v = fromArray(DOUBLES, cubes.data(), cube);
          DoubleVector gap = one.sub(v).add(fromArray(DOUBLES, logCubes.data(), cube));
          DoubleVector value = failed.blend(d.mul(v), logUniform.lt(d.fma(gap, x.mul(x).mul(0.5))));
          VectorMask<Double> positive = DoubleVector.zero(DOUBLES).lt(value);
          failed
              .blend(value, positive)
              .intoArray(out.data(), out.index(firstSlot + slot, 0, firstColumn + j));
          accepted &= positive.allTrue();
        }
      }
      allAccepted = accepted;
    }
  }
}
