package org.svar4j.internal.models.reducedform;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;

/** Draws from somebody else's sampler. Each try picks one of them at random. */
public final class SuppliedReducedForms implements ReducedForms {
  private final Regressors regressors;
  private final double[][][] factors;
  private final double[][][] coefficients;

  /**
   * Takes ownership of the Cholesky factors and of the coefficients, a column for each equation.
   */
  public SuppliedReducedForms(
      Regressors regressors, double[][][] factors, double[][][] coefficients) {
    this.regressors = regressors;
    this.factors = factors;
    this.coefficients = coefficients;
  }

  public int count() {
    return factors.length;
  }

  @Override
  public Regressors regressors() {
    return regressors;
  }

  @Override
  public Source open(Kernels kernels, int coefficientRows, int capacity) {
    int n = regressors.variables();
    int skipped = regressors.count() - coefficientRows;
    Batch picks = Batch.of(1, 1, capacity);
    Batch factor = Batch.of(n, n, capacity).as(Batch.Shape.LOWER);
    Batch recent = Batch.of(coefficientRows, n, capacity);
    return new Source() {
      @Override
      public Batch factor() {
        return factor;
      }

      @Override
      public Batch coefficients() {
        return recent;
      }

      @Override
      public void drawFactor(Streams streams, int count) {
        kernels.uniforms(streams, Purpose.SUPPLIED_DRAW, 0, picks, count);
        for (int slot = 0; slot < count; slot++) {
          factor.write(slot, factors[picked(slot)]);
        }
      }

      @Override
      public void drawCoefficients(Streams streams, int count) {
        for (int slot = 0; slot < count; slot++) {
          double[][] all = coefficients[picked(slot)];
          for (int i = 0; i < coefficientRows * n; i++) {
            recent.set(slot, i / n, i % n, all[skipped + i / n][i % n]);
          }
        }
      }

      private int picked(int slot) {
        return Math.min(factors.length - 1, (int) (picks.get(slot, 0, 0) * factors.length));
      }
    };
  }
}
