package org.svar4j.internal.models.heteroskedastic;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Purpose;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.chain.Gibbs;
import org.svar4j.internal.models.chain.Law;
import org.svar4j.internal.models.chain.SavedStates;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.parallel.Engine;

/**
 * The marginal likelihood by bridge sampling (Meng and Wong 1996), between the posterior and a
 * normal distribution. The normal is fitted to half of the chains, and the other half make the
 * bridge. Unlike a harmonic mean, both of its averages are of bounded terms.
 */
public final class Bridge {
  static final int MOST_TILES = 4096;

  private static final int FEWEST_TILES = 64;
  private static final int DRAWS_FOR_EACH_DIMENSION = 3;

  /**
   * The groups of chains in one half of a run. Each lane of each is a batch for the standard error.
   */
  private static final int GROUPS = Gibbs.CHAINS / TILE / 2;

  /** The log of the density, and its standard error. */
  public record Estimate(double logValue, double standardError) {}

  private Bridge() {}

  /**
   * Returns nothing if the draws are of another model, or too few to fit the normal distribution
   * to.
   */
  public static Optional<Estimate> estimate(DrawSet draws) {
    return draws instanceof SavedStates run && run.law() instanceof RegimeLaw law
        ? law.density(run)
        : Optional.empty();
  }

  static Optional<Estimate> estimate(
      Kernels kernels, Equations model, double[][] reference, List<Batch> states, long seed) {
    FittedNormal normal = new FittedNormal(kernels, model);
    int half = states.size() / 2;
    if (states.size() < FEWEST_TILES
        || half * TILE < DRAWS_FOR_EACH_DIMENSION * normal.largestBlock()) {
      return Optional.empty();
    }
    Matching matching = new Matching(model, reference);
    State state = model.newState();
    for (Batch saved : states.subList(0, half)) {
      Engine.checkCancelled();
      matching.apply(state.load(saved));
      normal.observe(matching.matched());
    }
    if (!normal.fit()) {
      return Optional.empty();
    }
    State point = matching.matched();
    JointDensity density = new JointDensity(kernels, model, point);
    Streams streams = new Streams(seed, TILE);
    Batch uniforms = Batch.of(1, model.shocks(), TILE);
    double[][] posterior = new double[half][TILE];
    double[][] proposed = new double[half][TILE];
    for (int tile = 0; tile < half; tile++) {
      Engine.checkCancelled();
      matching.apply(state.load(states.get(states.size() - half + tile)));
      density.evaluate(posterior[tile]);
      normal.subtractDensity(point, posterior[tile]);
      Law.point(streams, 0, tile);
      // The next whole block, since a normal variate takes the uniform ones of its pair.
      int position = (normal.draw(streams, point) + 3) / 4 * 4;
      kernels.uniforms(streams, Purpose.BRIDGE, position, uniforms, TILE);
      density.evaluate(proposed[tile]);
      normal.subtractDensity(point, proposed[tile]);
      for (int lane = 0; lane < TILE; lane++) {
        posterior[tile][lane] += density.overOrders(state.square(), lane, null);
        boolean possible = matching.isMatched(point, lane) && Double.isFinite(proposed[tile][lane]);
        proposed[tile][lane] += density.overOrders(point.square(), lane, uniforms);
        proposed[tile][lane] = possible ? proposed[tile][lane] : Double.NEGATIVE_INFINITY;
      }
    }
    return solve(posterior, proposed);
  }

  /**
   * Takes the log ratios of the two densities, for equally many draws of each. The best bridge
   * makes two means equal: that of the chance that a posterior draw came from the normal, and that
   * of the reverse.
   */
  private static Optional<Estimate> solve(double[][] posterior, double[][] proposed) {
    DoubleSummaryStatistics range =
        Arrays.stream(posterior).flatMapToDouble(Arrays::stream).summaryStatistics();
    double best = Arrays.stream(proposed).flatMapToDouble(Arrays::stream).max().orElseThrow();
    if (!Double.isFinite(range.getSum() + best)) {
      return Optional.empty();
    }
    double root =
        new BrentSolver(1e-6)
            .solve(
                1000,
                guess ->
                    StatUtils.mean(chances(posterior, guess, 1))
                        - StatUtils.mean(chances(proposed, guess, -1)),
                Math.min(range.getMin(), best) - 50,
                Math.max(range.getMax(), best) + 50);
    double error =
        Math.sqrt(
            relativeVariance(chances(posterior, root, 1))
                + relativeVariance(chances(proposed, root, -1)));
    return Double.isFinite(error) ? Optional.of(new Estimate(root, error)) : Optional.empty();
  }

  /** Returns each chain's mean chance. Chains are independent, however slowly they mix. */
  private static double[] chances(double[][] logRatios, double logDensity, int sign) {
    double[] means = new double[GROUPS * TILE];
    for (int tile = 0; tile < logRatios.length; tile++) {
      for (int lane = 0; lane < TILE; lane++) {
        double chance = 1 / (1 + StrictMath.exp(sign * (logRatios[tile][lane] - logDensity)));
        means[tile * GROUPS / logRatios.length * TILE + lane] += chance * GROUPS / logRatios.length;
      }
    }
    return means;
  }

  private static double relativeVariance(double[] batches) {
    double mean = StatUtils.mean(batches);
    return StatUtils.variance(batches) / batches.length / (mean * mean);
  }
}
