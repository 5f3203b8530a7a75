package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The size of the tests and the coverage of bands, on samples as long as the paper's. */
class IpivCalibrationTest {
  private static final int DATES = 653;
  private static final int[] HORIZONS = {0, 1, 6};

  /** These give correlations of about 0.4 and 0.1. The paper's are 0.07 to 0.17. */
  private static final double STRONG = 0.5;

  private static final double WEAK = 0.1;

  private static final UnaryOperator<Ipiv> GIVEN_SHOCKS = ipiv -> ipiv.errorsGivenShocks(true);

  @Test
  void theWaldTestHasItsSizeAndPower() {
    assertThat(rejections(Fixtures.IMPACT, STRONG, 150, ipiv -> ipiv)).isBetween(0.01, 0.11);
    assertThat(rejections(IpivEconomy.SIMULTANEOUS, STRONG, 10, ipiv -> ipiv)).isEqualTo(1);
    assertThat(rejections(Fixtures.IMPACT, STRONG, 20, GIVEN_SHOCKS)).isGreaterThan(0.8);
  }

  @Test
  void theRobustTestKeepsItsSizeWithWeakInstruments() {
    assertThat(robustRejections(Fixtures.IMPACT, WEAK, 300)).isBetween(0.02, 0.1);
    assertThat(rejections(Fixtures.IMPACT, WEAK, 300, ipiv -> ipiv)).isGreaterThan(0.12);
    assertThat(robustRejections(IpivEconomy.SIMULTANEOUS, STRONG, 10)).isEqualTo(1);
  }

  /** Prints the robust test's figures for docs/ipiv.md. */
  @Test
  @Tag("long")
  void robustSizeAndPowerAtLength() {
    for (double loading : new double[] {STRONG, WEAK}) {
      double size = robustRejections(Fixtures.IMPACT, loading, 4_000);
      double power = robustRejections(IpivEconomy.SIMULTANEOUS, loading, 1_000);
      System.out.printf(Locale.ROOT, "robust, %.1f: size %.3f, power %.3f%n", loading, size, power);
      assertThat(size).isBetween(0.04, 0.08);
      assertThat(power).isGreaterThan(loading == STRONG ? 0.99 : 0.4);
    }
  }

  @Test
  void bandsCover() {
    assertThat(coverage(STRONG, 40, 200, ipiv -> ipiv)[0]).isBetween(0.84, 0.95);
  }

  /** Prints the table of docs/ipiv.md. */
  @Test
  @Tag("long")
  void sizeAndCoverageAtLength() {
    double[] strong = row("strong, given the start", STRONG, ipiv -> ipiv);
    assertThat(strong[0]).isBetween(0.04, 0.07);
    assertThat(strong[1]).isBetween(0.88, 0.92);
    assertThat(strong[2]).isBetween(0.87, 0.93);
    assertThat(row("weak, given the start", WEAK, ipiv -> ipiv)[1]).isBetween(0.75, 0.95);
    assertThat(row("strong, given the shocks", STRONG, GIVEN_SHOCKS)[1]).isLessThan(0.8);
    assertThat(row("weak, given the shocks", WEAK, GIVEN_SHOCKS)[0]).isGreaterThan(0.9);
  }

  private static double[] row(String name, double loading, UnaryOperator<Ipiv> setting) {
    double size = rejections(Fixtures.IMPACT, loading, 4_000, setting);
    double[] covered = coverage(loading, 1_000, 1_000, setting);
    System.out.printf(
        Locale.ROOT,
        "%s: size %.3f, responses %.3f, shares %.3f%n",
        name,
        size,
        covered[0],
        covered[1]);
    return new double[] {size, covered[0], covered[1]};
  }

  private static IpivFit fit(IpivEconomy economy, Random random, UnaryOperator<Ipiv> setting) {
    TimeSeries data = economy.simulate(DATES, random);
    return setting.apply(IpivEconomy.method(data).significance(1)).fit(IpivEconomy.model(data));
  }

  private static double rejections(
      double[][] impact, double loading, int samples, UnaryOperator<Ipiv> setting) {
    return rejections(impact, loading, samples, setting, fit -> fit.recursiveness("m", "y", "f"));
  }

  /** Returns how often a test rejects at 5%. */
  private static double rejections(
      double[][] impact,
      double loading,
      int samples,
      UnaryOperator<Ipiv> setting,
      Function<IpivFit, HypothesisTest> test) {
    var economy = new IpivEconomy(impact, loading);
    var random = new Random(1);
    double rejected = 0;
    for (int i = 0; i < samples; i++) {
      rejected += test.apply(fit(economy, random, setting)).pValue() < 0.05 ? 1 : 0;
    }
    return rejected / samples;
  }

  private static double robustRejections(double[][] impact, double loading, int samples) {
    return rejections(
        impact, loading, samples, ipiv -> ipiv, fit -> fit.robustRecursiveness("m", "y", "f"));
  }

  /** Returns how often 90% bands hold the true responses, and the true variance shares. */
  private static double[] coverage(
      double loading, int samples, int draws, UnaryOperator<Ipiv> setting) {
    var economy = new IpivEconomy(IpivEconomy.SIMULTANEOUS, loading);
    var random = new Random(2);
    double[] covered = new double[2];
    for (int i = 0; i < samples; i++) {
      Draws run = fit(economy, random, setting).krinskyRobb().draws(draws).seed(i).threads(1).run();
      Bands responses = run.impulseResponses(6);
      Bands shares = run.varianceDecomposition(6);
      for (int h : HORIZONS) {
        covered[0] += coveredShare(responses, h, response(h)) / HORIZONS.length / samples;
        covered[1] += coveredShare(shares, h, shares(h)) / HORIZONS.length / samples;
      }
    }
    return covered;
  }

  private static double coveredShare(Bands bands, int horizon, SimpleMatrix truth) {
    double count = 0;
    for (int i = 0; i < 9; i++) {
      String variable = IpivEconomy.VARIABLES.get(i / 3);
      String shock = IpivEconomy.VARIABLES.get(i % 3);
      boolean inside =
          bands.quantile(variable, shock, horizon, 0.05) <= truth.get(i)
              && truth.get(i) <= bands.quantile(variable, shock, horizon, 0.95);
      count += inside ? 1 : 0;
    }
    return count / 9;
  }

  private static SimpleMatrix response(int horizon) {
    return horizon == 0
        ? new SimpleMatrix(IpivEconomy.SIMULTANEOUS)
        : new SimpleMatrix(IpivEconomy.LAG).mult(response(horizon - 1));
  }

  private static SimpleMatrix shares(int horizon) {
    SimpleMatrix squares = new SimpleMatrix(3, 3);
    for (int h = 0; h <= horizon; h++) {
      squares = squares.plus(response(h).elementPower(2));
    }
    return squares.elementDiv(squares.mult(SimpleMatrix.ones(3, 3)));
  }
}
