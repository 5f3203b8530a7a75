package org.svar4j.internal.models.reducedform;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;

/** One reduced form, which every try shares. */
public record FixedReducedForm(Regressors regressors, Batch coefficients, Batch factor)
    implements ReducedForms {

  @Override
  public Source open(Kernels kernels, int coefficientRows, int capacity) {
    Batch lower = factor.as(Batch.Shape.LOWER);
    Batch recent = coefficients.lastRows(coefficientRows);
    return new Source() {
      @Override
      public Batch factor() {
        return lower;
      }

      @Override
      public Batch coefficients() {
        return recent;
      }

      @Override
      public void drawFactor(Streams streams, int count) {
        // It is already there.
      }

      @Override
      public void drawCoefficients(Streams streams, int count) {
        // So are they.
      }
    };
  }
}
