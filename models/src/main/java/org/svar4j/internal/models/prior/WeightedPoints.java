package org.svar4j.internal.models.prior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.reducedform.MixedPosteriors;
import org.svar4j.internal.models.reducedform.Solution;

/**
 * The posterior of hyperparameters as a weighted set of values: importance sampling on a Sobol
 * sequence. Giannone, Lenza and Primiceri run a Metropolis chain; a set that depends on no seed
 * lets each try pick its value alone, so a draw is still a number.
 */
public final class WeightedPoints {
  /** Below this share of effective points the envelope is fitted again, to the points so far. */
  private static final double GOOD_SHARE = 0.7;

  private static final int REFITS = 2;

  /** Points lighter than this are not worth storing a posterior for. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Hierarchy hierarchy;
  private final double[] mode;
  private final double[][] points;
  private final double[] weights;
  private final double logMarginalLikelihood;

  private WeightedPoints(Hierarchy hierarchy, double[] mode, Envelope envelope, int count) {
    this.hierarchy = hierarchy;
    this.mode = mode;
    points = new double[count][];
    double[] logs = new double[count];
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(mode.length);
    // The sequence lies on a grid that includes zero, so move it to the middle of the cells.
    double halfCell = 0.25 / Integer.highestOneBit(count - 1);
    for (int p = 0; p < count; p++) {
      double[] uniforms = Arrays.stream(sobol.nextVector()).map(u -> u + halfCell).toArray();
      points[p] = envelope.point(uniforms);
      logs[p] =
          hierarchy.allows(points[p])
              ? hierarchy.logDensity(points[p]) - envelope.logDensity(uniforms)
              : Double.NEGATIVE_INFINITY;
    }
    double top = Arrays.stream(logs).max().orElseThrow();
    if (!Double.isFinite(top)) {
      throw new ArithmeticException("no value of the hyperparameters has a finite density");
    }
    double[] relative = Arrays.stream(logs).map(log -> StrictMath.exp(log - top)).toArray();
    // Not DoubleStream.sum, whose rounding is left to the JDK.
    double total = Arrays.stream(relative).reduce(0, Double::sum);
    weights = Arrays.stream(relative).map(weight -> weight / total).toArray();
    logMarginalLikelihood = top + StrictMath.log(total / count);
  }

  /**
   * Weighs so many points, at least two.
   *
   * @throws ArithmeticException if the density cannot be computed
   */
  public static WeightedPoints of(Hierarchy hierarchy, int count) {
    double[] mode = Ascent.maximum(hierarchy::logDensity, hierarchy.lower(), hierarchy.upper());
    WeightedPoints latest =
        new WeightedPoints(hierarchy, mode, Envelope.atMode(hierarchy::logDensity, mode), count);
    WeightedPoints best = latest;
    for (int refit = 0; refit < REFITS && best.effectiveDraws() < GOOD_SHARE * count; refit++) {
      if (latest.effectiveDraws() < 4 * mode.length) {
        break; // Too few for a covariance: a narrow envelope would only look good.
      }
      latest =
          new WeightedPoints(
              hierarchy, mode, Envelope.around(latest.points, latest.weights), count);
      best = latest.effectiveDraws() > best.effectiveDraws() ? latest : best;
    }
    return best;
  }

  /** Returns all the hyperparameters at the mode of the posterior of their logs. */
  public double[] centre() {
    return hierarchy.values(mode);
  }

  /** Returns Kish's effective number of points. */
  public double effectiveDraws() {
    return 1 / Arrays.stream(weights).reduce(0, (sum, weight) -> sum + weight * weight);
  }

  /** Returns the log density of the data with the free hyperparameters integrated out. */
  public double logMarginalLikelihood() {
    return logMarginalLikelihood;
  }

  /** Returns a quantile of one hyperparameter: the least value with so much weight at or below. */
  public double quantile(int index, double probability) {
    double[] values = Arrays.stream(points).mapToDouble(p -> hierarchy.values(p)[index]).toArray();
    List<Integer> order =
        kept().boxed().sorted(Comparator.comparingDouble(p -> values[p])).toList();
    double below = 0;
    for (int p : order) {
      below += weights[p];
      if (below >= probability) {
        return values[p];
      }
    }
    return values[order.get(order.size() - 1)];
  }

  /** Returns the posterior of the reduced form, having worked it out at each point. */
  public MixedPosteriors posterior() {
    Evidence evidence = hierarchy.evidence();
    MixedPosteriors.Builder mixture = new MixedPosteriors.Builder();
    for (int p : kept().toArray()) {
      Engine.checkCancelled();
      Solution solution = evidence.update(hierarchy.priorAt(points[p])).solution();
      mixture.add(weights[p], solution);
    }
    return mixture.build(
        evidence.regressors(), evidence.update(hierarchy.priorAt(mode)).degreesOfFreedom());
  }

  private IntStream kept() {
    return IntStream.range(0, weights.length).filter(p -> weights[p] > NEGLIGIBLE);
  }
}
