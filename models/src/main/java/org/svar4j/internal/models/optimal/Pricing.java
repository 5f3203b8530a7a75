package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.scheme.Basis;

/**
 * Pinter's lambda-shock: the one factor that best prices mean excess returns m, with no constant in
 * the second pass. With C the assets' covariances with the Cholesky shocks, the betas on shock q
 * are Cq, and they explain (q'C'm)^2 / q'C'Cq of m'm. That is largest along (C'C)^-1 C'm.
 */
public final class Pricing extends Goal {
  /** A column of C adds nothing if the earlier ones leave less than this share of C's squares. */
  private static final double DEPENDENT = 1e-13;

  private final CrossSection assets;
  private final int variables;

  /** Takes a row of excess returns for each date after the lags. A row with a NaN is not used. */
  public Pricing(double[][] returns, int variables) {
    assets = new CrossSection(returns);
    this.variables = variables;
  }

  /** Returns the p-value of no asset having a beta on any residual. */
  public double pValue(Decomposition estimate) {
    return assets.pValueOfBetas(estimate);
  }

  @Override
  boolean hasClosedForm() {
    return true;
  }

  @Override
  double work(int evaluations) {
    return (double) assets.count() * assets.dates() * (variables + 1);
  }

  @Override
  Terrain open(Kernels kernels, Tile tile, Place place) {
    return new Fit(kernels, tile, place.own());
  }

  private final class Fit implements Terrain {
    private final Kernels kernels;
    private final int shock;
    private final int n = variables;

    /** A column for each asset. The rows are C', then m, then ones. */
    private final Batch table = Batch.of(n + 2, assets.count(), Batch.TILE);

    private final Batch tableDown = table.transposed();
    private final Runnable exposures;
    private final Batch products = Batch.of(n + 2, n + 2, Batch.TILE);
    private final Batch squares = products.block(0, 0, n, n);
    private final Batch withMeans = products.block(0, n, n, 1);
    private final Batch root = Batch.of(n, n, Batch.TILE);
    private final Batch reversedRoot = root.transposed().reversed();
    private final Batch prices = Batch.of(n, 1, Batch.TILE);
    private final Batch reversedPrices = prices.reversed();
    private final double[] image = new double[n];

    Fit(Kernels kernels, Tile tile, int shock) {
      this.kernels = kernels;
      this.shock = shock;
      exposures = assets.open(kernels, tile, table.rowRange(0, n), table.row(n));
      double[][] ones = new double[1][assets.count()];
      Arrays.fill(ones[0], 1);
      Batch.shared(ones).copyTo(table.row(n + 1), Batch.TILE);
    }

    @Override
    public void survey() {
      exposures.run();
      kernels.multiply(table, tableDown, products, Batch.TILE);
      kernels.cholesky(squares, root, Batch.TILE);
      kernels.solveLower(root, withMeans, prices, Batch.TILE);
      kernels.solveLower(reversedRoot, reversedPrices, reversedPrices, Batch.TILE);
    }

    @Override
    public void summit(int lane, double[] q) {
      for (int i = 0; i < n; i++) {
        q[i] = prices.get(lane, i, 0);
      }
    }

    @Override
    public double lean(int lane, double[] q) {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += withMeans.get(lane, i, 0) * q[i];
      }
      return sum;
    }

    @Override
    public void addTo(Positions positions) {
      for (int lane = 0; lane < Batch.TILE; lane++) {
        if (positions.active[lane]) {
          positions.values[lane] +=
              hasFullRank(lane)
                  ? fit(lane, positions.points[lane][shock], positions.gradients[lane][shock])
                  : Double.NaN;
        }
      }
    }

    private double fit(int lane, double[] q, double[] gradient) {
      for (int i = 0; i < n; i++) {
        image[i] = 0;
        for (int j = 0; j < n; j++) {
          image[i] += squares.get(lane, i, j) * q[j];
        }
      }
      double price = lean(lane, q) / Basis.dot(q, image);
      double sum = products.get(lane, n + 1, n);
      double spread = products.get(lane, n, n) - sum * sum / assets.count();
      for (int i = 0; i < n; i++) {
        gradient[i] += 2 * price * (withMeans.get(lane, i, 0) - price * image[i]) / spread;
      }
      return 1 - (products.get(lane, n, n) - price * lean(lane, q)) / spread;
    }

    private boolean hasFullRank(int lane) {
      double total = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < n; i++) {
        total += squares.get(lane, i, i);
        least = Math.min(least, root.get(lane, i, i));
      }
      return least * least > DEPENDENT * total;
    }
  }
}
