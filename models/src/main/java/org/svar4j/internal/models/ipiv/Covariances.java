package org.svar4j.internal.models.ipiv;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.svar4j.internal.models.regression.Span;

/** One instrument's cross-products with three shocks, and each date's part in their errors. */
final class Covariances {
  private final DMatrixRMaj shocks;
  private final DMatrixRMaj instrument;
  private final DMatrixRMaj predicted;
  private final DMatrixRMaj unexplained;
  private final DMatrixRMaj sums;

  /**
   * Scales the instrument to unit length.
   *
   * @param held the series that stand for M and Y in its projection
   * @param lags the VAR's regressors
   */
  Covariances(Outside outside, int which, DMatrixRMaj held, Span lags, DMatrixRMaj shocks) {
    this.shocks = shocks;
    instrument = CommonOps_DDRM.extractColumn(outside.instruments(held), which, null);
    NormOps_DDRM.normalizeF(instrument);
    predicted = CommonOps_DDRM.mult(lags.q(), lags.coordinates(instrument), null);
    unexplained = outside.regressors(which, held).residuals(outside.confined(shocks));
    sums = CommonOps_DDRM.multTransA(shocks, instrument, null);
  }

  double sum(int shock) {
    return sums.get(shock);
  }

  /** The first term allows for the projection's slopes, and the second for the VAR's. */
  double error(int t, int shock) {
    return unexplained.get(t, shock) * instrument.get(t) - shocks.get(t, shock) * predicted.get(t);
  }
}
