package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import java.util.Optional;
import org.svar4j.internal.models.reducedform.Dataset;
import org.svar4j.internal.models.reducedform.FixedReducedForm;
import org.svar4j.internal.models.reducedform.LeastSquares;
import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.scheme.Basis;

/** The fitted VAR, split by any shocks q: their impacts, their series, and the paths they give. */
public final class Decomposition {
  private final Dataset dataset;
  private final FixedReducedForm form;
  private final double[][] factor;
  private final double[][] equations;
  private final double[][] residuals;
  private final double[][] whitened;

  /** Takes the divisor of the residuals' cross-product. */
  public Decomposition(LeastSquares fit, int divisor) {
    dataset = fit.dataset();
    form = fit.pointEstimate(divisor);
    factor = form.factor().read(0);
    equations = form.coefficients().transposed().read(0);
    residuals = fit.residuals();
    whitened = new double[residuals.length][factor.length];
    for (int t = 0; t < whitened.length; t++) {
      double[] f = whitened[t];
      for (int i = 0; i < f.length; i++) {
        f[i] = (residuals[t][i] - Basis.dot(factor[i], f)) / factor[i][i];
      }
    }
  }

  /** Returns Lq. */
  public double[] impact(double[] shock) {
    return Arrays.stream(factor).mapToDouble(row -> Basis.dot(row, shock)).toArray();
  }

  /** Returns q'L^-1 u on each date after the lags. */
  public double[] series(double[] shock) {
    return Arrays.stream(whitened).mapToDouble(f -> Basis.dot(f, shock)).toArray();
  }

  /** Returns the variables on every date, initial conditions included, had only some shocks hit. */
  public double[][] path(double[]... shocks) {
    double[][] path = new double[dataset.data().length][factor.length];
    run(
        Arrays.stream(shocks).map(this::impact).toArray(double[][]::new),
        Arrays.stream(shocks).map(this::series).toArray(double[][]::new),
        path);
    return path;
  }

  /** As {@link #path}, for shocks that take any values. */
  void run(double[][] impacts, double[][] series, double[][] path) {
    Regressors layout = dataset.regressors();
    int lags = layout.lags();
    Positions.copy(dataset.data(), path, 0, lags);
    for (int t = lags; t < path.length; t++) {
      for (int i = 0; i < equations.length; i++) {
        double sum = Basis.dot(dataset.others()[t], equations[i]);
        int at = layout.others();
        for (int past = t - lags; past < t; past++) {
          for (double value : path[past]) {
            sum += equations[i][at++] * value;
          }
        }
        for (int shock = 0; shock < impacts.length; shock++) {
          sum += impacts[shock][i] * series[shock][t - lags];
        }
        path[t][i] = sum;
      }
    }
  }

  /** Returns the responses of the variables to a shock, in so many periods from its impact. */
  double[][] responses(double[] shock, int periods) {
    Regressors layout = dataset.regressors();
    double[][] responses = new double[periods][factor.length];
    responses[0] = impact(shock);
    for (int h = 1; h < periods; h++) {
      for (int lag = 1; lag <= Math.min(h, layout.lags()); lag++) {
        for (int i = 0; i < factor.length; i++) {
          for (int j = 0; j < factor.length; j++) {
            responses[h][i] += equations[i][layout.indexOf(j, lag)] * responses[h - lag][j];
          }
        }
      }
    }
    return responses;
  }

  /** Returns L'^-1 q, the weights on the residuals that give a shock's {@link #series}. */
  double[] onResiduals(double[] shock) {
    double[] weights = shock.clone();
    for (int i = weights.length - 1; i >= 0; i--) {
      weights[i] /= factor[i][i];
      for (int j = 0; j < i; j++) {
        weights[j] -= factor[i][j] * weights[i];
      }
    }
    return weights;
  }

  /** Returns the Cholesky shocks on each date after the lags, which the caller must not change. */
  double[][] whitened() {
    return whitened;
  }

  Dataset dataset() {
    return dataset;
  }

  /** Returns a row for each date after the lags, which the caller must not change. */
  double[][] residuals() {
    return residuals;
  }

  /** Returns the variable of whose innovation a shock explains most. */
  int mostMoved(double[] shock) {
    int most = 0;
    double largest = 0;
    for (int i = 0; i < factor.length; i++) {
      double moved = Math.abs(Basis.dot(factor[i], shock)) / Basis.length(factor[i]);
      most = moved > largest ? i : most;
      largest = Math.max(largest, moved);
    }
    return most;
  }

  /** Returns a tile with the estimate in every lane. */
  Tile tile() {
    return new Tile(
        this,
        new double[0][],
        form.coefficients(),
        form.factor(),
        Optional.empty(),
        Optional.empty());
  }
}
