package org.svar4j.internal.kernel.plain;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.GammaShapes;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.LinearTests;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Streams;

/** Routes each kernel to its plain implementation. */
final class PlainKernels implements Kernels {
  private final PlainVariates variates = new PlainVariates();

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
    PlainElementwise.apply(operation, a, b, out, count);
  }

  @Override
  public void combine(Batch a, Batch x, Batch b, Batch y, Batch out, int count) {
    PlainElementwise.combine(a, x, b, y, out, count);
  }

  @Override
  public void multiplyAdd(Batch a, Batch b, Batch addend, Batch out, int count) {
    PlainProducts.multiplyAdd(a, b, addend, out, count);
  }

  @Override
  public void solveLower(Batch lower, Batch b, Batch x, int count) {
    for (int draw = 0; draw < count; draw++) {
      PlainFactors.solveLower(lower, b, x, draw);
    }
  }

  @Override
  public void cholesky(Batch a, Batch lower, int count) {
    for (int draw = 0; draw < count; draw++) {
      PlainFactors.cholesky(a, lower, draw);
    }
  }

  @Override
  public void triangularize(Batch a, Batch directions, Batch r, int count) {
    for (int draw = 0; draw < count; draw++) {
      PlainFactors.triangularize(a, directions, r, draw);
    }
  }

  @Override
  public void orthogonalize(Batch directions, Batch q, int count) {
    for (int draw = 0; draw < count; draw++) {
      PlainFactors.orthogonalize(directions, q, draw);
    }
  }

  @Override
  public void responses(Batch lags, Batch paths, int count) {
    PlainProducts.responses(lags, paths, count);
  }

  @Override
  public void shortfall(LinearTests tests, Batch table, Batch addend, Batch out, int count) {
    PlainElementwise.shortfall(tests, table, addend, out, count);
  }

  @Override
  public void locate(Batch grid, int bins, Batch weights, Batch values, Batch sums, int count) {
    PlainElementwise.locate(grid, bins, weights, values, sums, count);
  }
}
