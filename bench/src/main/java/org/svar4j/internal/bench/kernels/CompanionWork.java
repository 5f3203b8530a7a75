package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.Companion;

/**
 * Work on the companion matrix. Its cost is cubic in n times the lags, so large n gets few lags.
 */
abstract class CompanionWork extends Workload {
  private static final int MOST_ROWS = 40;

  final int size;
  private final DMatrixRMaj[] lags;

  CompanionWork(int n) {
    super(n, 3L * n * lagsFor(n) * n * lagsFor(n));
    size = n * lagsFor(n);
    lags = new Inputs(capacity).lags(n, lagsFor(n));
  }

  private static int lagsFor(int n) {
    return Math.max(1, Math.min(4, MOST_ROWS / n));
  }

  final Companion companion(Kernels kernels) {
    return new Companion(kernels, Inputs.lagBatch(lags), capacity);
  }

  /** The baseline's companion matrix, and the two workspaces that its powers alternate between. */
  final class Powers {
    private final DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    private final DMatrixRMaj first = new DMatrixRMaj(size, size);
    private final DMatrixRMaj second = new DMatrixRMaj(size, size);
    private DMatrixRMaj current = matrix;

    Powers() {
      for (int i = n; i < size; i++) {
        matrix.set(i, i - n, 1);
      }
    }

    DMatrixRMaj current() {
      return current;
    }

    void load(int draw) {
      System.arraycopy(lags[draw].data, 0, matrix.data, 0, n * size);
      current = matrix;
    }

    void square() {
      multiplyBy(current);
    }

    void step() {
      multiplyBy(matrix);
    }

    private void multiplyBy(DMatrixRMaj right) {
      current = CommonOps_DDRM.mult(current, right, current.equals(first) ? second : first);
    }
  }
}
