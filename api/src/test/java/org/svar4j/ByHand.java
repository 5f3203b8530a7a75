package org.svar4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A structural model's responses by the textbook recursion, in EJML. Indices are from 0. */
final class ByHand {
  private final List<DMatrixRMaj> lags;
  private final DMatrixRMaj impact;
  private final DMatrixRMaj covariance;
  private final List<DMatrixRMaj> movingAverage = new ArrayList<>();

  ByHand(double[][][] lagMatrices, double[][] impact, double[][] covariance) {
    lags = Arrays.stream(lagMatrices).map(DMatrixRMaj::new).toList();
    this.impact = new DMatrixRMaj(impact);
    this.covariance = new DMatrixRMaj(covariance);
    movingAverage.add(CommonOps_DDRM.identity(impact.length));
  }

  /** Takes a draw of a model with two lags. */
  static ByHand of(Draw draw) {
    return new ByHand(
        new double[][][] {draw.lagMatrix(1), draw.lagMatrix(2)}, draw.impact(), draw.covariance());
  }

  double covariance(int variable, int other) {
    return covariance.get(variable, other);
  }

  double coefficient(int lag, int equation, int variable) {
    return lags.get(lag - 1).get(equation, variable);
  }

  double irf(int variable, int shock, int horizon) {
    DMatrixRMaj responses =
        horizon == 0 ? impact : CommonOps_DDRM.mult(movingAverage(horizon), impact, null);
    return responses.get(variable, shock);
  }

  double cumirf(int variable, int shock, int horizon) {
    return IntStream.rangeClosed(0, horizon).mapToDouble(h -> irf(variable, shock, h)).sum();
  }

  /** The total comes from the covariance, and so needs no unidentified shock. */
  double fevd(int variable, int shock, int horizon) {
    double part = 0;
    double total = 0;
    for (int h = 0; h <= horizon; h++) {
      DMatrixRMaj row = CommonOps_DDRM.extractRow(movingAverage(h), variable, null);
      part += Math.pow(irf(variable, shock, h), 2);
      total += CommonOps_DDRM.dot(CommonOps_DDRM.mult(row, covariance, null), row);
    }
    return part / total;
  }

  double longRun(int variable, int shock) {
    DMatrixRMaj multiplier = CommonOps_DDRM.identity(impact.numRows);
    lags.forEach(lag -> CommonOps_DDRM.subtractEquals(multiplier, lag));
    CommonOps_DDRM.invert(multiplier);
    return CommonOps_DDRM.mult(multiplier, impact, null).get(variable, shock);
  }

  DMatrixRMaj movingAverage(int horizon) {
    for (int h = movingAverage.size(); h <= horizon; h++) {
      DMatrixRMaj next = covariance.createLike();
      for (int lag = 1; lag <= Math.min(h, lags.size()); lag++) {
        CommonOps_DDRM.multAdd(lags.get(lag - 1), movingAverage.get(h - lag), next);
      }
      movingAverage.add(next);
    }
    return movingAverage.get(horizon);
  }
}
