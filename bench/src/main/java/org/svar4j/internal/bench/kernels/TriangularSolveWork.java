package org.svar4j.internal.bench.kernels;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;

/** The solution of L X = B. */
final class TriangularSolveWork extends TriangularWork {
  TriangularSolveWork(int n) {
    super(n);
  }

  @Override
  void compute(Kernels kernels, Batch lower, Batch full, Batch out) {
    kernels.solveLower(lower, full, out, capacity);
  }

  @Override
  public Baseline baseline() {
    DMatrixRMaj out = new DMatrixRMaj(n, n);
    return new Baseline(
        draw -> {
          out.setTo(fulls[draw]);
          TriangularSolver_DDRM.solveL(lowers[draw].data, out.data, n, n);
        },
        out::get2DData);
  }
}
