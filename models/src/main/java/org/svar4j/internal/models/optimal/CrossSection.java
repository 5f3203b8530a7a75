package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.bootstrap.Replica;
import org.svar4j.internal.models.reducedform.Residuals;

/**
 * Test assets: their mean returns, and their covariances with the Cholesky shocks, up to a common
 * scale. Both are estimates, so both vary from draw to draw.
 */
final class CrossSection {
  private final boolean[] observed;
  private final int[] used;
  private final double[] means;

  /** A row for each asset, less its mean, and zero on the dates that are not used. */
  private final DMatrixRMaj centred;

  private final Batch sharedCentred;

  CrossSection(double[][] returns) {
    used =
        IntStream.range(0, returns.length)
            .filter(t -> Arrays.stream(returns[t]).noneMatch(Double::isNaN))
            .toArray();
    observed = new boolean[returns.length];
    means = new double[returns[0].length];
    centred = new DMatrixRMaj(means.length, returns.length);
    for (int t : used) {
      observed[t] = true;
      Arrays.setAll(means, i -> means[i] + returns[t][i] / used.length);
    }
    for (int t : used) {
      for (int i = 0; i < means.length; i++) {
        centred.set(i, t, returns[t][i] - means[i]);
      }
    }
    sharedCentred = Batch.shared(centred.get2DData());
  }

  int count() {
    return means.length;
  }

  int dates() {
    return observed.length;
  }

  /** Returns what fills a row of covariances for each Cholesky shock, and a row of means. */
  Runnable open(Kernels kernels, Tile tile, Batch covariances, Batch meansOut) {
    Batch sharedMeans = Batch.shared(new double[][] {means});
    if (tile.replica().isPresent()) {
      return new Resampled(kernels, tile, tile.replica().get(), covariances, sharedMeans, meansOut);
    }
    if (tile.posterior().isPresent()) {
      return posterior(kernels, tile, tile.posterior().get(), covariances, sharedMeans, meansOut);
    }
    Batch moments = Batch.shared(moments(tile).get2DData());
    return () -> {
      kernels.solveLower(tile.factor(), moments, covariances, Batch.TILE);
      sharedMeans.copyTo(meansOut, Batch.TILE);
    };
  }

  /** Returns the p-value of no asset having a beta on any residual. */
  double pValueOfBetas(Decomposition estimate) {
    return Chance.ofBetas(
        withConstant(new DMatrixRMaj(estimate.residuals())),
        onUsedDates(CommonOps_DDRM.transpose(centred, null)));
  }

  /** Returns U'R at the estimate. */
  private DMatrixRMaj moments(Tile tile) {
    return CommonOps_DDRM.multTransAB(new DMatrixRMaj(tile.estimate().residuals()), centred, null);
  }

  /**
   * In the regression R = m + D u + v, the slopes and the constant have a normal posterior under a
   * flat prior, with the covariance of v held at its estimate. Then C = DL. The constant is the
   * mean return where u is zero, and u's own mean is uncertain too.
   */
  private Runnable posterior(
      Kernels kernels,
      Tile tile,
      Streams streams,
      Batch covariances,
      Batch sharedMeans,
      Batch meansOut) {
    int n = tile.variables();
    DMatrixRMaj all = new DMatrixRMaj(tile.estimate().residuals());
    DMatrixRMaj slopes = new DMatrixRMaj(n, count());
    CommonOps_DDRM.solve(CommonOps_DDRM.multTransA(all, all, null), moments(tile), slopes);
    CommonOps_DDRM.scale((double) dates() / used.length, slopes);
    QRDecomposition<DMatrixRMaj> design = decomposed(withConstant(all));
    DMatrixRMaj inverseRoot = design.getR(null, true);
    CommonOps_DDRM.invert(inverseRoot);
    Batch slopeRoot = Batch.shared(inverseRoot.get2DData()).block(1, 1, n, n);
    Batch noiseRoot = Batch.shared(noiseRoot(design.getQ(null, true)).get2DData()).transposed();

    int rank = noiseRoot.cols();
    Batch normals = Batch.of(1, rank * (n + 1) + n, Batch.TILE);
    Batch ofNoise = normals.colRange(0, rank * (n + 1)).reshaped(rank, n + 1);
    Batch ofShocks = normals.colRange(rank * (n + 1), n);
    Batch noise = Batch.of(count(), n + 1, Batch.TILE);
    Batch inSlopes = noise.colRange(0, n).transposed();
    Batch inMeans = noise.colRange(n, 1).transposed();
    Batch centre = Batch.shared(slopes.get2DData());
    Batch drawn = Batch.of(n, count(), Batch.TILE);
    Batch upper = tile.factor().transposed();
    Batch one = Batch.constant(1);
    Batch ofMean = Batch.constant(1 / Math.sqrt(used.length));
    return () -> {
      kernels.normals(streams, Purpose.EXPOSURES, 0, normals, Batch.TILE);
      kernels.multiply(noiseRoot, ofNoise, noise, Batch.TILE);
      kernels.multiplyAdd(slopeRoot, inSlopes, centre, drawn, Batch.TILE);
      kernels.multiply(upper, drawn, covariances, Batch.TILE);
      kernels.multiplyAdd(ofShocks, covariances, inMeans, meansOut, Batch.TILE);
      kernels.combine(ofMean, meansOut, one, sharedMeans, meansOut, Batch.TILE);
    };
  }

  private DMatrixRMaj withConstant(DMatrixRMaj residuals) {
    DMatrixRMaj ones = new DMatrixRMaj(dates(), 1);
    CommonOps_DDRM.fill(ones, 1);
    return onUsedDates(CommonOps_DDRM.concatColumnsMulti(ones, residuals));
  }

  /** Returns a matrix whose cross-product is the covariance of v, with as few rows as may be. */
  private DMatrixRMaj noiseRoot(DMatrixRMaj basis) {
    DMatrixRMaj errors = onUsedDates(CommonOps_DDRM.transpose(centred, null));
    CommonOps_DDRM.multAdd(-1, basis, CommonOps_DDRM.multTransA(basis, errors, null), errors);
    CommonOps_DDRM.divide(errors, Math.sqrt(used.length - basis.numCols));
    return errors.numRows <= errors.numCols ? errors : decomposed(errors).getR(null, true);
  }

  private DMatrixRMaj onUsedDates(DMatrixRMaj rows) {
    int[] columns = IntStream.range(0, rows.numCols).toArray();
    return CommonOps_DDRM.extract(rows, used, used.length, columns, columns.length, null);
  }

  private static QRDecomposition<DMatrixRMaj> decomposed(DMatrixRMaj columns) {
    QRDecomposition<DMatrixRMaj> qr =
        DecompositionFactory_DDRM.qr(columns.numRows, columns.numCols);
    qr.decompose(columns.copy());
    return qr;
  }

  /**
   * A date's returns, less their means, go wherever its residuals go, and take their sign. Rather
   * than move every asset, this carries the refitted residuals back to the dates they came from,
   * which leaves one product with returns that all replications share.
   */
  private final class Resampled implements Runnable {
    private final Kernels kernels;
    private final Replica replica;
    private final Residuals residuals;
    private final Batch factor;
    private final Batch covariances;
    private final Batch sharedMeans;
    private final Batch meansOut;
    private final int n;

    /** For each date of origin: the residuals, and then its weight in the change of the means. */
    private final Batch carried;

    private final Batch sums;
    private final Batch moments;
    private final Batch changes;
    private final double[] expected = new double[dates()];
    private final double[] average;

    Resampled(
        Kernels kernels,
        Tile tile,
        Replica replica,
        Batch covariances,
        Batch sharedMeans,
        Batch meansOut) {
      this.kernels = kernels;
      this.replica = replica;
      this.covariances = covariances;
      this.sharedMeans = sharedMeans;
      this.meansOut = meansOut;
      residuals = replica.residuals(kernels);
      factor = tile.factor();
      n = tile.variables();
      carried = Batch.of(dates(), n + 1, Batch.TILE);
      sums = Batch.of(count(), n + 1, Batch.TILE);
      moments = sums.colRange(0, n).transposed();
      changes = sums.colRange(n, 1).transposed();
      Arrays.setAll(expected, replica::expectedPicks);
      average = new double[n];
    }

    @Override
    public void run() {
      residuals.compute(Batch.TILE);
      Arrays.fill(carried.data(), 0);
      for (int lane = 0; lane < Batch.TILE; lane++) {
        carry(lane);
      }
      kernels.multiply(sharedCentred, carried, sums, Batch.TILE);
      kernels.solveLower(factor, moments, covariances, Batch.TILE);
      kernels.apply(Operation.ADD, changes, sharedMeans, meansOut, Batch.TILE);
    }

    private void carry(int lane) {
      double[] from = residuals.values().data();
      double[] to = carried.data();
      int source = residuals.values().start(lane);
      int target = carried.start(lane);
      int count = 0;
      Arrays.fill(average, 0);
      for (int t = 0; t < expected.length; t++) {
        if (observed[replica.origin(lane, t)]) {
          count++;
          for (int i = 0; i < n; i++) {
            average[i] += from[source + (t * n + i) * Batch.TILE];
          }
        }
      }
      double share = 1.0 / count;
      for (int t = 0; t < expected.length; t++) {
        double sign = replica.sign(lane, t);
        int row = target + replica.origin(lane, t) * carried.rowStep();
        for (int i = 0; i < n; i++) {
          to[row + i * Batch.TILE] +=
              sign * (from[source + (t * n + i) * Batch.TILE] - share * average[i]);
        }
        to[row + n * Batch.TILE] += sign * share;
        to[target + t * carried.rowStep() + n * Batch.TILE] -= expected[t] * share;
      }
    }
  }
}
