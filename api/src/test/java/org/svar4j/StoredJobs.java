package org.svar4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A small model for the tests of stored files, and every bit of what a run of it says. */
final class StoredJobs {
  /** More than are summarised exactly, and a multiple of no block size. */
  static final int MANY = 13_003;

  static final Restrictions SIGNS =
      Restrictions.parse("irf(y, a, 0..1) > 0", "irf(p, a) < 0", "irf(p, b) > 0");

  private StoredJobs() {}

  /** The golden files were made from these numbers. */
  static double[][] rows() {
    double[][] rows = new double[40][];
    Arrays.setAll(rows, t -> new double[] {t * t % 7, t * t * t % 11, t * t % 13});
    return rows;
  }

  static Var model(double[][] rows) {
    return Var.of(TimeSeries.of(List.of("y", "p", "r"), rows)).lags(2);
  }

  static ReducedForm posterior() {
    return model(rows()).posterior(Prior.flat());
  }

  static Sampling sampling(Sampler sampler, int draws) {
    return posterior().identify(SIGNS).sampler(sampler).draws(draws).seed(7).threads(2);
  }

  /** Returns the job of a golden file whose draws come from no posterior of a reduced form. */
  static Sampling named(String name) {
    Var model = model(rows());
    Heteroskedasticity regimes = Heteroskedasticity.breaks("21");
    Scheme order = Scheme.recursive("y", "p", "r");
    Sampling sampling =
        switch (name) {
          case "regimes-normal" -> model.lags(1).identify(regimes, Prior.simsZha());
          case "regimes-student" -> model.lags(1).identify(regimes.studentT(), Prior.simsZha());
          case "bootstrap-residual" -> model.bootstrap(Bootstrap.residual()).identify(order);
          case "bootstrap-wild" -> model.bootstrap(Bootstrap.wild()).identify(order);
          case "bootstrap-block" -> model.bootstrap(Bootstrap.movingBlock(4)).identify(order);
          default -> throw new IllegalArgumentException(name);
        };
    return sampling.draws(50).seed(7).threads(2);
  }

  /** Its tails are heavy enough to need a second look. */
  static double ratio(Draw draw) {
    return draw.response("y", "a", 1) / draw.response("r", "a", 0);
  }

  static List<Object> answers(Draws draws) {
    List<Object> answers =
        new ArrayList<>(
            List.of(
                draws.size(),
                draws.tries(),
                draws.effectiveDraws(),
                draws.rHat(),
                draws.sampler(),
                draws.samplerReason(),
                draws.warnings(),
                draws.unstableTries()));
    if (draws.size() > 0) {
      Summary ratio = draws.summarize(StoredJobs::ratio);
      Bands responses = draws.impulseResponses(2);
      answers.addAll(
          List.of(ratio.mean(), responses.mean("r", "b", 2), draws.weight(draws.size() - 1)));
      for (double p : new double[] {0.001, 0.05, 0.5, 0.84}) {
        answers.addAll(List.of(ratio.quantile(p), responses.quantile("r", "a", 2, p)));
      }
    }
    return answers;
  }
}
