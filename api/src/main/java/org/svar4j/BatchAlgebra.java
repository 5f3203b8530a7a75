package org.svar4j;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.routine.Qr;

/** Carries the linear algebra of {@link Batches} to the kernels and back. */
final class BatchAlgebra {
  private static final double ASYMMETRY = 1e-8;
  private static final Batch ONE = Batch.constant(1);

  private interface Binary {
    void compute(Kernels kernels, Batch a, Batch b, Batch out, int count);
  }

  private BatchAlgebra() {}

  static Matrices multiply(BlockRunner runner, Matrices a, Matrices b) {
    return combine(runner, a, b, Kernels::multiply);
  }

  static Matrices solveLower(BlockRunner runner, Matrices lower, Matrices b) {
    lower.checkShape("the triangles", lower.rows(), lower.rows());
    return combine(
        runner,
        lower,
        b,
        (kernels, triangle, right, out, count) -> {
          // Dividing by infinity would give a sound-looking zero; 0 d + d is NaN instead.
          Batch diagonal = triangle.diagonal();
          kernels.combine(Batch.ZEROS, diagonal, ONE, diagonal, diagonal, count);
          kernels.solveLower(triangle, right, out, count);
        });
  }

  static Matrices cholesky(BlockRunner runner, Matrices symmetric) {
    int n = symmetric.rows();
    symmetric.checkShape("the matrices", n, n);
    Matrices result = new Matrices(symmetric.count(), n, n);
    runner.run(
        result.count(),
        2L * n * n,
        n,
        (kernels, capacity) -> {
          Batch a = Batch.of(n, n, capacity);
          Batch lower = Batch.of(n, n, capacity);
          return (first, slots) -> {
            symmetric.load(first, slots, a);
            kernels.cholesky(a, lower, slots);
            result.store(lower, first, slots);
          };
        });
    return result;
  }

  static QrFactors qr(BlockRunner runner, Matrices matrices) {
    int n = matrices.rows();
    int m = matrices.columns();
    if (m > n) {
      throw new InputException("QR needs no more columns than rows, not " + n + " by " + m);
    }
    Matrices q = new Matrices(matrices.count(), n, m);
    Matrices r = new Matrices(matrices.count(), m, m);
    runner.run(
        q.count(),
        4L * n * m,
        m,
        (kernels, capacity) -> {
          Batch a = Batch.of(n, m, capacity);
          Qr qr = new Qr(kernels, n, m, capacity);
          return (first, slots) -> {
            matrices.load(first, slots, a);
            qr.decomposeAtAnyScale(a, slots);
            q.store(qr.q(), first, slots);
            r.store(qr.r(), first, slots);
          };
        });
    return new QrFactors(q, r);
  }

  /** Judges each pair against its own variances, so that the units of the series do not matter. */
  static boolean isSymmetric(Matrices matrices, int draw) {
    for (int i = 0; i < matrices.rows(); i++) {
      for (int j = 0; j < i; j++) {
        double scale = Math.sqrt(matrices.get(draw, i, i)) * Math.sqrt(matrices.get(draw, j, j));
        if (!(Math.abs(matrices.get(draw, i, j) - matrices.get(draw, j, i)) <= ASYMMETRY * scale)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Matrices combine(BlockRunner runner, Matrices a, Matrices b, Binary operation) {
    b.checkShape("the second matrices", a.columns(), b.columns());
    Matrices result = new Matrices(Matrices.commonCount(a, b), a.rows(), b.columns());
    runner.run(
        result.count(),
        (long) a.columns() * (a.rows() + 2 * b.columns()),
        a.columns(),
        (kernels, capacity) -> {
          Batch left = Batch.of(a.rows(), a.columns(), capacity);
          Batch right = Batch.of(b.rows(), b.columns(), capacity);
          Batch out = Batch.of(a.rows(), b.columns(), capacity);
          return (first, slots) -> {
            a.load(first, slots, left);
            b.load(first, slots, right);
            operation.compute(kernels, left, right, out, slots);
            result.store(out, first, slots);
          };
        });
    return result;
  }
}
