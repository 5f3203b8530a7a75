package org.svar4j.internal.kernel.vector;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.GammaShapes;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.LinearTests;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Streams;

/** Routes each kernel to its vector stages. The plain kernels explain the arithmetic. */
final class VectorKernels implements Kernels {
  private final VectorVariates variates = new VectorVariates();
  private final Arithmetic arithmetic = new Arithmetic();
  private final Logarithm logarithm = new Logarithm();
  private final Combination combination = new Combination();
  private final Product product = new Product();
  private final Recursion recursion = new Recursion();
  private final Substitution substitution = new Substitution();
  private final Cholesky cholesky = new Cholesky();
  private final Triangularization triangularization = new Triangularization();
  private final Orthogonalization orthogonalization = new Orthogonalization();
  private final Shortfall shortfall = new Shortfall();
  private final Binning binning = new Binning();

  @Override
  public void uniforms(Streams streams, int purpose, int first, Batch out, int count) {
    variates.fill(false, streams, purpose, first, out, count);
  }

  @Override
  public void normals(Streams streams, int purpose, int first, Batch out, int count) {
    variates.fill(true, streams, purpose, first, out, count);
  }

  @Override
  public void gammas(Streams streams, int purpose, GammaShapes shapes, Batch out, int count) {
    variates.gammas(streams, purpose, shapes, out, count);
  }

  @Override
  public void apply(Operation operation, Batch a, Batch b, Batch out, int count) {
    if (operation == Operation.LOG) {
      logarithm.launch(a, a, out, count);
    } else {
      arithmetic.apply(operation, a, b, out, count);
    }
  }

  @Override
  public void combine(Batch a, Batch x, Batch b, Batch y, Batch out, int count) {
    combination.combine(a, x, b, y, out, count);
  }

  @Override
  public void multiplyAdd(Batch a, Batch b, Batch addend, Batch out, int count) {
    product.multiplyAdd(a, b, addend, out, count);
  }

  @Override
  public void solveLower(Batch lower, Batch b, Batch x, int count) {
    substitution.launch(lower, b, x, count);
  }

  @Override
  public void cholesky(Batch a, Batch lower, int count) {
    cholesky.launch(a, a, lower, count);
  }

  @Override
  public void triangularize(Batch a, Batch directions, Batch r, int count) {
    triangularization.launch(a, directions, r, count);
  }

  @Override
  public void orthogonalize(Batch directions, Batch q, int count) {
    orthogonalization.launch(directions, directions, q, count);
  }

  @Override
  public void responses(Batch lags, Batch paths, int count) {
    recursion.launch(lags, paths, paths, count);
  }

  @Override
  public void shortfall(LinearTests tests, Batch table, Batch addend, Batch out, int count) {
    shortfall.measure(tests, table, addend, out, count);
  }

  @Override
  public void locate(Batch grid, int bins, Batch weights, Batch values, Batch sums, int count) {
    binning.locate(grid, bins, weights, values, sums, count);
  }
}
