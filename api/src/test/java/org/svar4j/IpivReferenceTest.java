package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Projection IV against uncertainty.json, from an independent program. The replication's tests have
 * its Monte Carlo.
 */
class IpivReferenceTest {
  private static final Path SHARED = Path.of("../../shared");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> NAMES = List.of("m", "y", "f");

  private JsonNode reference;
  private TimeSeries data;
  private TimeSeries first;
  private TimeSeries second;
  private Var baseline;
  private VarFit model;

  @BeforeEach
  void read() throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "needs the replication material in ../shared");
    reference = JSON.readTree(SHARED.resolve("reference/uncertainty.json").toFile());
    data = TimeSeries.read(SHARED.resolve("data/uncertainty-monthly.csv"));
    first = series("0.94 * crsp_excess_return + 0.06 * small_decile_return");
    second = series("sp500_return");
    baseline = system("macro_uncertainty", "detrend(log_ip)");
    model = baseline.leastSquares();
  }

  /** These are not in the file. They come from a separate NumPy program, with 6 lags. */
  @ParameterizedTest
  @CsvSource({"myf, 6.63", "mfy, 7.47", "ymf, 6.05", "yfm, 4.68", "fmy, 5.70", "fym, 5.23"})
  void theRobustTestRejectsNoOrder(String order, double statistic) {
    HypothesisTest test =
        startingAt(series("macro_uncertainty"), series("fred_md_factor1"))
            .robustRecursiveness(order.split(""));
    assertThat(test.statistic()).isCloseTo(statistic, within(0.005));
    assertThat(test.pValue()).isGreaterThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "/macro_ip, macro_uncertainty, detrend(log_ip)",
    "/macro_ip_not_detrended, macro_uncertainty, log_ip",
    "/macro_employment, macro_uncertainty, detrend(log_employment)",
    "/real_ip, real_uncertainty, detrend(log_ip)"
  })
  void systems(String at, String uncertainty, String activity) {
    model = system(uncertainty, activity).leastSquares();
    IpivFit fit = startingAt(series(uncertainty), series("fred_md_factor1"));
    Draw estimate = fit.estimate();
    assertAgrees(model.covariance(), at + "/covariance");
    assertAgrees(estimate.impact(), at + "/B");
    assertAgrees(fit.correlations().toArray(), at + "/correlations");
    assertThat(reference.requiredAt(at + "/passes").asInt()).isEqualTo(passes(fit));
    for (int h : new int[] {1, 12, 60}) {
      assertAgrees(matrix((v, s) -> estimate.response(v, s, h)), at + "/irf/" + h);
    }
    assertShares(estimate, at + "/fevd");

    DatedBands shocks = estimate.shockSeries();
    double[][] earliest = matrix((date, s) -> shocks.estimate(s)[NAMES.indexOf(date)]);
    assertAgrees(earliest, at + "/first_shocks");
    assertThat(NAMES.stream().map(s -> shocks.datesBeyond(s, s.equals("y") ? -2 : 2).get(0)))
        .containsExactly(value(at + "/largest_adverse_shock", String[].class));
  }

  @Test
  void coefficientsAndTheInfiniteHorizon() {
    List<String> regressors = new ArrayList<>(model.regressors());
    regressors.add(0, regressors.remove(regressors.size() - 1));
    assertAgrees(
        regressors.stream()
            .map(x -> NAMES.stream().mapToDouble(v -> model.coefficient(v, x)).toArray())
            .toArray(double[][]::new),
        "/macro_ip_var_coefficients/value");
    VarianceShares limit = paper().estimate().unconditionalVarianceDecomposition();
    assertAgrees(matrix(limit::estimate), "/macro_ip/fevd/s1200");
  }

  /** Nearest in units of the shocks, which is an orthogonal Procrustes problem. */
  @Test
  void theRotationNearestToThePrintedB() {
    SimpleMatrix any = new SimpleMatrix(paper().estimate().impact());
    SimpleMatrix printed = new SimpleMatrix(value("/macro_ip/paper/B", double[][].class));
    SimpleSVD<SimpleMatrix> svd = any.solve(printed).svd();
    IpivFit fit = startingAt(any.mult(svd.getU()).mult(svd.getV().transpose()).toArray2());
    String at = "/macro_ip_rotation_nearest_to_printed_B";
    assertAgrees(fit.estimate().impact(), at + "/B");
    assertAgrees(fit.correlations().toArray(), at + "/correlations");
    assertShares(fit.estimate(), at + "/fevd");
  }

  @ParameterizedTest
  @CsvSource({
    "paper: U_M and the factor, macro_uncertainty, fred_md_factor1",
    "U_M and the level of ip, macro_uncertainty, detrend(log_ip)",
    "U_M and growth of log_ip, macro_uncertainty, diff(log_ip)",
    "change in U_M and the factor, diff(macro_uncertainty), fred_md_factor1"
  })
  void namedStarts(String name, String uncertainty, String activity) {
    assertStart(startingAt(series(uncertainty), series(activity)), "/named_starts/" + name);
  }

  @Test
  void startingFromTheResiduals() {
    TimeSeries residuals = TimeSeries.of(model.dates(), NAMES, model.residuals());
    assertStart(
        startingAt(residuals.select("m"), residuals.select("y")),
        "/named_starts/VAR residuals of U_M and ip");
  }

  @Test
  void theMostRelevantRotation() {
    String at = "/identification/most_relevant_rotation";
    IpivFit fit = startingAt(value(at + "/B", double[][].class));
    assertStart(fit, "/most_relevant_rotation");
    assertAgrees(relevance(fit), number(at + "/mean_absolute"), at);
    assertAgrees(relevance(paper()), number(at + "/baseline_mean_absolute"), at);
    IpivRange better = fit.range(0, search -> search.maxTries(20_000));
    assertThat(better.rotations()).isLessThan(10);
  }

  @Test
  void choleskyFactorsAreFixedPoints() {
    for (String order : List.of("myf", "mfy", "ymf", "yfm", "fmy", "fym")) {
      Ordering scheme = Scheme.recursive(order.split("")).shocks(NAMES);
      assertThat(move(baseline.pointEstimate().identify(scheme).run().get(0).impact()))
          .isLessThan(1e-12);
    }
  }

  @Test
  void theNinthMomentEquationNeedsAPlus() {
    IpivFit fit = paper();
    SimpleMatrix z1 = new SimpleMatrix(fit.instruments().column("z1"));
    double[] products = new SimpleMatrix(model.residuals()).transpose().mult(z1).getDDRM().data;
    double[] terms = StackedMoments.ninth(new SimpleMatrix(fit.estimate().impact()), products);
    double size = Arrays.stream(terms).map(Math::abs).sum();
    assertThat((terms[0] + terms[1] + terms[2]) / size)
        .isCloseTo(number("/ninth_moment_equation/corrected"), within(1e-6));
    assertThat((-terms[0] + terms[1] + terms[2]) / size)
        .isCloseTo(number("/ninth_moment_equation/as_printed"), within(1e-6));
  }

  /** The reference's counts and extremes are of its own random draws, and so only indicative. */
  @Test
  void equallyRelevantRotations() {
    String at = "/identification/rotations_as_relevant_as_the_baseline";
    Draws rotations = paper().equallyRelevant().maxTries(20_000).run();
    assertThat((double) rotations.size()).isCloseTo(number(at + "/count"), within(80.0));
    assertSpread(list(rotations), at, 0.12, 0.11);
  }

  @Test
  @Tag("long")
  void allRotations() {
    List<Draw> rotations = list(uniform((int) number("/identification/random_rotations")));
    assertSpread(rotations, "/identification/all_rotations", 0.02, 0.015);
    assertThat(rotations.subList(0, 2_000)).allMatch(draw -> move(draw.impact()) < 1e-8);
  }

  @Test
  @Tag("long")
  void whiteNoiseStarts() {
    String at = "/identification/white_noise_starts";
    var random = new Random(1);
    List<IpivFit> fits =
        Stream.generate(() -> Fixtures.normal(random, model.observations(), 2))
            .limit((long) number(at + "/count"))
            .map(rows -> TimeSeries.of(model.dates().get(0), List.of("a", "b"), rows))
            .map(noise -> startingAt(noise.select("a"), noise.select("b")))
            .toList();
    assertThat(fits.subList(0, 20)).allMatch(fit -> passes(fit) == number(at + "/most_passes"));
    assertSpread(fits.stream().map(IpivFit::estimate).toList(), at, 0.2, 0.012);
  }

  private Draws uniform(int count) {
    Restrictions signs = Restrictions.parse("irf(m, m) > 0", "irf(y, y) > 0", "irf(f, f) > 0");
    return baseline.pointEstimate().identify(signs).draws(count).run();
  }

  private static List<Draw> list(Draws draws) {
    return IntStream.range(0, (int) draws.size()).mapToObj(draws::get).toList();
  }

  /** Compares extremes, those of B in units of each residual's standard deviation. */
  private void assertSpread(List<Draw> draws, String at, double ends, double share) {
    for (int i = 0; i < 3; i++) {
      int shock = i;
      for (int j = 0; j < 3; j++) {
        int row = j;
        var impacts = draws.stream().mapToDouble(d -> d.impact()[row][shock]).summaryStatistics();
        var near = within(ends * Math.sqrt(model.covariance()[row][row]));
        assertThat(impacts.getMin()).isCloseTo(number(at + "/B_min/" + row + "/" + shock), near);
        assertThat(impacts.getMax()).isCloseTo(number(at + "/B_max/" + row + "/" + shock), near);
      }
      var shares = draws.stream().mapToDouble(d -> activityShares(d)[shock]).summaryStatistics();
      assertThat(shares.getMin()).isCloseTo(number(at + "/ip_fevd_s12_min/" + shock), within(ends));
      assertThat(shares.getMax()).isCloseTo(number(at + "/ip_fevd_s12_max/" + shock), within(ends));
    }
    assertThat(draws.stream().filter(d -> d.impact()[1][0] > 0).count() / (double) draws.size())
        .isCloseTo(number(at + "/share_with_B_YM_positive"), within(share));
  }

  private void assertStart(IpivFit fit, String at) {
    assertAgrees(fit.estimate().impact(), "/identification" + at + "/B");
    assertAgrees(fit.correlations().toArray(), "/identification" + at + "/correlations");
    assertAgrees(activityShares(fit.estimate()), "/identification" + at + "/ip_fevd_s12");
  }

  private void assertShares(Draw estimate, String at) {
    for (int h : new int[] {0, 1, 12, 1200}) {
      assertAgrees(
          matrix((v, s) -> estimate.varianceShare(v, s, h)), at + (h == 0 ? "/impact" : "/s" + h));
    }
    assertAgrees(matrix(estimate.peakVarianceShares(1200)::estimate), at + "/max");
  }

  /** Counts the paper's passes, the last being the first that leaves the shocks where they were. */
  private int passes(IpivFit fit) {
    int passes = 2;
    for (double[][] b = fit.estimate().impact(); move(b) > 1e-9 && passes < 10; passes++) {
      b = startingAt(b).estimate().impact();
    }
    return passes;
  }

  private double move(double[][] impact) {
    SimpleMatrix before = new SimpleMatrix(impact);
    return before.minus(new SimpleMatrix(startingAt(impact).estimate().impact())).normF()
        / before.normF();
  }

  private IpivFit paper() {
    return startingAt(series("macro_uncertainty"), series("fred_md_factor1"));
  }

  private IpivFit startingAt(TimeSeries uncertainty, TimeSeries activity) {
    return Ipiv.of(first, second, uncertainty, activity).fit(model);
  }

  private IpivFit startingAt(double[][] impact) {
    return IpivTest.startingFrom(impact, model, first, second).significance(1).fit(model);
  }

  private Var system(String uncertainty, String activity) {
    return Var.of(
            data.define(
                List.of(
                    Map.entry("m", uncertainty),
                    Map.entry("y", activity),
                    Map.entry("f", "financial_uncertainty"))))
        .lags(6)
        .covariance(Covariance.ML);
  }

  private TimeSeries series(String formula) {
    return data.define(List.of(Map.entry(formula, formula)));
  }

  private static double relevance(IpivFit fit) {
    return Arrays.stream(fit.correlations().toArray()).map(Math::abs).average().orElseThrow();
  }

  private static double[] activityShares(Draw draw) {
    return NAMES.stream().mapToDouble(shock -> draw.varianceShare("y", shock, 12)).toArray();
  }

  private static double[][] matrix(ToDoubleBiFunction<String, String> cell) {
    return NAMES.stream()
        .map(row -> NAMES.stream().mapToDouble(column -> cell.applyAsDouble(row, column)).toArray())
        .toArray(double[][]::new);
  }

  private <T> T value(String pointer, Class<T> type) {
    return JSON.convertValue(reference.requiredAt(pointer), type);
  }

  private double number(String pointer) {
    return value(pointer, Double.class);
  }

  private void assertAgrees(double[][] actual, String pointer) {
    assertThat(actual.length).isEqualTo(reference.requiredAt(pointer).size());
    IntStream.range(0, actual.length).forEach(i -> assertAgrees(actual[i], pointer + "/" + i));
  }

  private void assertAgrees(double[] actual, String pointer) {
    double[] expected = value(pointer, double[].class);
    assertThat(actual).hasSameSizeAs(expected);
    IntStream.range(0, actual.length).forEach(i -> assertAgrees(actual[i], expected[i], pointer));
  }

  /** To the reference's 1e-6, relative. Its exact zeros are stored as rounding, below 1e-17. */
  private static void assertAgrees(double actual, double expected, String what) {
    double tolerance = Math.abs(expected) < 1e-17 ? 1e-14 : 1e-6 * Math.abs(expected);
    assertThat(actual).as(what).isCloseTo(expected, within(tolerance));
  }
}
