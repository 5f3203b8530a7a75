package org.svar4j.internal.models.ipiv;

import static org.svar4j.internal.models.ipiv.ProjectionIv.CORE;
import static org.svar4j.internal.models.ipiv.ProjectionIv.F;
import static org.svar4j.internal.models.ipiv.ProjectionIv.M;
import static org.svar4j.internal.models.ipiv.ProjectionIv.Y;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.models.reducedform.LeastSquares;
import org.svar4j.internal.models.regression.Span;

/**
 * Each date's part in the error of each parameter: -J^-1 g_t / T for the stacked moments g_t of the
 * VAR, the two projections and equation 7. The system is exactly identified and block triangular
 * (Newey 1984), so J is never formed.
 */
final class Influence {
  private final LeastSquares fit;
  private final int divisor;
  private final DMatrixRMaj impact;
  private final DMatrixRMaj shocks;
  private final Span lags;
  private final Covariances first;
  private final Covariances second;

  /** Takes the series that stand for M and Y in the projections. */
  Influence(
      LeastSquares fit,
      int divisor,
      DMatrixRMaj impact,
      DMatrixRMaj shocks,
      Outside outside,
      DMatrixRMaj held) {
    this.fit = fit;
    this.divisor = divisor;
    this.impact = impact;
    this.shocks = shocks;
    lags = Span.of(new DMatrixRMaj(fit.dataset().regressorRows()));
    DMatrixRMaj core = CommonOps_DDRM.extract(shocks, 0, shocks.numRows, 0, CORE);
    first = new Covariances(outside, Outside.Z1, held, lags, core);
    second = new Covariances(outside, Outside.Z2, held, lags, core);
  }

  /** Returns a series for each element of B, shock by shock. */
  double[][] onImpacts() {
    int n = impact.numCols;
    double[][] series = new double[n * n][shocks.numRows];
    DMatrixRMaj change = new DMatrixRMaj(n, n);
    for (int t = 0; t < shocks.numRows; t++) {
      CommonOps_DDRM.mult(impact, relativeChange(t), change);
      for (int i = 0; i < series.length; i++) {
        series[i][t] = change.get(i % n, i / n);
      }
    }
    return series;
  }

  /** Returns a series for each coefficient, regressor by regressor. */
  double[][] onCoefficients() {
    DMatrixRMaj weights = lags.solve(CommonOps_DDRM.transpose(lags.q(), null));
    double[][] residuals = fit.residuals();
    int n = impact.numCols;
    double[][] series = new double[weights.numRows * n][residuals.length];
    for (int i = 0; i < series.length; i++) {
      for (int t = 0; t < residuals.length; t++) {
        series[i][t] = weights.get(i / n, t) * residuals[t][i % n];
      }
    }
    return series;
  }

  /**
   * Returns the D of dB = B D. The covariance gives D + D'. An instrument's covariances phi with
   * the shocks move by their own error less D phi, and three of them must stay zero. The later
   * shocks have no impact on the variables before their own.
   */
  private DMatrixRMaj relativeChange(int t) {
    int n = impact.numCols;
    DMatrixRMaj d = new DMatrixRMaj(n, n);
    d.set(M, F, second.error(t, M) / second.sum(F));
    d.set(Y, F, second.error(t, Y) / second.sum(F));
    d.set(Y, M, (first.error(t, Y) - d.get(Y, F) * first.sum(F)) / first.sum(M));
    d.set(M, Y, product(t, M, Y) - d.get(Y, M));
    for (int i = 0; i < n; i++) {
      d.set(i, i, (product(t, i, i) - 1.0 / shocks.numRows) / 2);
      if (i >= F) {
        for (int j = 0; j < i; j++) {
          d.set(i, j, product(t, i, j) - d.get(j, i));
        }
      }
    }
    return d;
  }

  private double product(int t, int i, int j) {
    return shocks.get(t, i) * shocks.get(t, j) / divisor;
  }
}
