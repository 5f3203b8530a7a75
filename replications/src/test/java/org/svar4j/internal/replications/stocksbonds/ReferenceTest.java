package org.svar4j.internal.replications.stocksbonds;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.internal.replications.stocksbonds.Model.SHOCKS;
import static org.svar4j.internal.replications.stocksbonds.Model.VARIABLES;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.Bands;
import org.svar4j.Batches;
import org.svar4j.Draw;
import org.svar4j.LagCriterion;
import org.svar4j.Matrices;
import org.svar4j.Summary;
import org.svar4j.TimeSeries;

/**
 * The replication against stocks-bonds.json, from an independent NumPy program. The command line's
 * ReplicationTest has the acceptance rates and the means and quantiles of the whole sample.
 */
class ReferenceTest extends Reference {
  private static final int SETS = 100;

  @Test
  void reducedForm() {
    TimeSeries raw =
        levels.define(
            List.of(
                Map.entry("y2", "diff(y2)"),
                Map.entry("y5", "diff(y5)"),
                Map.entry("y10", "diff(y10)"),
                Map.entry("stock", "100 * diff(log(sp500))")),
            "1983..2017");

    assertThat(model.span())
        .isEqualTo(
            reference.at("/var/first_change").asText()
                + ".."
                + reference.at("/var/last_change").asText());
    assertThat(model.changes().size()).isEqualTo((int) number("/var/change_count"));
    assertThat(model.fit().observations()).isEqualTo((int) number("/var/residual_count"));
    assertThat(
            VARIABLES.stream()
                .mapToDouble(name -> raw.column(name)[0] - model.changes().column(name)[0])
                .toArray())
        .containsExactly(vector("/var/mean"), within(1e-13));
    assertExact(model.target().lagMatrix(1), "/var/coefficients");
    assertExact(model.fit().covariance(), "/var/covariance");
    assertExact(
        Batches.create().cholesky(Matrices.of(model.fit().covariance())).get(0),
        "/var/cholesky_lower");
    for (String years : List.of("1983-1997", "1998-2017")) {
      assertThat(
              Model.var(Model.changes(levels, years.replace("-", "..")))
                  .leastSquares()
                  .covariance()[3])
          .containsExactly(vector("/var/stock_row_of_covariance/" + years), within(1e-11));
    }
    assertThat(Model.var(model.changes()).lagChoice(5).best(LagCriterion.BIC)).isEqualTo(1);
  }

  @Test
  void everyDrawMeetsTheRestrictionsAsThePaperWritesThem() {
    double[] signs = flat(matrix("/restrictions/signs"));

    for (int d = 0; d < 1000; d++) {
      double[][] a = model.draws().get(d).impact();
      assertThat(Arrays.stream(flat(a)).map(Math::signum).toArray()).isEqualTo(signs);
      assertThat(abs(a[2][0])).isLessThan(abs(a[0][0])).isLessThan(abs(a[1][0]));
      assertThat(abs(a[1][1])).isBetween(abs(a[2][1]), abs(a[0][1]));
      assertThat(abs(a[1][2])).isBetween(abs(a[0][2]), abs(a[2][2]));
      assertThat(abs(a[1][3])).isBetween(abs(a[0][3]), abs(a[2][3]));
      assertThat(Math.hypot(a[0][0], a[0][1])).isGreaterThan(Math.hypot(a[0][2], a[0][3]));
      assertThat(Math.hypot(a[2][0], a[2][1])).isLessThan(Math.hypot(a[2][2], a[2][3]));
    }
    assertThat(model.draws().effectiveDraws()).isEqualTo(DRAWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/impact", "/variance_ratios"})
  void spreadOverDrawsAndMedianTargets(String section) {
    Function<Draw, double[]> cells =
        draw -> flat(section.equals("/impact") ? draw.impact() : Impacts.varianceRatios(draw));
    double[][] deviations =
        Impacts.deviations(
            model.draws(), section.equals("/impact") ? Draw::impact : Impacts::varianceRatios);
    RealMatrix targets =
        MatrixUtils.createRealMatrix(Targets.OF_SETS.stream().map(cells).toArray(double[][]::new));
    double[] sd = flat(matrix(section + "/sd"));
    double[] spread = flat(matrix(section + "/median_target_sd_over_sets_of_1000_draws"));
    double[] target = flat(matrix(section + "/median_target"));

    for (int cell = 0; cell < 16; cell++) {
      // A standard deviation of n values has a relative error of sqrt((kurtosis - 1) / 4n). The
      // ratios are skewed, with a kurtosis of up to 7; the targets are nearly normal.
      assertAgrees(
          "sd " + cell,
          flat(deviations)[cell] / sd[cell],
          1,
          sqrt(1.5 / DRAWS + 1.5 / number("/impact/draws")));
      assertAgrees(
          "spread " + cell,
          StandardDeviation.of(targets.getColumn(cell)).getAsDouble() / spread[cell],
          1,
          sqrt(1.0 / SETS));
      // Targets of more draws vary less than those of 1,000.
      assertThat(cells.apply(model.target())[cell])
          .isCloseTo(target[cell], within(3 * spread[cell]));
    }
  }

  /** The median targets of independent sets of 1,000 draws, made on first use. */
  private static final class Targets {
    static final List<Draw> OF_SETS =
        IntStream.range(0, SETS)
            .mapToObj(
                set ->
                    Model.rotations(Model.var(model.changes()).pointEstimate(), 1000, 100 + set)
                        .run()
                        .medianTarget(0))
            .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1983-1997", "1998-2007", "2008-2017"})
  void subsamples(String years) {
    String section = "/variance_ratios/subsamples/" + years;
    Model part = Model.estimate(Model.changes(levels, years.replace("-", "..")), 12_000, 2);
    double accepted = number(section + "/accepted_with_flips_and_permutations");
    double error = sqrt(1 / accepted + 1.0 / part.draws().size());
    Bands ratios = part.draws().varianceDecomposition(0);
    double[][] sd = Impacts.deviations(part.draws(), Impacts::varianceRatios);
    double[][] target = Impacts.varianceRatios(part.target());

    assertExact(part.fit().covariance(), section + "/covariance");
    assertAgrees(
        "acceptance",
        part.draws().size() * number(section + "/tries") / part.draws().tries() / accepted,
        1,
        error);
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        assertAgrees(
            "mean",
            ratios.mean(VARIABLES.get(i), SHOCKS.get(j), 0),
            matrix(section + "/mean_variance_ratios")[i][j],
            sd[i][j] * error);
        // In the whole sample, a target of 1,000 draws has about 0.3 of the draws' own spread.
        assertThat(target[i][j])
            .isCloseTo(
                matrix(section + "/median_target_variance_ratios")[i][j],
                within(3 * 0.3 * sd[i][j]));
      }
    }
  }

  @Test
  void shocksOnSelectedDays() {
    var days = reference.get("median_target_shocks_on_selected_days").properties();

    assertThat(days).hasSize(5);
    for (var day : days) {
      int row = targetShocks.dates().indexOf(day.getKey());
      assertThat(SHOCKS.stream().mapToDouble(shock -> targetShocks.column(shock)[row]).toArray())
          .containsExactly(JSON.convertValue(day.getValue(), double[].class), within(1e-9));
    }
  }

  @Test
  void correlationOfDrawsWithTheTarget() {
    List<Summary> correlations = ShockPaths.correlations(model.retained(), targetShocks);

    for (int j = 0; j < 4; j++) {
      assertQuantile(
          correlations.get(j)::quantile,
          0.5,
          vector("/impact/median_correlation_of_draws_with_target_shock")[j],
          1000);
    }
  }

  @Test
  void correlationWithThePublishedGrowthShock() {
    double[] published =
        TimeSeries.read(SHARED.resolve("data/vfci-quarterly.csv"))
            .sample("1983..2017")
            .column("growth_instrument");
    int[] quarters =
        targetShocks.dates().stream()
            .map(LocalDate::parse)
            .mapToInt(day -> 4 * (day.getYear() - 1983) + (day.getMonthValue() - 1) / 3)
            .toArray();
    ToDoubleFunction<double[]> correlation =
        shock -> new PearsonsCorrelation().correlation(means(shock, quarters), published);
    double[] overTargets =
        Targets.OF_SETS.stream()
            .map(target -> target.shockSeries().estimate("growth"))
            .mapToDouble(correlation)
            .toArray();

    assertThat(published).hasSize((int) number("/published_shocks/quarters"));
    assertThat(SHOCKS.stream().map(targetShocks::column).mapToDouble(correlation).toArray())
        .containsExactly(
            vector(
                "/published_shocks/correlation_of_each_median_target_shock_with_published_growth"),
            within(1e-9));
    for (int percent : new int[] {5, 16, 50, 84, 95}) {
      double quantile =
          number("/published_shocks/growth_correlation_over_targets_of_1000_draws/" + percent);
      double p = percent / 100.0;
      assertAgrees(
          "share below " + p,
          Arrays.stream(overTargets).filter(c -> c < quantile).count() / (double) SETS,
          p,
          sqrt(2 * p * (1 - p) / SETS));
    }
  }

  private static double[] means(double[] values, int[] groups) {
    double[] sums = new double[groups[groups.length - 1] + 1];
    int[] counts = new int[sums.length];
    for (int t = 0; t < values.length; t++) {
      sums[groups[t]] += values[t];
      counts[groups[t]]++;
    }
    Arrays.setAll(sums, group -> sums[group] / counts[group]);
    return sums;
  }
}
