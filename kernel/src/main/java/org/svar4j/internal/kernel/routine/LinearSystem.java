package org.svar4j.internal.kernel.routine;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * Solves a x = b for a general square a. It uses QR, which unlike pivoting takes the same steps in
 * every lane. A singular a gives huge or non-finite elements.
 */
public final class LinearSystem {
  private final Kernels kernels;
  private final Qr qr;
  private final Batch scaled;
  private final Batch right;
  private final Batch norms;
  private final Batch ones;
  private final Batch normsAcrossA;
  private final Batch normsAcrossB;
  private final Batch inverseOfQ;
  private final Batch reversedR;
  private final Batch solution;
  private final Batch reversedSolution;

  /** Prepares to write solutions to {@code solution}. */
  public LinearSystem(Kernels kernels, Batch solution, int capacity) {
    int n = solution.rows();
    this.kernels = kernels;
    this.solution = solution;
    qr = new Qr(kernels, n, n, capacity);
    scaled = Batch.of(n, n, capacity);
    right = Batch.of(n, solution.cols(), capacity);
    norms = Batch.of(n, 1, capacity);
    ones = Batch.constant(1).repeated(n, 1);
    normsAcrossA = norms.repeated(n, n);
    normsAcrossB = norms.repeated(n, solution.cols());
    inverseOfQ = qr.q().transposed();
    reversedR = qr.r().reversed();
    reversedSolution = solution.reversed();
  }

  /** Rows are first scaled alike: they are in the units of different series. */
  public void solve(Batch a, Batch b, int count) {
    kernels.apply(Operation.ABS, a, scaled, count);
    kernels.multiply(scaled, ones, norms, count);
    kernels.apply(Operation.DIVIDE, a, normsAcrossA, scaled, count);
    kernels.apply(Operation.DIVIDE, b, normsAcrossB, right, count);
    qr.decompose(scaled, count);
    kernels.multiply(inverseOfQ, right, solution, count);
    kernels.solveLower(reversedR, reversedSolution, reversedSolution, count);
  }
}
