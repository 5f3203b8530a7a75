package org.svar4j.internal.models.optimal;

import java.util.ArrayList;
import java.util.List;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.models.reducedform.Dataset;
import org.svar4j.internal.models.reducedform.Residuals;

/**
 * Pinter's gamma-shock (appendix B.2): alone, it gives some variables the paths that best forecast
 * a sum of later returns. The value is the R-squared of that regression, with a constant.
 *
 * <p>With w the terms of {@link QuadraticPaths}, predictor k is X_k w. So the regression needs only
 * the small matrices X_k'X_l and X_k'y. Its slopes b are already optimal, so the gradient by w is 2
 * sum_k b_k X_k'(y - sum_l b_l X_l w).
 */
public final class Forecasting extends Goal {
  /** A predictor is collinear if the earlier ones leave less than this share of its squares. */
  private static final double COLLINEAR = 1e-10;

  private final Dataset dataset;
  private final int[] predictors;
  private final FutureReturns future;
  private final int terms;

  /** Takes the positions of the variables that predict. */
  public Forecasting(Dataset dataset, int[] predictors, FutureReturns future) {
    this.dataset = dataset;
    this.predictors = predictors.clone();
    this.future = future;
    terms = QuadraticPaths.terms(dataset.regressors().variables());
  }

  /** Returns a rough p-value of the returns being unpredictable, given the best shock. */
  public double pValue(Decomposition estimate, double[] shock) {
    return Chance.ofForecasts(future, estimate.path(shock), predictors);
  }

  @Override
  double work(int evaluations) {
    int rows = dataset.data().length;
    return QuadraticPaths.work(dataset, rows)
        + (double) (rows + evaluations) * pairs() * terms * terms;
  }

  @Override
  Terrain open(Kernels kernels, Tile tile, Place place) {
    return new Fit(kernels, tile, place.own());
  }

  private int pairs() {
    return predictors.length * (predictors.length + 1) / 2;
  }

  /** X_k'X_l, and the place for its symmetric part. */
  private record Block(Batch left, Batch right, Batch out) {}

  private final class Fit implements Terrain {
    private final Kernels kernels;
    private final int shock;
    private final QuadraticPaths paths;
    private final int k = predictors.length;
    private final int rows = dataset.data().length;
    private final Batch half = Batch.constant(0.5);
    private final Batch mask = Batch.shared(new double[][] {future.mask()}).repeated(terms, rows);
    private final Batch averaging = Batch.shared(new double[][] {future.averaging()}).transposed();
    private final Batch outcome = Batch.of(rows, 1, Batch.TILE);
    private final Runnable outcomes;
    private final List<Batch> raw = new ArrayList<>();
    private final List<Batch> centred = new ArrayList<>();

    /** X' for all predictors, one above the other. */
    private final Batch stacked = Batch.of(k * terms, rows, Batch.TILE);

    private final Batch means = Batch.of(terms, 1, Batch.TILE);
    private final Batch meansAcross = means.repeated(terms, rows);
    private final List<Block> blocks = new ArrayList<>();
    private final Batch block = Batch.of(terms, terms, Batch.TILE);
    private final Batch mirroredBlock = block.transposed();
    private final Batch forms = Batch.of(pairs() * terms, terms, Batch.TILE);

    /** A row for each pair of predictors, X_k'X_l w, and then one for each predictor, X_k'y. */
    private final Batch images = Batch.of(pairs() + k, terms, Batch.TILE);

    private final Batch ofPairs = images.rowRange(0, pairs()).reshaped(pairs() * terms, 1);
    private final Batch ofOutcome = images.lastRows(k).reshaped(k * terms, 1);
    private final Batch moments = Batch.of(pairs() + k, 1, Batch.TILE);
    private final Batch withOutcome = moments.lastRows(k);
    private final Batch squares = Batch.of(k, k, Batch.TILE);
    private final Batch root = Batch.of(k, k, Batch.TILE);
    private final Batch reversedRoot = root.transposed().reversed();
    private final Batch slopes = Batch.of(k, 1, Batch.TILE);
    private final Batch reversedSlopes = slopes.reversed();
    private final Batch mixture = Batch.of(1, pairs() + k, Batch.TILE);
    private final Batch byTerm = Batch.of(1, terms, Batch.TILE);

    Fit(Kernels kernels, Tile tile, int shock) {
      this.kernels = kernels;
      this.shock = shock;
      Residuals residuals = tile.ownResiduals(kernels);
      paths = new QuadraticPaths(kernels, tile, residuals, rows);
      outcomes = future.open(kernels, tile, residuals.values(), shock, predictors, outcome);
      for (int i = 0; i < k; i++) {
        raw.add(paths.of(predictors[i]).transposed());
        centred.add(stacked.rowRange(i * terms, terms));
        for (int j = 0; j <= i; j++) {
          Batch out = forms.rowRange(blocks.size() * terms, terms);
          blocks.add(new Block(centred.get(i), centred.get(j).transposed(), out));
        }
      }
    }

    @Override
    public void survey() {
      paths.compute();
      outcomes.run();
      for (int i = 0; i < k; i++) {
        Batch x = centred.get(i);
        kernels.apply(Operation.MULTIPLY, raw.get(i), mask, x, Batch.TILE);
        kernels.multiply(x, averaging, means, Batch.TILE);
        kernels.apply(Operation.SUBTRACT, x, meansAcross, x, Batch.TILE);
        kernels.apply(Operation.MULTIPLY, x, mask, x, Batch.TILE);
      }
      for (int i = 0; i < blocks.size(); i++) {
        Block each = blocks.get(i);
        kernels.multiply(each.left, each.right, block, Batch.TILE);
        kernels.combine(half, block, half, mirroredBlock, each.out, Batch.TILE);
      }
      kernels.multiply(stacked, outcome, ofOutcome, Batch.TILE);
    }

    @Override
    public void addTo(Positions positions) {
      paths.weigh(positions, shock);
      kernels.multiply(forms, paths.weights(), ofPairs, Batch.TILE);
      kernels.multiply(images, paths.weights(), moments, Batch.TILE);
      for (int i = 0, pair = 0; i < k; pair += ++i) {
        System.arraycopy(
            moments.data(),
            moments.index(0, pair, 0),
            squares.data(),
            squares.index(0, i, 0),
            (i + 1) * Batch.TILE);
      }
      kernels.cholesky(squares, root, Batch.TILE);
      kernels.solveLower(root, withOutcome, slopes, Batch.TILE);
      kernels.solveLower(reversedRoot, reversedSlopes, reversedSlopes, Batch.TILE);
      for (int lane = 0; lane < Batch.TILE; lane++) {
        positions.values[lane] += mix(lane);
      }
      kernels.multiply(mixture, images, byTerm, Batch.TILE);
      for (int lane = 0; lane < Batch.TILE; lane++) {
        paths.addGradient(positions, shock, lane, byTerm, 2);
      }
    }

    /** Sets the weight of each image in the gradient, and returns R-squared. */
    private double mix(int lane) {
      double explained = 0;
      int pair = 0;
      for (int i = 0; i < k; i++) {
        double slope = slopes.get(lane, i, 0);
        for (int j = 0; j <= i; j++) {
          mixture.set(lane, 0, pair++, (i == j ? -1 : -2) * slope * slopes.get(lane, j, 0));
        }
        mixture.set(lane, 0, pairs() + i, slope);
        double pivot = root.get(lane, i, i);
        boolean distinct = pivot * pivot > COLLINEAR * squares.get(lane, i, i);
        explained += distinct ? slope * withOutcome.get(lane, i, 0) : Double.NaN;
      }
      return explained;
    }
  }
}
