package org.svar4j.internal.models.optimal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.models.regression.Span;
import org.svar4j.internal.models.regression.TestLaw;
import org.svar4j.internal.models.scheme.Basis;

/**
 * Tests of whether returns say anything about a VAR's shocks. Some shock fits even pure noise best,
 * and then has a large t-value.
 */
final class Chance {
  private Chance() {}

  /**
   * Returns the p-value of all betas being zero. It is Bonferroni's bound on the assets' own F
   * tests, which needs no covariance of the returns, and so allows more assets than dates.
   *
   * @param design a constant and the residuals
   * @param returns a column for each asset, less its mean
   */
  static double ofBetas(DMatrixRMaj design, DMatrixRMaj returns) {
    Optional<Span> span = Span.ifIndependent(design);
    if (span.isEmpty()) {
      return 1;
    }
    double[][] fitted = columns(span.get().coordinates(returns));
    double[][] left = columns(span.get().residuals(returns));
    double largest =
        IntStream.range(0, fitted.length)
            .mapToDouble(i -> Basis.dot(fitted[i], fitted[i]) / Basis.dot(left[i], left[i]))
            .filter(ratio -> !Double.isNaN(ratio))
            .max()
            .orElse(0);
    int degrees = design.numRows - design.numCols;
    double least = new TestLaw(false, degrees).pValue(largest * degrees, design.numCols - 1);
    return Math.min(1, returns.numCols * least);
  }

  /**
   * Returns a rough p-value of returns being unpredictable. As in Hodrick (1992), the score sums
   * the predictors backwards instead of the returns forwards, so that its terms do not overlap. The
   * chi-square has a degree of freedom for each slope, and one for each angle that the search
   * chose.
   *
   * @param path of all variables, under the shock that forecasts best
   */
  static double ofForecasts(FutureReturns future, double[][] path, int[] predictors) {
    double[] returns = future.returns();
    int[] used = future.used();
    double mean =
        Arrays.stream(used).mapToDouble(t -> future.sumAfter(t, returns)).sum()
            / ((double) used.length * future.periods());
    DMatrixRMaj scores = new DMatrixRMaj(returns.length, predictors.length);
    for (int k = 0; k < predictors.length; k++) {
      int variable = predictors[k];
      double centre = Arrays.stream(used).mapToDouble(t -> path[t][variable]).sum() / used.length;
      for (int t : used) {
        for (int later = t + 1; later <= t + future.periods(); later++) {
          scores.add(later, k, (path[t][variable] - centre) * (returns[later] - mean));
        }
      }
    }
    // With G the scores, 1'G (G'G)^-1 G'1 is the squared length of the ones' projection on G.
    DMatrixRMaj ones = new DMatrixRMaj(returns.length, 1);
    ones.fill(1);
    double statistic =
        Span.ifIndependent(scores)
            .map(span -> span.coordinates(ones).data)
            .map(along -> Basis.dot(along, along))
            .orElse(0.0);
    return new TestLaw(true, 0).pValue(statistic, predictors.length + path[0].length - 1);
  }

  private static double[][] columns(DMatrixRMaj matrix) {
    return CommonOps_DDRM.transpose(matrix, null).get2DData();
  }
}
