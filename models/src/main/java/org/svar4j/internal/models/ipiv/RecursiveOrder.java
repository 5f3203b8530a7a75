package org.svar4j.internal.models.ipiv;

import static org.svar4j.internal.models.ipiv.ProjectionIv.CORE;
import static org.svar4j.internal.models.ipiv.ProjectionIv.M;
import static org.svar4j.internal.models.ipiv.ProjectionIv.Y;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.models.reducedform.LeastSquares;
import org.svar4j.internal.models.regression.LongRunCovariance;
import org.svar4j.internal.models.regression.Span;

/**
 * A test of a recursive order in the manner of Anderson and Rubin (1949). Under the order the
 * shocks are its Cholesky shocks, so the moments Z1 e_Y, Z2 e_Y and Z2 e_M can be tested without
 * estimating a rotation. Nothing is divided by an instrument's relevance, and so the size does not
 * depend on it.
 */
final class RecursiveOrder {
  /** The Cholesky shocks, of unit length and in the order under test. Their signs do not matter. */
  private final DMatrixRMaj shocks;

  private final int[] order;
  private final Covariances first;
  private final Covariances second;

  /** Takes the positions of the first three variables, in the order under test. */
  RecursiveOrder(LeastSquares fit, Outside outside, DMatrixRMaj start, int[] order) {
    this.order = order.clone();
    DMatrixRMaj residuals = new DMatrixRMaj(fit.residuals());
    int[] dates = IntStream.range(0, residuals.numRows).toArray();
    shocks = Span.of(CommonOps_DDRM.extract(residuals, dates, dates.length, order, CORE, null)).q();
    Span lags = Span.of(new DMatrixRMaj(fit.dataset().regressorRows()));
    first = new Covariances(outside, Outside.Z1, start, lags, shocks);
    second = new Covariances(outside, Outside.Z2, start, lags, shocks);
  }

  /** Returns a chi-square with three degrees of freedom, or nothing if it is singular. */
  OptionalDouble statistic(int lags) {
    int y = placeOf(Y);
    int m = placeOf(M);
    return Moments.chiSquare(
        new double[] {first.sum(y), second.sum(y), second.sum(m)},
        new double[][] {influence(first, y), influence(second, y), influence(second, m)},
        LongRunCovariance.neweyWest(LongStream.range(0, shocks.numRows).toArray(), lags));
  }

  /**
   * Returns each date's part in the error of one moment, less their mean. An error E in the shocks'
   * covariance moves the Cholesky shock j by -(E_jj e_j / 2 + the sum over k before j of E_jk e_k).
   */
  private double[] influence(Covariances instrument, int shock) {
    double[] series = new double[shocks.numRows];
    for (int t = 0; t < series.length; t++) {
      double throughFactor = instrument.sum(shock) * shocks.get(t, shock) / 2;
      for (int earlier = 0; earlier < shock; earlier++) {
        throughFactor += instrument.sum(earlier) * shocks.get(t, earlier);
      }
      series[t] = instrument.error(t, shock) - throughFactor * shocks.get(t, shock);
    }
    double mean = Arrays.stream(series).average().orElseThrow();
    return Arrays.stream(series).map(value -> value - mean).toArray();
  }

  private int placeOf(int variable) {
    return IntStream.range(0, CORE).filter(i -> order[i] == variable).findFirst().orElseThrow();
  }
}
