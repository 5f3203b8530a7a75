package org.svar4j.internal.cli;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Published models, run as written, against answers from an independent NumPy program. */
class ReplicationTest {
  /**
   * The tolerance, in standard errors of the difference between our estimate and the reference's.
   * Over the 240 or so comparisons here, a correct sampler breaks it for about one seed in 100.
   */
  private static final double STANDARD_ERRORS = 4.5;

  private static final int[] PERCENTILES = {5, 16, 50, 84, 95};
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  @TempDir Path out;

  private Results run(String spec, String... options) {
    Outcome.ofRun(Project.shared("specs/" + spec), out, options).assertDone();
    return new Results(out);
  }

  @Test
  void uhligQuantiles() throws IOException {
    JsonNode reference =
        Results.json(Project.shared("reference/sign-restrictions.json")).at("/W2/jeffreys");
    Results results = run("uhlig.toml");
    Results.Rows irf = results.table("irf.csv");
    double bothRuns = errorOfBothRuns(reference, results);

    assertThat(results.record().get("draws").asLong()).isEqualTo(1_000_000);
    assertThat(results.record().get("observations")).isEqualTo(reference.get("T"));
    List<String> columns = List.of("q16", "q50", "q84");
    int compared = 0;
    for (var horizon : reference.get("irf").properties()) {
      for (var variable : horizon.getValue().properties()) {
        int h = Integer.parseInt(horizon.getKey());
        for (int i = 0; i < columns.size(); i++) {
          assertAgrees(
              variable.getKey() + " at " + h + ", " + columns.get(i),
              irf.get("monetary", variable.getKey(), h, columns.get(i)),
              variable.getValue().get("q").get(i).asDouble(),
              variable.getValue().get("mcse").get(i).asDouble() * bothRuns);
          compared++;
        }
      }
    }
    assertThat(compared).isEqualTo(7 * 6 * 3);
  }

  @Test
  void stocksAndBondsImpactsAndVarianceRatios() throws IOException {
    JsonNode reference = Results.json(Project.shared("reference/stocks-bonds.json"));
    JsonNode impact = reference.get("impact");
    Results results = run("stocks-bonds.toml");
    Results.Rows irf = results.table("irf.csv");
    Results.Rows fevd = results.table("fevd.csv");
    double errorPerSd = errorOfBothRuns(impact, results) / sqrt(impact.get("draws").asDouble());

    assertThat(results.record().get("observations")).isEqualTo(reference.at("/var/residual_count"));
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        String variable = reference.get("variables").get(i).asText();
        String shock = reference.get("shocks").get(j).asText();
        String cell = "/" + i + "/" + j;
        String label = shock + " on " + variable;
        assertAgrees(
            "mean impact of " + label,
            irf.get(shock, variable, 0, "estimate"),
            impact.at("/mean" + cell).asDouble(),
            impact.at("/sd" + cell).asDouble() * errorPerSd);
        assertAgrees(
            "mean variance ratio of " + label,
            fevd.get(shock, variable, 0, "estimate"),
            reference.at("/variance_ratios/mean" + cell).asDouble(),
            reference.at("/variance_ratios/sd" + cell).asDouble() * errorPerSd);

        double[] quantiles = new double[PERCENTILES.length];
        for (int k = 0; k < quantiles.length; k++) {
          quantiles[k] = impact.at("/quantiles/" + PERCENTILES[k] + cell).asDouble();
        }
        for (int k = 0; k < quantiles.length; k++) {
          String column = Terminal.format("q%02d", PERCENTILES[k]);
          assertAgrees(
              column + " of " + label,
              irf.get(shock, variable, 0, column),
              quantiles[k],
              quantileSd(quantiles, k) * errorPerSd);
        }
      }
    }
  }

  /** Sign flips gain a factor of 2^4, and assigning the columns a further 4!. */
  @Test
  void stocksAndBondsAcceptanceRatesStandAs1To16To384() throws IOException {
    JsonNode reference =
        Results.json(Project.shared("reference/stocks-bonds.json"))
            .at("/acceptance/sign_flips_and_permutations");
    double plain = acceptanceRate("plain", 2_000);
    double rejection = acceptanceRate("rejection", 20_000);
    double assignment = acceptanceRate("assignment", 200_000);

    // A small rate estimated from n accepted draws has a relative error of 1 / sqrt(n).
    assertAgrees("plain", 384 * plain / assignment, 1, sqrt(1.0 / 2_000 + 1.0 / 200_000));
    assertAgrees("rejection", 24 * rejection / assignment, 1, sqrt(1.0 / 20_000 + 1.0 / 200_000));
    assertAgrees(
        "assignment",
        assignment / reference.get("rate").asDouble(),
        1,
        sqrt(1.0 / 200_000 + 1 / reference.get("accepted").asDouble()));
  }

  private double acceptanceRate(String sampler, int draws) throws IOException {
    JsonNode record =
        run(
                "stocks-bonds.toml",
                "inference.sampler=" + sampler,
                "inference.draws=" + draws,
                "output.tables=[]")
            .record();
    assertThat(record.get("sampler").asText()).isEqualTo(sampler);
    return record.get("acceptance_rate").asDouble();
  }

  /** The standard error of a difference between the two runs, as a multiple of the reference's. */
  private static double errorOfBothRuns(JsonNode reference, Results ours) throws IOException {
    double effectiveDraws = ours.record().get("effective_draws").asDouble();
    return sqrt(1 + reference.get("draws").asDouble() / effectiveDraws);
  }

  /**
   * The standard error of a sample quantile times the root of the sample size: sqrt(p (1 - p)) over
   * the density. The density is that of a normal through the neighbouring quantiles.
   */
  private static double quantileSd(double[] quantiles, int k) {
    int below = Math.max(k - 1, 0);
    int above = Math.min(k + 1, quantiles.length - 1);
    double scale =
        (quantiles[above] - quantiles[below]) / (normalScore(above) - normalScore(below));
    double p = PERCENTILES[k] / 100.0;
    return sqrt(p * (1 - p)) * scale / NORMAL.density(normalScore(k));
  }

  private static double normalScore(int k) {
    return NORMAL.inverseCumulativeProbability(PERCENTILES[k] / 100.0);
  }

  private static void assertAgrees(String what, double ours, double expected, double error) {
    assertThat(ours).as(what).isCloseTo(expected, within(STANDARD_ERRORS * error));
  }
}
