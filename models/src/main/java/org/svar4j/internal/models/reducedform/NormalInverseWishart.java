package org.svar4j.internal.models.reducedform;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.routine.InverseWishart;
import org.svar4j.internal.kernel.routine.MatrixNormal;

/**
 * Sigma is inverse Wishart with scale CC', and given Sigma the coefficients are matrix normal,
 * their rows covarying by RR' and their columns by Sigma (Uhlig 2005, appendix B).
 *
 * @param rowFactor R, upper triangular
 * @param scaleFactor C, lower triangular
 */
public record NormalInverseWishart(
    Regressors regressors, Batch mean, Batch rowFactor, Batch scaleFactor, double degreesOfFreedom)
    implements ReducedForms {

  /** Returns a sampler of the last so many rows of the coefficients. */
  public MatrixNormal coefficients(Kernels kernels, int rows, int capacity) {
    return new MatrixNormal(kernels, mean, rowFactor, rows, capacity);
  }

  @Override
  public Source open(Kernels kernels, int coefficientRows, int capacity) {
    InverseWishart covariance =
        new InverseWishart(kernels, scaleFactor, degreesOfFreedom, capacity);
    MatrixNormal slopes = coefficients(kernels, coefficientRows, capacity);
    Batch factorTransposed = covariance.factor().transposed();
    return new Source() {
      @Override
      public Batch factor() {
        return covariance.factor();
      }

      @Override
      public Batch coefficients() {
        return slopes.values();
      }

      @Override
      public void drawFactor(Streams streams, int count) {
        covariance.draw(streams, count);
      }

      @Override
      public void drawCoefficients(Streams streams, int count) {
        slopes.draw(streams, factorTransposed, count);
      }
    };
  }
}
