package org.svar4j.internal.replications.riskpremium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.Bands;
import org.svar4j.Bootstrap;
import org.svar4j.Prior;
import org.svar4j.ReducedForm;
import org.svar4j.Scheme;
import org.svar4j.TimeSeries;

/**
 * How often 90% bands hold the true impacts in a design as hard as the paper's: six persistent or
 * trending variables, 160 quarters, and forecasts a year ahead. It prints figures for
 * docs/asset-prices.md.
 */
@Tag("long")
class CoverageTest {
  private static final int SAMPLES = 60;

  @TempDir Path folder;

  /** No theory gives these figures. They are measurements, which the page quotes. */
  @ParameterizedTest
  @CsvSource({
    "lambda, dates, 0.74",
    "lambda, posterior, 0.86",
    "gamma, dates, 0.86",
    "gamma, posterior, 0.84"
  })
  void shortSamplesCoverAsDocumented(String shock, String method, double documented)
      throws IOException {
    assertThat(coverage(shock, method, 160, false)).isCloseTo(documented, within(0.03));
  }

  /** With the trend that the data have, and to one standard error of one band's coverage. */
  @ParameterizedTest
  @CsvSource({"lambda, dates", "lambda, posterior", "gamma, dates", "gamma, posterior"})
  void bandsHaveTheirLevelInLongSamples(String shock, String method) throws IOException {
    assertThat(coverage(shock, method, 1_600, true))
        .isCloseTo(0.9, within(Math.sqrt(0.9 * 0.1 / SAMPLES)));
  }

  /** Prints each variable's share, and returns their mean. */
  private double coverage(String shock, String method, int quarters, boolean trend)
      throws IOException {
    int planted = shock.equals(Model.LAMBDA) ? 0 : 1;
    double[] shares = new double[SimulatedEconomy.IMPACT.length];
    for (int sample = 0; sample < SAMPLES; sample++) {
      SimulatedEconomy.write(folder, quarters, 7_919L * sample);
      var model =
          new Model(
              TimeSeries.read(folder.resolve(RiskPremium.QUARTERLY)),
              TimeSeries.read(folder.resolve(RiskPremium.PORTFOLIOS)),
              1);
      ReducedForm form =
          method.equals("dates")
              ? model.var().trend(trend).bootstrap(Bootstrap.residual())
              : model.var().trend(trend).posterior(Prior.flat());
      Scheme scheme =
          Scheme.optimal(planted == 0 ? model.lambda() : model.gamma())
              .starts(32)
              .startsEachDraw(4);
      Bands bands = form.identify(scheme).draws(120).seed(sample).run().impulseResponses(0);
      List<String> variables = form.variables();
      for (int i = 0; i < variables.size(); i++) {
        double truth = SimulatedEconomy.IMPACT[i][planted];
        if (bands.quantile(variables.get(i), shock, 0, 0.05) <= truth
            && truth <= bands.quantile(variables.get(i), shock, 0, 0.95)) {
          shares[i] += 1.0 / SAMPLES;
        }
      }
    }
    double mean = Arrays.stream(shares).sum() / shares.length;
    List<String> each =
        Arrays.stream(shares).mapToObj(one -> String.format(Locale.ROOT, "%.2f", one)).toList();
    System.out.printf(Locale.ROOT, "%s, %s, %d: %.3f %s%n", shock, method, quarters, mean, each);
    return mean;
  }
}
