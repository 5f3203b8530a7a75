package org.svar4j.internal.bench.kernels;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.misc.UnrolledCholesky_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;

/** The Cholesky factor of an n by n matrix, which is left as it was. */
final class CholeskyWork extends Workload {
  private final DMatrixRMaj[] covariances;

  CholeskyWork(int n) {
    super(n, 2L * n * n);
    covariances =
        Arrays.stream(new Inputs(capacity).lower(n))
            .map(lower -> CommonOps_DDRM.multTransB(lower, lower, new DMatrixRMaj(n, n)))
            .toArray(DMatrixRMaj[]::new);
  }

  @Override
  public double multiplyAdds() {
    return n * (n + 1.0) * (n + 2) / 6;
  }

  @Override
  public Ours ours(Kernels kernels) {
    Batch a = Inputs.batch(covariances);
    Batch lower = Batch.of(n, n, capacity);
    return new Ours(() -> kernels.cholesky(a, lower, capacity), lower::read);
  }

  @Override
  public Baseline baseline() {
    DMatrixRMaj lower = new DMatrixRMaj(n, n);
    if (n <= UnrolledCholesky_DDRM.MAX) {
      return new Baseline(
          draw -> UnrolledCholesky_DDRM.lower(covariances[draw], lower), lower::get2DData);
    }
    CholeskyDecompositionInner_DDRM inPlace = new CholeskyDecompositionInner_DDRM(true);
    return new Baseline(
        draw -> {
          lower.setTo(covariances[draw]);
          inPlace.decompose(lower);
        },
        lower::get2DData);
  }
}
