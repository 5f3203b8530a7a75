package org.svar4j.internal.kernel.routine;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;

/**
 * Matrix-normal draws M + R Z L', with R upper triangular: rows covary by RR' and columns by LL'.
 * The last rows of a draw need only the last rows of Z, so they can be made alone, and they equal
 * those of the whole draw.
 */
public final class MatrixNormal {
  private final Kernels kernels;
  private final Batch mean;
  private final Batch rowFactor;
  private final int firstPosition;
  private final Batch innovations;
  private final Batch values;

  /** Prepares to draw the last {@code rows} rows. */
  public MatrixNormal(Kernels kernels, Batch mean, Batch upperRowFactor, int rows, int capacity) {
    int skipped = mean.rows() - rows;
    this.kernels = kernels;
    this.mean = mean.rowRange(skipped, rows);
    rowFactor = upperRowFactor.block(skipped, skipped, rows, rows).as(Batch.Shape.UPPER);
    firstPosition = skipped * mean.cols();
    innovations = Batch.of(rows, mean.cols(), capacity);
    values = Batch.of(rows, mean.cols(), capacity);
  }

  /** Returns the batch that {@link #draw} fills. */
  public Batch values() {
    return values;
  }

  /** Returns Z L', which a caller may change before {@link #finish}. */
  public Batch innovations() {
    return innovations;
  }

  /** Takes L', the transposed factor of the column covariance. */
  public void draw(Streams streams, Batch columnFactorTransposed, int count) {
    drawInnovations(streams, columnFactorTransposed, count);
    finish(count);
  }

  /** The first half of {@link #draw}. It uses {@link #values} as scratch. */
  public void drawInnovations(Streams streams, Batch columnFactorTransposed, int count) {
    kernels.normals(streams, Purpose.COEFFICIENTS, firstPosition, values, count);
    kernels.multiply(values, columnFactorTransposed, innovations, count);
  }

  /** The second half of {@link #draw}. */
  public void finish(int count) {
    kernels.multiplyAdd(rowFactor, innovations, mean, values, count);
  }
}
