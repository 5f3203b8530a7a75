package org.svar4j.internal.kernel.routine;

import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Batch.Shape;
import org.svar4j.internal.kernel.GammaShapes;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;

/**
 * Cholesky factors of inverse-Wishart matrices with scale S and v degrees of freedom, whose mean is
 * S / (v - n - 1).
 *
 * <p>Bartlett's decomposition, taken from the last row up, gives a lower triangle T such that T'T
 * is Wishart with scale I: standard normal below the diagonal, and the root of a chi-square with v
 * - n + 1 + i degrees of freedom at (i, i). With S = CC', the factor is C T^-1, already triangular.
 */
public final class InverseWishart {
  private static final Batch TWO = Batch.constant(2);

  private final Kernels kernels;
  private final GammaShapes shapes;
  private final Batch normals;
  private final Batch gammas;
  private final Batch[] packedRows;
  private final Batch[] bartlettRows;
  private final Batch bartlettDiagonal;
  private final Batch factor;
  private final Batch mirroredBartlett;
  private final Batch mirroredScale;
  private final Batch mirroredFactor;

  /** Takes the Cholesky factor of S, and v greater than n - 1. */
  public InverseWishart(Kernels kernels, Batch scaleFactor, double degreesOfFreedom, int capacity) {
    int n = scaleFactor.rows();
    this.kernels = kernels;
    shapes =
        new GammaShapes(
            IntStream.range(0, n).mapToDouble(i -> (degreesOfFreedom - n + 1 + i) / 2).toArray());
    normals = Batch.of(1, n * (n - 1) / 2, capacity);
    gammas = Batch.of(1, n, capacity);
    Batch bartlett = Batch.of(n, n, capacity);
    packedRows = new Batch[n - 1];
    bartlettRows = new Batch[n - 1];
    for (int i = 1; i < n; i++) {
      packedRows[i - 1] = normals.colRange(i * (i - 1) / 2, i);
      bartlettRows[i - 1] = bartlett.block(i, 0, 1, i);
    }
    bartlettDiagonal = bartlett.diagonal();
    // Stored by columns, since products want its transpose on their right.
    factor = Batch.of(n, n, capacity).transposed().as(Shape.LOWER);
    // L T = C is the upper system T'L' = C', which is a lower one when read backwards.
    mirroredBartlett = bartlett.transposed().reversed();
    mirroredScale = scaleFactor.as(Shape.LOWER).transposed().reversed();
    mirroredFactor = factor.transposed().reversed();
  }

  /** Returns the batch that {@link #draw} fills. */
  public Batch factor() {
    return factor;
  }

  public void draw(Streams streams, int count) {
    kernels.normals(streams, Purpose.WISHART_NORMALS, 0, normals, count);
    for (int i = 0; i < packedRows.length; i++) {
      kernels.apply(Operation.COPY, packedRows[i], bartlettRows[i], count);
    }
    kernels.gammas(streams, Purpose.WISHART_GAMMAS, shapes, gammas, count);
    kernels.apply(Operation.MULTIPLY, gammas, TWO, gammas, count);
    kernels.apply(Operation.SQRT, gammas, bartlettDiagonal, count);
    kernels.solveLower(mirroredBartlett, mirroredScale, mirroredFactor, count);
  }
}
