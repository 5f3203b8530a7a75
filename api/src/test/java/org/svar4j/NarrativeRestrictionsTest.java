package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertRefused;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Restrictions on dated shocks and on correlations, against hand calculations and closed forms. */
class NarrativeRestrictionsTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double[][] ROWS = rows();
  private static final TimeSeries DATA = TimeSeries.of("1970-01", Fixtures.VARIABLES, ROWS);

  /** The row of 1972-07, on which y jumps. */
  private static final int EVENT = 30;

  private static double[][] rows() {
    double[][] shifts = new double[80][3];
    shifts[EVENT][0] = 5;
    return Fixtures.simulate(shifts, new Random(4));
  }

  private static ReducedForm posterior() {
    return Var.of(DATA).lags(2).posterior(Prior.flat());
  }

  private static Sampling allThree(String... restrictions) {
    return posterior().identify(Restrictions.parse(restrictions).shocks(List.of("a", "b", "c")));
  }

  private static double shock(Draw draw, int shock, int row) {
    SimpleMatrix residual = new SimpleMatrix(ROWS[row]);
    for (int lag = 1; lag <= 2; lag++) {
      residual =
          residual.minus(
              new SimpleMatrix(draw.lagMatrix(lag)).mult(new SimpleMatrix(ROWS[row - lag])));
    }
    double[] constants =
        Fixtures.VARIABLES.stream()
            .mapToDouble(name -> draw.coefficient(name, "constant"))
            .toArray();
    return new SimpleMatrix(draw.impact())
        .solve(residual.minus(new SimpleMatrix(constants)))
        .get(shock);
  }

  private static double contribution(Draw draw, int variable, int shock, int first, int last) {
    ByHand model = ByHand.of(draw);
    return IntStream.rangeClosed(first, last)
        .mapToDouble(t -> model.irf(variable, shock, last - t) * shock(draw, shock, t))
        .sum();
  }

  /** Checks that a restriction accepts the very tries that a hand-written test of them accepts. */
  private static void assertSameTries(Restrictions stated, Predicate<Draw> byHand) {
    List<String> shocks = List.of("a", "b", "c");
    Draws ours = posterior().identify(stated.shocks(shocks)).sampler(Sampler.PLAIN).draws(60).run();
    Draws theirs =
        posterior()
            .identify(Restrictions.parse().shocks(shocks).and("by hand", byHand))
            .sampler(Sampler.PLAIN)
            .draws(60)
            .run();

    assertThat(ours.tries()).isEqualTo(theirs.tries()).isGreaterThan(100);
    assertThat(ours.get(59).impact()).isEqualTo(theirs.get(59).impact());
  }

  @Test
  void signsAndSizesOfShocksHoldOnEachDateOfARange() {
    assertSameTries(
        Restrictions.parse("shock(a, 1972-07) > 2", "shock(b, 1973-01..1973M2) < 0"),
        draw -> shock(draw, 0, EVENT) > 2 && shock(draw, 1, 36) < 0 && shock(draw, 1, 37) < 0);
  }

  @Test
  void contributionsAddUpOverARange() {
    assertSameTries(
        Restrictions.parse("overwhelming(p, b, 1972-07..1972-10)", "largest(y, a, 1972-07-15)"),
        draw -> {
          IntToDoubleFunction onP = s -> Math.abs(contribution(draw, 1, s, EVENT, EVENT + 3));
          IntToDoubleFunction onY = s -> Math.abs(contribution(draw, 0, s, EVENT, EVENT));
          return onP.applyAsDouble(1) > onP.applyAsDouble(0) + onP.applyAsDouble(2)
              && onY.applyAsDouble(0) > Math.max(onY.applyAsDouble(1), onY.applyAsDouble(2));
        });
  }

  @Test
  void correlationsUseTheDatesThatASeriesHas() {
    // It starts late, has a gap, and runs past the sample.
    double[][] outside = Fixtures.normal(new Random(9), 70, 1);
    IntStream.range(0, 60).forEach(t -> outside[t][0] += ROWS[20 + t][0]);
    outside[15][0] = Double.NaN;
    int[] rows = IntStream.range(20, 80).filter(t -> t != 35).toArray();
    SimpleMatrix series =
        demeaned(Arrays.stream(rows).mapToDouble(t -> outside[t - 20][0]).toArray());

    assertSameTries(
        Restrictions.parse("corr(b, z) < -0.3")
            .series(TimeSeries.of("1971-09", List.of("z"), outside)),
        draw -> {
          SimpleMatrix shocks =
              demeaned(Arrays.stream(rows).mapToDouble(t -> shock(draw, 1, t)).toArray());
          return shocks.dot(series) / shocks.normF() / series.normF() < -0.3;
        });
  }

  private static SimpleMatrix demeaned(double[] values) {
    return new SimpleMatrix(values).minus(Arrays.stream(values).average().orElseThrow());
  }

  /** The probability that x > bound and that |x| times a ratio exceeds another normal's size. */
  private static double outweighing(double ratio, double bound) {
    return IntStream.range(0, 400)
        .mapToDouble(i -> bound + (i + 0.5) / 80)
        .map(x -> NORMAL.density(x) * (2 * NORMAL.cumulativeProbability(ratio * x) - 1))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1.5})
  void weightsAreInverseToTheProbabilityOfAnEpisode(double bound) {
    Draws draws =
        allThree(
                "shock(a, 1972-07) > " + bound,
                "abs(contribution(p, a, 1972-07)) > abs(contribution(p, b, 1972-07))")
            .sampler(Sampler.REJECTION)
            .draws(2000)
            .run();

    assertInverse(
        draws, draw -> outweighing(Math.abs(draw.impact()[1][0] / draw.impact()[1][1]), bound));
  }

  @Test
  void weightsOfSeparateEpisodesMultiply() {
    Draws draws =
        allThree(
                "contribution(y, a, 1972-06..1972-08) > 0.8",
                "shock(b, 1974-01) * irf(r, b) > 0.1",
                "shock(c, 1975-01) > 0")
            .sampler(Sampler.REJECTION)
            .draws(2000)
            .run();

    assertInverse(
        draws,
        draw -> {
          double variance =
              IntStream.range(0, 3).mapToDouble(h -> Math.pow(draw.response("y", "a", h), 2)).sum();
          return NORMAL.survivalProbability(0.8 / Math.sqrt(variance))
              * NORMAL.survivalProbability(0.1 / Math.abs(draw.impact()[2][1]));
        });
  }

  /** Weight times probability has one mean among likely and unlikely draws; the weight has not. */
  private static void assertInverse(Draws draws, ToDoubleFunction<Draw> probability) {
    double[][] pairs =
        LongStream.range(0, draws.size())
            .mapToObj(i -> new double[] {probability.applyAsDouble(draws.get(i)), draws.weight(i)})
            .sorted(Comparator.comparingDouble(pair -> pair[0]))
            .toArray(double[][]::new);
    ToDoubleFunction<ToDoubleFunction<double[]>> lowOverHigh =
        value ->
            Arrays.stream(pairs, 0, 500).mapToDouble(value).sum()
                / Arrays.stream(pairs, 1500, 2000).mapToDouble(value).sum();

    // Each product has a relative error of at most 0.18, and a ratio of two means of 500, 0.011.
    assertThat(lowOverHigh.applyAsDouble(pair -> pair[0] * pair[1])).isCloseTo(1, within(0.035));
    assertThat(lowOverHigh.applyAsDouble(pair -> pair[1])).isGreaterThan(1.2);
  }

  @Test
  void shortcutsLeaveThePosteriorAloneWhenKindsAreCombined() {
    Sampling sampling =
        allThree(
                "irf(y, a) > 0",
                "irf(p, b) > 0 > irf(r, b)",
                "shock(c, 1974-01) > 0",
                "largest(y, a, 1972-07)",
                "corr(b, p) > 0.1")
            .draws(6000);
    Draws plain = sampling.sampler(Sampler.PLAIN).run();
    Bands expected = plain.impulseResponses(0);
    for (Sampler sampler : List.of(Sampler.REJECTION, Sampler.ASSIGNMENT)) {
      Draws draws = sampling.sampler(sampler).seed(7).run();
      Bands bands = draws.impulseResponses(0);
      double error = Math.sqrt(1 / plain.effectiveDraws() + 1 / draws.effectiveDraws());
      for (String shock : draws.shocks()) {
        for (String name : draws.variables()) {
          double spread =
              expected.quantile(name, shock, 0, 0.84) - expected.quantile(name, shock, 0, 0.16);
          assertThat(bands.mean(name, shock, 0))
              .isCloseTo(expected.mean(name, shock, 0), within(2 * spread * error));
        }
      }
      assertThat(draws.tries()).isLessThan(plain.tries() / 4);
    }
  }

  @Test
  void zerosCombineWithNarrativeRestrictions() {
    Sampling sampling =
        allThree("irf(r, a, 1) = 0", "shock(a, 1972-07) > 0", "overwhelming(y, a, 1972-07)")
            .draws(40);
    Draws draws = sampling.threads(1).backend("scalar").run();
    for (int i = 0; i < 40; i++) {
      assertThat(draws.get(i).response("r", "a", 1)).isCloseTo(0, within(1e-13));
      assertThat(shock(draws.get(i), 0, EVENT)).isPositive();
    }
    for (String backend : Fixtures.backends()) {
      assertThat(sampling.threads(3).backend(backend).run().weight(39)).isEqualTo(draws.weight(39));
    }
  }

  @Test
  void datesAndSeriesThatCannotServeAreNamed() {
    assertRefused(
        () -> allThree("shock(a, 1970-02) > 0"), "no shock on 1970-02", "1970-03..1976-08");
    assertRefused(() -> allThree("overwhelming(y, a, 1976-01..1999-01)"), "no shock on 1999-01");
    assertRefused(() -> allThree("shock(a, 1972) > 0"), "more than one period", "1972-01..1972-12");
    assertRefused(() -> allThree("shock(a, 1972-13) > 0"), "'1972-13' is not a date");
    assertRefused(() -> allThree("shock(a, 1972-05..1972-01) > 0"), "ends before it starts");
    assertRefused(
        () -> allThree("shock(a, 1972-05) > 1", "shock(a, 1972-01..1972-06) < 0"), "contradict");
    assertRefused(() -> allThree("corr(a, y) > 1.5"), "can never hold");
    assertRefused(() -> allThree("corr(a, returns) > 0"), "unknown series 'returns'");
    assertRefused(
        () -> allThree("shock(a, 1972-05) > 1").sampler(Sampler.GIBBS).run(), "gibbs", "narrative");
    assertRefused(
        () -> Fixtures.correlated(0.5).identify(Restrictions.parse("shock(a, 3) > 0")),
        "need the data");
    Restrictions correlated = Restrictions.parse("corr(a, z) > 0");
    assertRefused(
        () ->
            posterior()
                .identify(
                    correlated.series(
                        TimeSeries.of(
                            "1990-01", List.of("z"), Fixtures.normal(new Random(1), 30, 1)))),
        "'z' has 0 values");
    assertRefused(
        () ->
            posterior()
                .identify(
                    correlated.series(TimeSeries.of("1971-01", List.of("z"), new double[30][1]))),
        "'z' is constant");
  }
}
