package org.svar4j.internal.dsge.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Meter;

/**
 * A local maximum of a first-order model's posterior density, or of its likelihood if there are no
 * priors.
 *
 * @param deviations from the curvature; NaN where there is none
 * @param logMarginalLikelihood by Laplace's approximation; NaN if that does not apply
 * @param onBound the indices of the unknowns that press on a bound
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes them.
public record Mode(
    double[] values,
    double[] deviations,
    double logMarginalLikelihood,
    List<Integer> onBound,
    boolean converged) {
  static final String STAGE = "finding the mode";
  static final int MOST_STEPS = 1000;

  private static final double TOLERANCE = 1e-8;
  private static final double CONVERGED = 1e-4;

  /** Climbs from the initial values. There must be an unknown. */
  public static Mode of(Problem problem, Engine engine) {
    var landscape =
        new Landscape<>(
            engine,
            new Meter(STAGE, MOST_STEPS),
            kernels -> new KalmanSurface(kernels, problem, false));
    var climb = new Climb(landscape, problem.start(), true);
    climb.run(MOST_STEPS, TOLERANCE);
    boolean converged = climb.run(10, TOLERANCE) < CONVERGED;
    double[] values = problem.values(climb.position());
    var curvature = new Curvature(landscape, climb.position());
    double[][] covariance = curvature.inverse(value -> Math.max(1e-12, Math.abs(value)));
    List<Unknown> unknowns = problem.unknowns();
    List<Integer> onBound =
        IntStream.range(0, values.length)
            .filter(j -> unknowns.get(j).pressesOnBound(Math.sqrt(covariance[j][j])))
            .boxed()
            .toList();
    double[] deviations = new double[values.length];
    double evidence = landscape.height(climb.position()) - curvature.logDeterminant() / 2;
    for (int j = 0; j < values.length; j++) {
      double stretch = unknowns.get(j).stretch(values[j]);
      deviations[j] = stretch * Math.sqrt(covariance[j][j]);
      evidence += StrictMath.log(Math.sqrt(2 * Math.PI) * stretch);
    }
    if (!curvature.isDefinite() || !onBound.isEmpty()) {
      Arrays.fill(deviations, Double.NaN);
      evidence = Double.NaN;
    }
    boolean bayesian = unknowns.stream().noneMatch(one -> Double.isNaN(one.priorMean()));
    return new Mode(values, deviations, bayesian ? evidence : Double.NaN, onBound, converged);
  }
}
