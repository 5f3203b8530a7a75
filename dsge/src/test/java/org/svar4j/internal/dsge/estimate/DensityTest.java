package org.svar4j.internal.dsge.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.dsge.filter.Lanes;
import org.svar4j.internal.dsge.filter.PrunedPath;
import org.svar4j.internal.dsge.filter.Sample;
import org.svar4j.internal.dsge.solve.Rule;
import org.svar4j.internal.dsge.solve.Simulator;
import org.svar4j.internal.dsge.solve.Solver;
import org.svar4j.internal.kernel.Batch;

/** Holds the recursions to dense algebra, to differences and to the plain simulator. */
class DensityTest {
  /** More than two stretches of either length, and a whole number of neither. */
  private static final int PERIODS = 53;

  private static final double[] NOTHING = {};
  private static final double[][] NOWHERE = Landscape.inEveryLane(NOTHING);

  private final Random random = new Random(1);

  private Batch randomRow(Problem problem) {
    Batch row = Lanes.of(1, problem.latentSize());
    for (int lane = 0; lane < TILE; lane++) {
      for (int j = 0; j < row.cols(); j++) {
        row.set(lane, 0, j, Problems.normal(random));
      }
    }
    return row;
  }

  /** Returns the outputs that are not missing, at a latent row. */
  private static RealVector outputs(Problem problem, Economies economies, double[] row) {
    Batch latent = Batch.shared(new double[][] {row});
    var path = new PrunedPath(Problems.kernels(), economies.rules, problem.sample().periods());
    path.run(latent, 0);
    return present(problem.sample(), (t, i) -> path.outputs().get(0, t, i));
  }

  private static double logDeterminant(RealMatrix matrix) {
    return Math.log(new LUDecomposition(matrix).getDeterminant());
  }

  private interface Cell {
    double at(int period, int series);
  }

  private static RealVector present(Sample sample, Cell cell) {
    List<Double> values = new ArrayList<>();
    for (int t = 0; t < sample.periods(); t++) {
      for (int i = 0; i < sample.series(); i++) {
        if (sample.has(t, i)) {
          values.add(cell.at(t, i));
        }
      }
    }
    return new ArrayRealVector(values.stream().mapToDouble(x -> x).toArray());
  }

  /** Central differences of a quadratic are exact. */
  private static RealMatrix jacobian(Problem problem, Economies economies, double[] row) {
    var slopes =
        new Array2DRowRealMatrix(outputs(problem, economies, row).getDimension(), row.length);
    for (int j = 0; j < row.length; j++) {
      slopes.setColumnVector(
          j,
          outputs(problem, economies, Landscape.moved(row, j, 0.5))
              .subtract(outputs(problem, economies, Landscape.moved(row, j, -0.5))));
    }
    return slopes;
  }

  private static RealMatrix errorVariances(Problem problem) {
    var errors = problem.calibration().errors();
    return MatrixUtils.createRealDiagonalMatrix(
        present(problem.sample(), (t, i) -> errors.covariance(i, i)).toArray());
  }

  @Test
  void thePathForgetsItsStartAndBecomesTheSimulators() {
    int periods = 150;
    Problem problem = Problems.simulated(Problems.CURVED, 2, periods, false);
    var economies = new Economies(Problems.kernels(), problem);
    economies.moveTo(NOWHERE);
    Batch latent = randomRow(problem);
    var path = new PrunedPath(Problems.kernels(), economies.rules, periods);
    path.run(latent, 0);

    var solver = new Solver(problem.model());
    solver.solve(problem.calibration(), 2);
    Rule rule = solver.rule();
    double[][] cells = Paths.single(problem, new Paths.Tile(NOWHERE, latent)).shockDraws();
    double[] shocks = Arrays.stream(cells).mapToDouble(cell -> cell[0]).toArray();
    double[] levels = new double[periods * rule.variableCount()];
    Simulator.of(Problems.kernels(), rule, periods, true).run(shocks, levels);
    for (int t = 120; t < periods; t++) {
      for (int i = 0; i < 2; i++) {
        double expected = levels[t * rule.variableCount() + problem.model().observed()[i]];
        assertThat(path.outputs().get(0, t, i)).isCloseTo(expected, within(1e-10));
      }
    }
  }

  /** A quadratic's mean is its value at 0 plus half its second differences along the axes. */
  @Test
  void centredOutputsHaveMeanZeroFromTheFirstPeriodOn() {
    Problem problem = Problems.simulated(Problems.CURVED, 2, 6, true);
    var economies = new Economies(Problems.kernels(), problem);
    economies.moveTo(NOWHERE);
    double[] zero = new double[problem.latentSize()];
    RealVector centre = outputs(problem, economies, zero);
    RealVector mean = centre;
    for (int j = 0; j < zero.length; j++) {
      mean =
          mean.combine(1, 0.5, outputs(problem, economies, Landscape.moved(zero, j, 1)))
              .combine(1, 0.5, outputs(problem, economies, Landscape.moved(zero, j, -1)))
              .subtract(centre);
    }
    assertThat(centre.getLInfNorm()).isGreaterThan(0.01);
    assertThat(mean.getLInfNorm()).isLessThan(1e-9);
  }

  @Test
  void theFilterAndSmootherAreThoseOfOneLargeNormal() {
    Problem problem = Problems.simulated(Problems.CURVED, 1, PERIODS, false);
    var economies = new Economies(Problems.kernels(), problem);
    economies.moveTo(NOWHERE);
    double[] zero = new double[problem.latentSize()];
    RealMatrix slopes = jacobian(problem, economies, zero);
    RealMatrix covariance = slopes.multiply(slopes.transpose()).add(errorVariances(problem));
    RealVector surprise =
        present(problem.sample(), problem.sample()::value)
            .subtract(outputs(problem, economies, zero));
    RealVector weights = MatrixUtils.inverse(covariance).operate(surprise);
    double expected =
        -(logDeterminant(covariance.scalarMultiply(2 * Math.PI)) + surprise.dotProduct(weights))
            / 2;

    var smoother = new Smoother(Problems.kernels(), problem);
    assertThat(smoother.logLikelihood(NOTHING)).isCloseTo(expected, within(1e-8));
    var exact =
        new Paths.Tile(
            NOWHERE, Batch.shared(new double[][] {slopes.preMultiply(weights).toArray()}));
    var found = new Array2DRowRealMatrix(smoother.expectedPath(NOTHING).shockDraws());
    var wanted = new Array2DRowRealMatrix(Paths.single(problem, exact).shockDraws());
    assertThat(found.subtract(wanted).getNorm()).isLessThan(1e-9);
  }

  @Test
  void whiteningAFirstOrderModelLeavesTheLikelihoodTimesAStandardNormal() {
    Problem problem = Problems.simulated(Problems.CURVED, 1, PERIODS, false);
    var surface = new WhitenedSurface(Problems.kernels(), problem);
    surface.along(randomRow(problem).read(0)[0]);
    randomRow(problem).copyTo(surface.z, TILE);
    double[] heights = surface.at(NOWHERE);
    double likelihood = new Smoother(Problems.kernels(), problem).logLikelihood(NOTHING);
    for (int lane = 0; lane < TILE; lane++) {
      assertThat(heights[lane] + Lanes.squares(surface.z, lane) / 2)
          .isCloseTo(likelihood, within(1e-8));
    }
  }

  @Test
  void whiteningFactorsTheGaussNewtonPrecisionAndCanBeUndone() {
    Problem problem = Problems.simulated(Problems.CURVED, 2, PERIODS, false);
    double[] reference = randomRow(problem).read(0)[0];
    var surface = new WhitenedSurface(Problems.kernels(), problem).along(reference);
    randomRow(problem).copyTo(surface.z, TILE);
    surface.at(NOWHERE);
    RealMatrix slopes = jacobian(problem, surface.economies(), reference);
    RealMatrix precision =
        slopes
            .transpose()
            .multiply(MatrixUtils.inverse(errorVariances(problem)).multiply(slopes))
            .add(MatrixUtils.createRealIdentityMatrix(reference.length));
    assertThat(surface.whitening.logDeterminant(0))
        .isCloseTo(-logDeterminant(precision) / 2, within(1e-8));

    RealVector inRows = difference(surface.latent);
    assertThat(inRows.dotProduct(precision.operate(inRows)))
        .isCloseTo(difference(surface.z).dotProduct(difference(surface.z)), within(1e-7));

    Batch back = Lanes.of(1, reference.length);
    surface.whitening.toCoordinates(surface.latent, back);
    assertThat(back.read(5)[0]).containsExactly(surface.z.read(5)[0], within(1e-9));
  }

  private static RealVector difference(Batch row) {
    return new ArrayRealVector(row.read(1)[0]).subtract(new ArrayRealVector(row.read(0)[0]));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theGradientInTheCoordinatesIsTheLimitOfDifferences(int order) {
    Problem problem = Problems.simulated(Problems.CURVED, order, PERIODS, false);
    var surface = new WhitenedSurface(Problems.kernels(), problem);
    surface.along(randomRow(problem).read(0)[0]);
    randomRow(problem).copyTo(surface.z, TILE);
    surface.at(NOWHERE);
    Batch gradient = Lanes.of(1, problem.latentSize());
    surface.density.gradient(surface.latent, gradient);
    surface.whitening.pullBack(gradient, gradient);
    double[] z = surface.z.read(2)[0];
    for (int j = 0; j < z.length; j++) {
      surface.z.write(0, new double[][] {Landscape.moved(z, j, 1e-5)});
      surface.z.write(1, new double[][] {Landscape.moved(z, j, -1e-5)});
      surface.whitening.toLatent(surface.z, surface.latent);
      double[] heights = surface.density.at(surface.latent);
      assertThat(gradient.get(2, 0, j)).isCloseTo((heights[0] - heights[1]) / 2e-5, within(1e-5));
    }
  }

  @Test
  void aRunFromTheMiddleGivesTheBitsOfAWholeOne() {
    Problem problem = Problems.simulated(Problems.CURVED, 2, PERIODS, false);
    var surface = new WhitenedSurface(Problems.kernels(), problem);
    surface.economies().moveTo(NOWHERE);
    Batch latent = randomRow(problem);
    for (int j = 0; j < latent.cols(); j++) {
      surface.density.at(latent);
      latent.set(0, 0, j, 1);
      double partly = surface.density.at(latent, surface.economies().rules.periodOf(j))[0];
      assertThat(partly).isEqualTo(surface.density.at(latent)[0]);
    }
  }
}
