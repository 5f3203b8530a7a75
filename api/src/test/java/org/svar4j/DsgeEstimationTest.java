package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.Fixtures.assertRefused;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DsgeEstimationTest {
  private static final String NOISE =
      """
      var y; varexo e; parameters mu; mu = 0;
      model; y = mu + e; end;
      steady_state_model; y = mu; end;
      shocks; var e; stderr 2; end;
      varobs y;
      """;
  private static final TimeSeries DRAWS =
      TimeSeries.of("2000", List.of("y"), Fixtures.normal(new Random(2), 50, 1));
  private static final SimulatedEconomy SHORT = SimulatedEconomy.of(10);

  private static DsgeEstimation noise(String more) {
    return DsgeEstimation.of(Dsge.parse(NOISE + more), DRAWS);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double rootMeanSquare(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(t -> Math.pow(a[t] - b[t], 2)).sum() / a.length);
  }

  @Test
  void maximumLikelihoodOfANormalSampleIsItsMeanAndDeviation() {
    DsgeFit fit = noise("estimated_params; mu, 1; stderr e, 3; end;").mode();
    double[] y = DRAWS.column("y");
    double[] centre = new double[y.length];
    Arrays.fill(centre, mean(y));
    double deviation = rootMeanSquare(y, centre);
    assertThat(fit.estimate("mu")).isCloseTo(mean(y), within(1e-5));
    assertThat(fit.estimate("stderr e")).isCloseTo(deviation, within(1e-5));
    assertThat(fit.standardDeviation("mu").orElseThrow())
        .isCloseTo(deviation / Math.sqrt(50), within(1e-5));
    assertThat(fit.standardDeviation("stderr e").orElseThrow())
        .isCloseTo(deviation / 10, within(1e-5));
    assertThat(fit.shocks().estimate("e", "2003")).isCloseTo(y[3] - mean(y), within(1e-5));
    assertThat(fit.variables(List.of("y")).estimate("y")).containsExactly(y, within(1e-9));
    assertThat(fit.model().parameters()).containsEntry("mu", fit.estimate("mu"));
    assertThat(fit.logMarginalLikelihood()).isEmpty();
    assertThat(fit.warnings()).isEmpty();
    assertRefused(() -> fit.quantile("mu", 0.5), "no draws");
  }

  @Test
  void laplacesApproximationIsExactForANormalMean() {
    DsgeEstimation estimation =
        noise("").normalPrior("mu", 0.5, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double precision = 50 / 4.0 + 4;
    double centre = 50 / 4.0 * mean(DRAWS.column("y")) / precision;
    // The density of the data is the likelihood times the prior over the posterior, anywhere.
    double posteriorAtZero =
        (Math.log(precision / (2 * Math.PI)) - precision * centre * centre) / 2;
    assertThat(estimation.mode().logMarginalLikelihood().orElseThrow())
        .isCloseTo(
            estimation.logLikelihood() + estimation.logPrior() - posteriorAtZero, within(1e-6));
  }

  @Test
  void aModeOnABoundSaysSo() {
    DsgeFit fit = noise("estimated_params; mu, 2, 1, 5; end;").mode();
    assertThat(fit.estimate("mu")).isCloseTo(1, within(1e-4));
    assertThat(fit.standardDeviation("mu")).isEmpty();
    assertThat(fit.warnings()).singleElement().asString().contains("bound", "mu");
  }

  @Test
  void theFilesEstimationCommandSetsThePresampleAndTheDemeaning() {
    double later = DsgeEstimation.of(Dsge.parse(NOISE), DRAWS.sample("2004..")).logLikelihood();
    assertThat(noise("estimation(presample=4);").logLikelihood()).isCloseTo(later, within(1e-10));
    TimeSeries centred = DRAWS.define(List.of(Map.entry("y", "demean(y)")));
    assertThat(noise("mu = 7; estimation(prefilter=1);").logLikelihood())
        .isCloseTo(DsgeEstimation.of(Dsge.parse(NOISE), centred).logLikelihood(), within(1e-10));
    assertThat(noise("estimation(nobs=9);").smooth().warnings().toString()).contains("nobs");
    assertRefused(() -> noise("estimation(lik_init=2);"), "lik_init");
    assertRefused(() -> noise("estimation(diffuse_filter);"), "diffuse_filter");
    assertRefused(() -> noise("stoch_simul; estimation(loglinear);"), "loglinear");
  }

  @Test
  void theShareAndShapeOfTheErrorsPriorAreSetApart() {
    double both = noise("").errorShare(0.3).errorShape(5).logPrior();
    assertThat(noise("").errorShape(5).errorShare(0.3).logPrior()).isEqualTo(both);
    assertThat(noise("").errorShare(0.3).logPrior()).isNotEqualTo(both);
    assertThat(noise("").errorShape(2).logPrior()).isEqualTo(noise("").errorShare(0.1).logPrior());
  }

  @Test
  void anErrorFixedAtZeroIsNotEstimated() {
    for (DsgeEstimation exact :
        List.of(noise("").measurementError("y", 0), noise("shocks; var y; stderr 0; end;"))) {
      assertThat(exact.errorShare(0.1).parameters()).isEmpty();
      assertThat(exact.errorShare(0.1).logLikelihood()).isEqualTo(noise("").logLikelihood());
      assertRefused(() -> exact.order(2).check(), "'y' is fixed at 0", "hamiltonian");
      assertRefused(() -> exact.sampler(DsgeSampler.SINGLE_SITE).run(), "fixed at 0");
    }
    DsgeEstimation three = SHORT.estimation().order(1).errorShare(0.1);
    assertRefused(
        three.measurementError("y", 0).measurementError("p", 0).measurementError("x", 0)::check,
        "3 variables",
        "2 shocks");
  }

  @Test
  void correlatedErrorsAreAsGoodAsCorrelatedShocks() {
    String model =
        "var y p; varexo a b; model; y = 0.5*y(-1)*0 + a; p = b; end; varobs y p; shocks; %s end;";
    String asShocks = "var a = 2; var b = 2; var a, b = 0.6;";
    String asErrors = "var a = 1; var b = 1; var y = 1; var p = 1; var y, p = 0.6;";
    DsgeEstimation errors = DsgeEstimation.of(Dsge.parse(model.formatted(asErrors)), SHORT.data());
    assertThat(errors.logLikelihood())
        .isCloseTo(
            DsgeEstimation.of(Dsge.parse(model.formatted(asShocks)), SHORT.data()).logLikelihood(),
            within(1e-10));
    assertRefused(() -> errors.order(2).check(), "correlated");
  }

  @Test
  @Tag("long")
  void theDefaultSamplerRecoversASecondOrderEconomy() {
    DsgeFit fit = recovered(DsgeSampler.AUTO, 2_000);
    assertThat(fit.diagnostics().orElseThrow().rHat()).isLessThan(1.15);
  }

  @Test
  @Tag("long")
  void thePapersSamplerRecoversItTooButSaysThatItMixesSlowly() {
    assertThat(recovered(DsgeSampler.SINGLE_SITE, 24_000).warnings().toString())
        .contains("not converged");
  }

  private static DsgeFit recovered(DsgeSampler sampler, long sweeps) {
    SimulatedEconomy truth = SimulatedEconomy.of(120);
    DsgeFit fit =
        truth.estimation().errorShare(0.03).sampler(sampler).chains(8).sweeps(sweeps).run();
    Map.of(
            "rho", SimulatedEconomy.RHO,
            "bend", SimulatedEconomy.BEND,
            "stderr e_x", SimulatedEconomy.SIZE,
            "stderr y", SimulatedEconomy.ERROR,
            "stderr x", SimulatedEconomy.ERROR)
        .forEach(
            (name, value) -> {
              double deviation = fit.standardDeviation(name).orElseThrow();
              assertThat(deviation).as(name).isLessThan(0.08);
              assertThat(fit.estimate(name)).as(name).isCloseTo(value, within(3 * deviation));
            });
    // Knowing nothing would miss by 0.7 and 1, and each observation has an error of 0.2.
    assertThat(rootMeanSquare(fit.shocks().estimate("e_x"), truth.supply())).isLessThan(0.25);
    assertThat(rootMeanSquare(fit.shocks().estimate("e_d"), truth.demand())).isLessThan(0.25);
    DatedBands y = fit.variables(List.of("y"));
    double[] lower = y.quantile("y", 0.05);
    double[] upper = y.quantile("y", 0.95);
    assertThat(
            IntStream.range(0, lower.length)
                .filter(t -> lower[t] < truth.exactY()[t] && truth.exactY()[t] < upper[t])
                .count())
        .isBetween(96L, 118L);
    return fit;
  }

  private static DsgeEstimation brief(DsgeSampler sampler) {
    return SHORT
        .estimation()
        .errorShare(0.1)
        .order(sampler == DsgeSampler.KALMAN ? 1 : 2)
        .sampler(sampler)
        .sweeps(16 * 30)
        .warmUp(16 * 20);
  }

  private static List<Object> everything(DsgeFit fit) {
    DsgeFit.Diagnostics chains = fit.diagnostics().orElseThrow();
    return List.of(
        Arrays.deepToString(fit.draws("rho")),
        Arrays.toString(fit.shocks().estimate("e_d")),
        Arrays.toString(fit.variables(List.of("p")).quantile("p", 0.16)),
        chains.acceptanceRates(),
        chains.unsolved(),
        chains.rHat());
  }

  @ParameterizedTest
  @EnumSource(names = {"KALMAN", "HAMILTONIAN", "SINGLE_SITE"})
  void threadsAndCheckpointsChangeNoBit(DsgeSampler sampler, @TempDir Path folder) {
    DsgeEstimation plain = brief(sampler).backend("scalar");
    DsgeFit whole = plain.threads(1).run();
    assertThat(whole.warnings().toString()).contains("not converged");
    assertThat(everything(plain.seed(2).run())).isNotEqualTo(everything(whole));

    Path file = folder.resolve("chains");
    DsgeEstimation saving = plain.threads(2).checkpoint(file, Duration.ofMillis(1));
    for (String stage : List.of("warming", "running")) {
      DsgeEstimation stopping =
          saving.progress(
              progress -> {
                if (progress.stage().startsWith(stage)) {
                  throw new CancellationException();
                }
              });
      assertThatThrownBy(stopping::run).isInstanceOf(CancellationException.class);
    }
    var searches = new AtomicLong();
    DsgeFit resumed =
        saving.progress(now -> searches.addAndGet(now.stage().contains("mode") ? 1 : 0)).run();
    assertThat(searches).hasValue(0);
    assertThat(everything(resumed)).isEqualTo(everything(whole));
    assertRefused(() -> saving.seed(2).run(), "another job", "the seed");
    assertRefused(() -> saving.normalPrior("bend", 1, -9, 9).run(), "the priors");
  }

  @Test
  @Tag("long") // The vector kernels crawl until they are compiled.
  void theBackEndChangesNoBit() {
    DsgeEstimation estimation = brief(DsgeSampler.HAMILTONIAN);
    List<Object> plain = everything(estimation.backend("scalar").run());
    for (String backend : Fixtures.backends()) {
      assertThat(everything(estimation.backend(backend).run())).isEqualTo(plain);
    }
  }

  @Test
  void refusesWhatHasNoPosterior() {
    DsgeEstimation good = SHORT.estimation();
    assertRefused(() -> good.order(1).check(), "3 variables", "2 shocks");
    assertRefused(good::mode, "second-order");
    assertRefused(() -> good.errorShare(0.1).sampler(DsgeSampler.KALMAN).check(), "first-order");
    assertRefused(() -> good.chains(12), "multiple of 8");
    assertRefused(() -> good.sweeps(100).warmUp(90).check(), "after the warm-up");
    assertRefused(() -> good.measurementError("d", 1), "observed variable");
    assertRefused(() -> good.measurementError("y", 1e160), "overflows");
    assertRefused(
        () -> noise("estimated_params; stderr e, 1e160; end;").smooth(), "line 6", "overflows");
    assertRefused(() -> good.normalPrior("rho", 0.1, 0.7, 1), "rho starts at 0.6");
    assertRefused(() -> good.normalPrior("rhoo", 0.1, 0, 1), "rho");
    assertRefused(() -> noise("estimated_params; mu, 1; end;").check(), "mu", "prior");
    assertRefused(() -> DsgeEstimation.of(Dsge.parse(NOISE), SHORT.data().select("p")), "varobs");
    TimeSeries gapped =
        TimeSeries.of(
            List.of("2001", "2002", "2004"), List.of("y"), new double[][] {{1}, {2}, {3}});
    assertRefused(() -> DsgeEstimation.of(Dsge.parse(NOISE), gapped), "2003");
    assertRefused(() -> autoregression("y(-1) + e; p = u").check(), "unit root");
    assertRefused(() -> autoregression("2*y(-1) + e; p = u").check(), "initial values");
    assertRefused(() -> autoregression("e + u; p = 3*y").check(), "exactly predictable");
  }

  private static DsgeEstimation autoregression(String rest) {
    String text =
        "var y p; varexo e u; model; y = %s; end; shocks; var e = 1; var u = 1; end; varobs y p;";
    return DsgeEstimation.of(Dsge.parse(text.formatted(rest)), SHORT.data());
  }
}
