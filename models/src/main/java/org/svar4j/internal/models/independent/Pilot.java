package org.svar4j.internal.models.independent;

import java.util.ArrayList;
import java.util.List;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Meter;

/**
 * A short run on streams that no draw uses, to see how a shortcut fares. It depends on the problem
 * and the seed alone.
 *
 * @param effective Kish's effective number of the draws that were accepted
 */
public record Pilot(int tries, int accepted, double effective) {
  private static final int STEP = 1024;
  private static final int MOST_TRIES = 32 * STEP;
  private static final int ENOUGH = 40;

  /** Tries until enough are accepted to know the rate, or it is known to be tiny. */
  public static Pilot run(Plan plan, Engine engine) {
    List<Double> logWeights = new ArrayList<>();
    Meter meter = new Meter("choosing a sampler", MOST_TRIES);
    new Engine(engine.backend(), 1, engine.listener())
        .run(
            meter,
            MOST_TRIES / STEP,
            kernels -> {
              Sieve sieve =
                  new Sieve(
                      kernels, plan, (draw, tryNumber, logWeight) -> logWeights.add(logWeight));
              return step -> {
                for (int i = 0; i < STEP; i++) {
                  sieve.offer(streamOf(step * STEP + i), 0);
                }
                sieve.flush();
                meter.add(STEP, 0);
                return logWeights.size() < ENOUGH;
              };
            });
    double largest = logWeights.stream().max(Double::compare).orElse(0.0);
    double sum = 0;
    double squares = 0;
    for (double logWeight : logWeights) {
      double weight = StrictMath.exp(logWeight - largest);
      sum += weight;
      squares += weight * weight;
    }
    return new Pilot((int) meter.done(), logWeights.size(), sum == 0 ? 0 : sum * sum / squares);
  }

  /** Returns the effective draws that a try yields. */
  public double rate() {
    return effective / tries;
  }

  /** Draws are numbered from zero up, so trial runs take the negative numbers. */
  static long streamOf(int trialTry) {
    return -1L - trialTry;
  }
}
