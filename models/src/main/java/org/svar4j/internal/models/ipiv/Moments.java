package org.svar4j.internal.models.ipiv;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.RectangularCholeskyDecomposition;
import org.hipparchus.util.MathArrays;
import org.svar4j.internal.models.regression.LongRunCovariance;

/** The GMM covariance of the estimates (section 3.3), and the tests that rest on it. */
public final class Moments {
  /** A parameter adds nothing when the others leave less than this share of its variance. */
  private static final double SINGULAR = 1e-12;

  private final Influence influence;
  private final LongRunCovariance longRun;
  private final double[][] onImpacts;
  private final int variables;

  Moments(Influence influence, int lags) {
    this.influence = influence;
    onImpacts = influence.onImpacts();
    variables = (int) Math.sqrt(onImpacts.length);
    longRun = LongRunCovariance.neweyWest(LongStream.range(0, onImpacts[0].length).toArray(), lags);
  }

  public double variance(int variable, int shock) {
    return longRun.of(new double[][] {onImpact(variable, shock)})[0][0];
  }

  /**
   * Returns Wald's statistic for the three zeros that an order of the first three variables puts in
   * B (section 4.1), or nothing if their covariance is singular.
   */
  public OptionalDouble wald(double[][] impact, int[] order) {
    int[][] zeros = {{order[0], order[1]}, {order[0], order[2]}, {order[1], order[2]}};
    return chiSquare(
        Arrays.stream(zeros).mapToDouble(zero -> impact[zero[0]][zero[1]]).toArray(),
        Arrays.stream(zeros).map(zero -> onImpact(zero[0], zero[1])).toArray(double[][]::new),
        longRun);
  }

  /** Returns g'V^-1 g, given each date's part in the error of each g; nothing if V is singular. */
  static OptionalDouble chiSquare(double[] values, double[][] errors, LongRunCovariance longRun) {
    double[][] series = new double[values.length][];
    RealVector scaled = new ArrayRealVector(values.length);
    for (int i = 0; i < values.length; i++) {
      series[i] = MathArrays.scale(1 / length(errors[i]), errors[i]);
      scaled.setEntry(i, values[i] / length(errors[i]));
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(longRun.of(series)), SINGULAR).getSolver();
    return solver.isNonSingular()
        ? OptionalDouble.of(scaled.dotProduct(solver.solve(scaled)))
        : OptionalDouble.empty();
  }

  /**
   * Returns an R with RR' the covariance of B, shock by shock, and then of the coefficients,
   * regressor by regressor. It has fewer columns than rows if B has zeros or the sample is short.
   */
  double[][] root() {
    double[][] series =
        Stream.of(onImpacts, influence.onCoefficients())
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    // On one scale, so that the rank does not depend on the variables' units.
    double[] lengths = Arrays.stream(series).mapToDouble(Moments::length).toArray();
    Arrays.setAll(series, i -> MathArrays.scale(1 / lengths[i], series[i]));
    double[][] root =
        new RectangularCholeskyDecomposition(
                new Array2DRowRealMatrix(longRun.of(series), false), SINGULAR)
            .getRootMatrix()
            .getData();
    Arrays.setAll(root, i -> MathArrays.scale(lengths[i], root[i]));
    return root;
  }

  private double[] onImpact(int variable, int shock) {
    return onImpacts[shock * variables + variable];
  }

  private static double length(double[] series) {
    return Math.max(Double.MIN_NORMAL, MathArrays.safeNorm(series));
  }
}
