package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertRefused;
import static org.svar4j.RegimeModels.BREAKS;
import static org.svar4j.RegimeModels.VARIABLES;
import static org.svar4j.RegimeModels.VARIANCES;
import static org.svar4j.RegimeModels.sampling;
import static org.svar4j.RegimeModels.shortSample;
import static org.svar4j.RegimeModels.simulate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeteroskedasticityTest {
  private static final Heteroskedasticity ONE_BREAK = Heteroskedasticity.breaks("2000Q1");

  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void knownParametersAreRecovered(int degrees) {
    Draws draws =
        sampling(simulate(VARIANCES, degrees), degrees == 0 ? BREAKS : BREAKS.studentT())
            .draws(4096)
            .run();
    Regimes regimes = draws.regimes();

    assertThat(draws.warnings()).isEmpty();
    assertThat(draws.rHat().orElseThrow()).isLessThan(1.03);
    assertThat(draws.effectiveDraws()).isGreaterThan(1000);
    assertThat(draws.shocks()).isEqualTo(VARIABLES);
    assertThat(regimes.spans())
        .containsExactly("1900Q2..1949Q4", "1950Q1..1999Q4", "2000Q1..2049Q4");
    for (int cell = 0; cell < 4; cell++) {
      int i = cell / 2;
      int j = cell % 2;
      assertCovers(draws.summarize(draw -> draw.impact()[i][j]), RegimeModels.IMPACT[i][j], 0.15);
      assertCovers(draws.summarize(draw -> draw.lagMatrix(1)[i][j]), RegimeModels.LAG[i][j], 0.05);
    }
    for (int cell = 0; cell < 6; cell++) {
      assertCovers(
          regimes.variance(VARIABLES.get(cell / 3), cell % 3), VARIANCES[cell / 3][cell % 3], 0.15);
    }
    assertCovers(regimes.structural("y", "r"), 0.5 / 2.3, 0.05);
    assertThat(regimes.degreesOfFreedom().isPresent()).isEqualTo(degrees > 0);
    regimes.degreesOfFreedom().ifPresent(estimate -> assertCovers(estimate, degrees, 1.5));
  }

  @Test
  void regimesThatAreAlikeEarnAWarning() {
    double[][] together = {VARIANCES[0], VARIANCES[0]};

    assertThat(sampling(simulate(together, 0), BREAKS).run().warnings())
        .singleElement()
        .asString()
        .contains("too alike to tell shock 'y' from 'r'", "mix them");
    assertThat(sampling(simulate(together, 3), BREAKS.studentT(3)).run().warnings())
        .singleElement()
        .asString()
        .contains("too alike to tell shock 'y' from 'r'", "Student-t");
  }

  @Test
  void chainsThatHaveNotConvergedEarnAWarning() {
    // The budget leaves a few steps after the first leg of the warm-up.
    Draws draws = sampling(shortSample(), ONE_BREAK.studentT()).maxTries(64 * 76).run();

    assertThat(draws.isComplete()).isFalse();
    assertThat(draws.warnings())
        .anyMatch(
            warning ->
                warning.contains("the chains disagree") && warning.contains("not converged"));
  }

  @Test
  void theDefaultPriorAdaptsToTheUnits() {
    Draws plain = sampling(shortSample(), ONE_BREAK).run();
    Draws scaled =
        sampling(
                shortSample()
                    .define(List.of(Map.entry("y", "1e6 * y"), Map.entry("r", "r / 1000"))),
                ONE_BREAK)
            .run();

    assertThat(scaled.get(999).response("y", "r", 3) / 1e6)
        .isCloseTo(plain.get(999).response("y", "r", 3), within(1e-6));
    assertThat(scaled.marginalLikelihood().orElseThrow().logValue() + 99 * Math.log(1000))
        .isCloseTo(plain.marginalLikelihood().orElseThrow().logValue(), within(1e-4));
  }

  @Test
  void everyKindOfRegressorHasAProperPrior() {
    TimeSeries data = shortSample();
    Var var =
        Var.of(data)
            .lags(2)
            .trend(true)
            .seasonals()
            .exogenous(data.define(List.of(Map.entry("z", "y * r"))));
    for (Var model : List.of(var, var.constant(false), Var.of(data.select("y")).lags(1))) {
      Draws draws =
          model
              .identify(ONE_BREAK, Prior.simsZha().coPersistence(0).ownPersistence(0))
              .draws(2048)
              .run();

      assertThat(draws.marginalLikelihood().orElseThrow().standardError()).isLessThan(0.1);
    }
  }

  @Test
  void interruptedChainsResumeToTheSameBits(@TempDir Path folder) {
    Sampling sampling = sampling(shortSample(), ONE_BREAK.studentT());
    Path file = folder.resolve("checkpoint");
    Sampling saving = sampling.checkpoint(file, Duration.ofMillis(1));
    Sampling stopping =
        saving.progress(
            progress -> {
              if (Files.exists(file)) {
                Thread.currentThread().interrupt();
              }
            });
    assertThatThrownBy(stopping::run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();

    Draws resumed = saving.threads(3).run();
    Draws unbroken = sampling.run();

    assertThat(resumed.get(1023).structuralMatrix())
        .isDeepEqualTo(unbroken.get(1023).structuralMatrix());
    assertThat(resumed.marginalLikelihood()).isPresent().isEqualTo(unbroken.marginalLikelihood());
    assertThat(diagnostics(resumed)).isEqualTo(diagnostics(unbroken));
  }

  @Test
  void theBitsDependOnTheSeedAlone(@TempDir Path folder) {
    Sampling sampling = sampling(shortSample(), ONE_BREAK.studentT()).backend("scalar").threads(1);
    Draws first = sampling.run();
    first.save(folder.resolve("run"));
    List<Path> shards = List.of(folder.resolve("1"), folder.resolve("2"));
    sampling.shard(1, 2, shards.get(0), Draws::regimes);
    sampling.shard(2, 2, shards.get(1), Draws::regimes);
    List<Draws> others =
        new ArrayList<>(List.of(sampling.open(folder.resolve("run")), sampling.merge(shards)));
    Fixtures.backends().forEach(backend -> others.add(sampling.backend(backend).threads(3).run()));

    for (Draws other : others) {
      assertThat(other.get(1023).structuralMatrix())
          .isDeepEqualTo(first.get(1023).structuralMatrix());
      assertThat(other.marginalLikelihood()).isPresent().isEqualTo(first.marginalLikelihood());
      assertThat(other.rHat()).isEqualTo(first.rHat());
      assertThat(diagnostics(other)).isEqualTo(diagnostics(first));
    }
    assertThat(sampling.seed(2).run().get(0).degreesOfFreedom())
        .isNotEqualTo(first.get(0).degreesOfFreedom());
    assertRefused(
        () ->
            sampling(shortSample(), Heteroskedasticity.breaks("2000Q2").studentT())
                .open(folder.resolve("run")),
        "regimes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1988Q1        | '1988Q1' is too early: the sample left after the lags is 1988Q2..2012Q4
      1988Q2        | '1988Q2' leaves the first regime empty
      1970Q1        | 1970Q1 is beyond the data
      2013Q1        | '2013Q1' cannot be used: it lies outside the data
      soon          | 'soon' is not a date
      1990..1995    | must be one date
      2000Q1 2000Q1 | leaves the regime from '2000Q1' empty
      2000Q1 1995Q1 | '1995Q1' comes before '2000Q1'
      2000Q1 2000Q3 | the regime 2000Q1..2000Q2 has only 2 dates
      2012Q4        | the regime 2012Q4..2012Q4 has only 1 date,
      """)
  void badBreaksAreExplained(String breaks, String message) {
    assertRefused(
        () -> sampling(shortSample(), Heteroskedasticity.breaks(breaks.split(" "))), message);
  }

  @Test
  void aShortRegimeEarnsAWarningAndAShortRunNoDensity() {
    Draws draws =
        sampling(shortSample(), Heteroskedasticity.breaks("2000Q1", "2001Q1")).draws(100).run();

    assertThat(draws.warnings())
        .anyMatch(warning -> warning.contains("2000Q1..2000Q4 has only 4 dates"));
    assertThat(draws.marginalLikelihood()).isEmpty();
  }

  @Test
  void aSeriesThatIsPeggedThroughoutARegimeIsRefused() {
    TimeSeries free = shortSample();
    double[] y = free.column("y");
    double[] r = free.column("r");
    double[][] rows = new double[free.size()][];
    Arrays.setAll(rows, t -> new double[] {y[t], t < 80 ? r[t] : 0.125});
    TimeSeries pegged = TimeSeries.of("1988Q1", VARIABLES, rows);

    assertRefused(
        () -> sampling(pegged, Heteroskedasticity.breaks("2000Q1", "2008Q1")),
        "in the regime 2008Q1..2012Q4, 'r' is constant");
    // Fat tails excuse the two dates on which it is free.
    assertRefused(
        () -> sampling(pegged, Heteroskedasticity.breaks("2000Q1", "2007Q3").studentT(3)).run(),
        "the chains broke down",
        "'r' is unchanged on 19 of the 22 dates of the regime 2007Q3..2012Q4");
    // A dummy that is zero throughout a regime does no harm.
    Arrays.setAll(rows, t -> new double[] {t < 80 ? 0 : 1});
    Var withDummy = Var.of(free).lags(1).exogenous(TimeSeries.of("1988Q1", List.of("z"), rows));
    assertThat(withDummy.identify(ONE_BREAK, Prior.simsZha()).draws(64).run().isComplete())
        .isTrue();
  }

  @Test
  void rangesAreWrittenAsASpecWouldHaveThem() {
    assertRefused(() -> Prior.simsZha().tightness(0), "from 0.000001 to 1000000, not 0");
    assertRefused(() -> Prior.simsZha().scale(-0.5), "from 1e-100 to 1e100, not -0.5");
    assertRefused(() -> Prior.simsZha().decay(Double.NaN), "from 0 to 10, not NaN");
    assertRefused(() -> Prior.minnesota().tightness(2.5e9), "from 1e-8 to 1e8, not 2.5e9");
  }

  @Test
  void whatDoesNotApplyIsRefused() {
    Sampling sampling = sampling(shortSample(), ONE_BREAK);
    Draws recursive =
        Var.of(shortSample())
            .lags(1)
            .posterior(Prior.simsZha())
            .identify(Scheme.recursive("y", "r"))
            .draws(8)
            .run();
    TimeSeries collinear =
        shortSample().define(List.of(Map.entry("y", "y"), Map.entry("twice", "2 * y")));

    assertRefused(() -> ONE_BREAK.studentT(2), "more than 2");
    assertRefused(() -> ONE_BREAK.studentT(Double.NaN), "more than 2");
    assertRefused(() -> Prior.simsZha().tightness(0), "tightness");
    assertRefused(
        () -> Var.of(shortSample()).lags(1).identify(ONE_BREAK, Prior.simsZha().scale("z", 1)),
        "'z'");
    assertRefused(
        () -> sampling(shortSample(), ONE_BREAK.shocks(List.of("one"))), "each of the 2 variables");
    assertRefused(() -> sampling(collinear, ONE_BREAK), "collinear");
    assertRefused(() -> sampling.sampler(Sampler.PLAIN).run(), "gibbs");
    assertRefused(() -> sampling.rotationsPerReducedForm(2), "no rotations");
    assertRefused(() -> IdentifiedSet.check(sampling, 4, 10, 10), "identified sets");
    assertRefused(recursive::regimes, "heteroskedasticity");
    assertRefused(recursive.get(0)::structuralMatrix, "heteroskedasticity");
    assertThat(recursive.marginalLikelihood()).isEmpty();
  }

  private static List<Double> diagnostics(Draws draws) {
    return RegimeModels.parameters(draws).values().stream()
        .flatMap(each -> Stream.of(each.rHat().orElseThrow(), each.effectiveDraws().orElseThrow()))
        .toList();
  }

  /** The posterior must be narrow, and the truth within 3.5 of its standard deviations. */
  private static void assertCovers(Summary posterior, double truth, double mostDeviation) {
    double deviation = (posterior.quantile(0.84) - posterior.quantile(0.16)) / 2;
    assertThat(deviation).isLessThan(mostDeviation);
    assertThat(posterior.quantile(0.5)).isCloseTo(truth, within(3.5 * deviation));
  }
}
