package org.svar4j.internal.models.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.regression.Span;
import org.svar4j.internal.models.scheme.Basis;

/**
 * The sums of returns that go with a draw from the posterior. One thread's own.
 *
 * <p>Under a {@link ReturnsModel}, the sum of H returns misses its forecast by the sum over j of
 * v_(t+j) + c_(H-j) e_(t+j). Here e is the shock, and c_k is what one unit of it adds to the next k
 * expected returns. A draw gives both new values, by a multiplier bootstrap with one normal z a
 * date.
 *
 * <p>The VAR's innovations U drive v and e, and also the error in its coefficients C. So the part
 * of the new innovations that lies along the regressors X is not free: it is the part that would
 * have moved the estimate to the drawn C*. With v = U delta + eta and e = U a,
 *
 * <pre>
 * U* = M_X (z U) + X (C* - C),   v* = U* delta + z eta,   e* = U* a.
 * </pre>
 */
final class PosteriorReturns {
  private final Kernels kernels;
  private final Streams streams;
  private final Batch residuals;
  private final Batch normals;
  private final Decomposition estimate;
  private final int lags;
  private final int[] used;

  /** An orthonormal basis of X. */
  private final double[][] regressors;

  /** The fitted values of the H-period regression, on the dates that are used. */
  private final double[] forecasts;

  /** The c_k, from k = 0. */
  private final double[] carried;

  /** By the row of the return. The initial rows have no innovations, so it is all of their v. */
  private final double[] eta;

  private final Blend inErrors;
  private final Blend inShock;
  private final double[] errors;
  private final double[] shocks;

  /** Takes the residuals that each lane's coefficients leave in the data. */
  PosteriorReturns(
      Kernels kernels, Streams streams, Batch residuals, FutureReturns future, ReturnsModel model) {
    this.kernels = kernels;
    this.streams = streams;
    this.residuals = residuals;
    estimate = model.estimate();
    lags = estimate.dataset().regressors().lags();
    used = future.used();
    regressors = basisOf(estimate.dataset().regressorRows());
    forecasts = forecasts(future, model);
    carried = new double[future.periods()];
    double[][] responses = estimate.responses(model.shock(), carried.length);
    for (int k = 1; k < carried.length; k++) {
      carried[k] = carried[k - 1] + model.effectOf(responses[k - 1]);
    }
    eta = model.errors();
    inErrors = new Blend(slopesOnShocks(eta, future.returns()));
    inShock = new Blend(model.shock());
    for (int t = lags; t < eta.length; t++) {
      eta[t] -= inErrors.atEstimate[t - lags];
    }
    normals = Batch.of(1, eta.length, Batch.TILE);
    errors = new double[eta.length];
    shocks = new double[eta.length];
  }

  /** Writes a sum for each date that is used. The first lane draws the normals of all. */
  void draw(int lane, double[] sums) {
    if (lane == 0) {
      kernels.normals(streams, Purpose.PREDICTED_RETURNS, 0, normals, Batch.TILE);
    }
    Arrays.fill(errors, 0, lags, 0);
    inErrors.draw(lane, errors);
    inShock.draw(lane, shocks);
    for (int t = 0; t < errors.length; t++) {
      errors[t] += normals.get(lane, 0, t) * eta[t];
    }
    for (int i = 0; i < used.length; i++) {
      double sum = forecasts[i];
      for (int j = 1; j <= carried.length; j++) {
        sum += errors[used[i] + j] + carried[carried.length - j] * shocks[used[i] + j];
      }
      sums[i] = sum;
    }
  }

  private static double[] forecasts(FutureReturns future, ReturnsModel model) {
    int[] dates = future.used();
    double[] sums = new double[future.returns().length];
    Arrays.fill(sums, Double.NaN);
    for (int t : dates) {
      sums[t] = future.sumAfter(t, future.returns());
    }
    double[] fitted = model.regress(sums, 0).residuals();
    Arrays.setAll(fitted, i -> sums[dates[i]] - fitted[i]);
    return fitted;
  }

  /** Regresses v on the Cholesky shocks, on the dates that have a return, however few they are. */
  private double[] slopesOnShocks(double[] v, double[] returns) {
    DMatrixRMaj design = new DMatrixRMaj(estimate.whitened());
    for (int t = 0; t < design.numRows; t++) {
      if (Double.isNaN(returns[lags + t])) {
        Arrays.fill(design.data, t * design.numCols, (t + 1) * design.numCols, 0);
      }
    }
    DMatrixRMaj slopes = new DMatrixRMaj(design.numCols, 1);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(true);
    solver.setA(design);
    solver.solve(new DMatrixRMaj(Arrays.copyOfRange(v, lags, v.length)), slopes);
    return slopes.data;
  }

  /** Gram and Schmidt's method, twice. A proper prior allows collinear columns, which it skips. */
  private static double[][] basisOf(double[][] rows) {
    List<double[]> basis = new ArrayList<>();
    for (int j = 0; j < rows[0].length && basis.size() < rows.length; j++) {
      int place = j;
      double[] column = Arrays.stream(rows).mapToDouble(row -> row[place]).toArray();
      double before = Basis.length(column);
      double[][] earlier = basis.toArray(double[][]::new);
      projectOff(earlier, column);
      projectOff(earlier, column);
      double left = Basis.length(column);
      if (left > Span.COLLINEAR * before) {
        basis.add(Arrays.stream(column).map(value -> value / left).toArray());
      }
    }
    return basis.toArray(double[][]::new);
  }

  private static void projectOff(double[][] basis, double[] series) {
    for (double[] each : basis) {
      Basis.addMultiple(-Basis.dot(each, series), each, series);
    }
  }

  /** One combination Uw of the innovations. Only two are needed, so U* itself is never formed. */
  private final class Blend {
    private final double[] weights;
    private final double[] atEstimate;
    private final double[] free;

    /** Takes its weights on the Cholesky shocks. */
    Blend(double[] onShocks) {
      weights = estimate.onResiduals(onShocks);
      atEstimate = estimate.series(onShocks);
      free = new double[atEstimate.length];
    }

    /** Writes U*w to the rows after the lags. X (C* - C) is U less the draw's residuals. */
    void draw(int lane, double[] out) {
      for (int t = 0; t < free.length; t++) {
        free[t] = normals.get(lane, 0, lags + t) * atEstimate[t];
      }
      projectOff(regressors, free);
      for (int t = 0; t < free.length; t++) {
        double moved = atEstimate[t];
        for (int i = 0; i < weights.length; i++) {
          moved -= residuals.get(lane, t, i) * weights[i];
        }
        out[lags + t] = free[t] + moved;
      }
    }
  }
}
