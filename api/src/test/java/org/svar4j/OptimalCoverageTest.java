package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often 90% bands hold the true responses, over simulated samples. */
class OptimalCoverageTest {
  private static final int[] HORIZONS = {0, 4};
  private static final int SHORT = 240;
  private static final int LONG = 2_400;
  private static final int LONG_SAMPLES = 200;

  /** Two standard errors of one band's coverage. A mean over the variables varies no more. */
  private static final double CHANCE = 2 * Math.sqrt(0.9 * 0.1 / LONG_SAMPLES);

  /** Returns the share at each horizon, over the samples, the shocks and the three variables. */
  private static double[] coverage(String aim, String method, int dates, int samples, int draws) {
    double[] shares = new double[HORIZONS.length];
    for (int sample = 0; sample < samples; sample++) {
      PricedEconomy economy = PricedEconomy.simulate(dates, 1, 1_000 + sample);
      ReducedForm form =
          switch (method) {
            case "posterior" -> economy.var().posterior(Prior.flat());
            case "wild" -> economy.var().bootstrap(Bootstrap.wild());
            case "block" -> economy.var().bootstrap(Bootstrap.movingBlock(8));
            default -> economy.var().bootstrap(Bootstrap.residual());
          };
      Objective objective =
          switch (aim) {
            case "lambda" -> economy.pricing();
            case "gamma" -> economy.forecasting();
            case "joint" -> economy.pricing().plus(economy.forecasting());
            default -> TrueEpisode.objective();
          };
      Bands bands =
          form.identify(Scheme.optimal(objective).starts(24).startsEachDraw(4))
              .draws(draws)
              .seed(sample)
              .run()
              .impulseResponses(4);
      for (String shock : objective.shocks()) {
        double[] impact =
            switch (shock) {
              case "lambda" -> PricedEconomy.IMPACTS[0];
              case "gamma" -> PricedEconomy.IMPACTS[1];
              default -> TrueEpisode.impact(economy.data());
            };
        for (int i = 0; i < 3 * HORIZONS.length; i++) {
          String variable = PricedEconomy.VARIABLES.get(i % 3);
          int horizon = HORIZONS[i / 3];
          double truth = PricedEconomy.response(i % 3, impact, horizon);
          if (bands.quantile(variable, shock, horizon, 0.05) <= truth
              && truth <= bands.quantile(variable, shock, horizon, 0.95)) {
            shares[i / 3] += 1.0 / (3 * samples * objective.shocks().size());
          }
        }
      }
    }
    return shares;
  }

  @ParameterizedTest
  @CsvSource({"lambda, posterior", "gamma, residual", "joint, posterior", "episode, posterior"})
  void bandsCoverRoughly(String shock, String method) {
    for (double share : coverage(shock, method, SHORT, 40, 80)) {
      assertThat(share).isBetween(0.75, 0.99);
    }
  }

  /** A fault in how returns are redrawn, or signs chosen, would not fade as the sample grows. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "lambda, residual",
    "lambda, block",
    "lambda, posterior",
    "gamma, residual",
    "gamma, block",
    "gamma, posterior",
    "joint, residual",
    "joint, posterior",
    "episode, residual",
    "episode, posterior"
  })
  void bandsHaveTheirLevelInLongSamples(String shock, String method) {
    for (double share : printed(shock, method, LONG, LONG_SAMPLES)) {
      assertThat(share).isCloseTo(0.9, within(CHANCE));
    }
  }

  /** Signs leave the residuals' covariance as it is, however long the sample. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"lambda", "gamma"})
  void wildBandsStayTooNarrowOnImpact(String shock) {
    assertThat(printed(shock, "wild", LONG, LONG_SAMPLES)[0]).isLessThan(0.9 - CHANCE);
  }

  /** No theory gives these figures. They are measurements, which docs/asset-prices.md quotes. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "lambda, residual, 0.87, 0.84",
    "lambda, block, 0.87, 0.82",
    "lambda, wild, 0.81, 0.84",
    "lambda, posterior, 0.89, 0.88",
    "gamma, residual, 0.88, 0.90",
    "gamma, block, 0.89, 0.87",
    "gamma, wild, 0.78, 0.88",
    "gamma, posterior, 0.89, 0.90",
    "joint, residual, 0.87, 0.86",
    "joint, posterior, 0.89, 0.90",
    "episode, residual, 0.90, 0.88",
    "episode, posterior, 0.89, 0.89"
  })
  void shortSamplesCoverAsDocumented(String shock, String method, double impact, double later) {
    assertThat(printed(shock, method, SHORT, 300))
        .containsExactly(new double[] {impact, later}, within(0.02));
  }

  private static double[] printed(String shock, String method, int dates, int samples) {
    double[] shares = coverage(shock, method, dates, samples, 200);
    System.out.printf(
        Locale.ROOT, "%s, %s, %d dates: %.3f %.3f%n", shock, method, dates, shares[0], shares[1]);
    return shares;
  }
}
