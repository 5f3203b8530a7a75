package org.svar4j.internal.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.vector.Lanes.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.math.Variates;

/** The first attempt of {@link Variates#gamma}, for four columns of up to eight tiles. */
final class GammaAttempt {
  private static final int BLOCK = 4 * TILE;
  private static final int CAPACITY = 8 * BLOCK;

  private final Batch normals = Batch.of(1, 1, CAPACITY);
  private final Batch cubes = Batch.of(1, 1, CAPACITY);
  private final Batch logCubes = Batch.of(1, 1, CAPACITY);
  private final Batch logUniforms = Batch.of(1, 1, CAPACITY);
  private final Logarithm logarithm = new Logarithm();
  private final Stage cubing = new Cubing();
  private final Stage deciding = new Deciding();
  private Batch constants = Batch.ZEROS;
  private int firstColumn;
  private int firstSlot;
  private int tiles;
  private boolean allAccepted;

  /** Takes one block of normal variates for each tile. */
  void propose(Batch blocks, Batch shapeConstants, int column, int tileCount) {
    constants = shapeConstants;
    firstColumn = column;
    tiles = tileCount;
    System.arraycopy(
        blocks.data(), blocks.start(0), normals.data(), normals.start(0), tiles * BLOCK);
    cubing.launch(normals, normals, cubes, tiles * BLOCK);
    logarithm.launch(cubes, cubes, logCubes, tiles * BLOCK);
  }

  /** Takes the uniform variates; writes NaN where an attempt fails, and says if none did. */
  boolean decide(Batch blocks, Batch out, int slot, int columns) {
    firstSlot = slot;
    System.arraycopy(
        blocks.data(), blocks.start(0), logUniforms.data(), logUniforms.start(0), tiles * BLOCK);
    logarithm.launch(logUniforms, logUniforms, logUniforms, tiles * BLOCK);
    deciding.launch(out, out, out, columns);
    return allAccepted;
  }

  private final class Cubing extends Stage {
    @Override
    void run(Batch x, Batch unused, Batch out, int count) {
      DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
      int lastColumn = constants.cols() - 1;
      for (int i = 0; i < count; i += Lanes.COUNT) {
        int column = Math.min(lastColumn, firstColumn + (i / TILE & 3));
        DoubleVector c = fromArray(DOUBLES, constants.data(), constants.index(0, 1, column));
        DoubleVector root = c.fma(fromArray(DOUBLES, x.data(), x.start(0) + i), one);
        root.mul(root).mul(root).intoArray(out.data(), out.start(0) + i);
      }
    }
  }

  private final class Deciding extends Stage {
    @Override
    void run(Batch unusedA, Batch unusedB, Batch out, int columns) {
      DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
      DoubleVector failed = DoubleVector.broadcast(DOUBLES, Double.NaN);
      boolean accepted = true;
      for (int j = 0; j < columns; j++) {
        DoubleVector d =
            fromArray(DOUBLES, constants.data(), constants.index(0, 0, firstColumn + j));
        for (int slot = 0; slot < tiles * TILE; slot += Lanes.COUNT) {
          int at = normals.start(0) + slot / TILE * BLOCK + j * TILE + slot % TILE;
          DoubleVector x = fromArray(DOUBLES, normals.data(), at);
          DoubleVector v = fromArray(DOUBLES, cubes.data(), at);
          DoubleVector gap = one.sub(v).add(fromArray(DOUBLES, logCubes.data(), at));
          DoubleVector bound = d.fma(gap, x.mul(x).mul(0.5));
          DoubleVector value =
              failed.blend(d.mul(v), fromArray(DOUBLES, logUniforms.data(), at).lt(bound));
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
