package org.svar4j.internal.bench.kernels;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.svar4j.internal.kernel.Batch;

/** Seeded inputs, a matrix for each draw of a block, for the baseline and for us. */
final class Inputs {
  private final Random random = new Random(1979);
  private final int draws;

  Inputs(int draws) {
    this.draws = draws;
  }

  DMatrixRMaj[] normal(int rows, int cols) {
    return each(() -> RandomMatrices_DDRM.rectangleGaussian(rows, cols, 0, 1, random));
  }

  DMatrixRMaj[] uniform(int rows, int cols, double low, double high) {
    return each(() -> RandomMatrices_DDRM.rectangle(rows, cols, low, high, random));
  }

  /** Returns well-conditioned lower triangles. */
  DMatrixRMaj[] lower(int n) {
    return each(
        () -> {
          DMatrixRMaj lower = RandomMatrices_DDRM.triangularLower(n, 0, -0.5, 0.5, random);
          for (int i = 0; i < n; i++) {
            lower.add(i, i, 2);
          }
          return lower;
        });
  }

  /**
   * Returns A_1 to A_p side by side. As in macroeconomic data, the largest root is near 1, and in
   * some draws beyond it.
   */
  DMatrixRMaj[] lags(int n, int p) {
    double noise = 0.15 / Math.sqrt(n * p);
    return each(
        () -> {
          DMatrixRMaj lags = RandomMatrices_DDRM.rectangleGaussian(n, n * p, 0, noise, random);
          double persistence = random.nextDouble(0.7, 0.95);
          for (int i = 0; i < n; i++) {
            lags.add(i, i, persistence);
          }
          return lags;
        });
  }

  static Batch batch(DMatrixRMaj[] matrices) {
    Batch batch = Batch.of(matrices[0].numRows, matrices[0].numCols, matrices.length);
    for (int draw = 0; draw < matrices.length; draw++) {
      batch.write(draw, matrices[draw].get2DData());
    }
    return batch;
  }

  /** Returns {@link #lags} as {@link Kernels#responses} takes them: transposed, oldest first. */
  static Batch lagBatch(DMatrixRMaj[] lags) {
    int n = lags[0].numRows;
    int size = lags[0].numCols;
    Batch sideBySide = batch(lags);
    Batch stacked = Batch.of(size, n, lags.length);
    for (int at = 0; at < size; at += n) {
      sideBySide
          .colRange(at, n)
          .transposed()
          .copyTo(stacked.rowRange(size - at - n, n), lags.length);
    }
    return stacked;
  }

  private DMatrixRMaj[] each(Supplier<DMatrixRMaj> matrix) {
    return Stream.generate(matrix).limit(draws).toArray(DMatrixRMaj[]::new);
  }
}
