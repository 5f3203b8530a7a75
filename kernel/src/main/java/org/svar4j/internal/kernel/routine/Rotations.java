package org.svar4j.internal.kernel.routine;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;

/**
 * The first columns of uniform (Haar) orthogonal matrices, built from reflections onto normal
 * vectors of falling length (Stewart 1980, theorem 3.3). That takes half the variates of a QR
 * decomposition, and one column takes only a unit vector. A column is the same whatever number of
 * columns is asked for.
 */
public final class Rotations {
  private final Kernels kernels;
  private final Batch directions;
  private final Batch columns;

  /** Prepares for n by m matrices. */
  public Rotations(Kernels kernels, int n, int m, int capacity) {
    this.kernels = kernels;
    directions = Batch.of(1, Qr.packedLength(n, m), capacity);
    columns = Batch.of(m, n, capacity).transposed();
  }

  /** Returns the batch that {@link #draw} fills. */
  public Batch columns() {
    return columns;
  }

  public void draw(Streams streams, int count) {
    kernels.normals(streams, Purpose.ROTATION, 0, directions, count);
    kernels.orthogonalize(directions, columns, count);
  }
}
