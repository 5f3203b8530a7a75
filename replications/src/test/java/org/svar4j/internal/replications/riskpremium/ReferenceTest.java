package org.svar4j.internal.replications.riskpremium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.Draw;
import org.svar4j.NoisyDiscountFactor;
import org.svar4j.Objective;
import org.svar4j.Optimum;
import org.svar4j.RegressionFit;
import org.svar4j.Scheme;
import org.svar4j.TimeSeries;
import org.svar4j.TwoPassFit;
import org.svar4j.TwoPassRegression;

/** Every computed value of risk-premium.json, at the tolerances that it states. */
class ReferenceTest {
  private static final Path SHARED = Path.of("../../shared");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String SAMPLE = "1963Q3..2015Q3";
  private static final String RECESSION = "2008Q1..2009Q4";

  private static final double CLOSED_FORM = 1e-6;
  private static final double OBJECTIVE = 1e-7;

  /** Relative to the vector's norm. It also bounds what is computed from such a vector. */
  private static final double OPTIMISED = 1e-4;

  private JsonNode reference;
  private Model model;
  private RealMatrix factor;

  @BeforeEach
  void read() throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "needs the replication material in ../shared");
    reference = JSON.readTree(SHARED.resolve("reference/risk-premium.json").toFile());
    Path data = SHARED.resolve("data");
    model =
        new Model(
            TimeSeries.read(data.resolve(RiskPremium.QUARTERLY)).sample(SAMPLE),
            TimeSeries.read(data.resolve(RiskPremium.PORTFOLIOS)),
            2);
    factor = MatrixUtils.createRealMatrix(model.estimate(Scheme.recursive()).impact());
  }

  @Test
  void reducedForm() {
    Draw estimate = model.estimate(Scheme.recursive());
    assertAgrees(
        byVariable(name -> estimate.coefficient(name, "constant")), "/var/constant", CLOSED_FORM);
    for (int i = 0; i < 6; i++) {
      assertAgrees(estimate.lagMatrix(1)[i], "/var/lag_matrices/0/" + i, CLOSED_FORM);
      assertAgrees(estimate.lagMatrix(2)[i], "/var/lag_matrices/1/" + i, CLOSED_FORM);
      assertAgrees(estimate.covariance()[i], "/var/covariance/" + i, CLOSED_FORM);
      assertAgrees(factor.getRow(i), "/var/cholesky/" + i, CLOSED_FORM);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/lambda_ff55", "/lambda_ff25"})
  void lambdaShock(String entry) {
    TimeSeries assets = entry.endsWith("55") ? model.portfolios() : model.sizeAndValue();
    Objective pricing = Objective.pricing(Model.LAMBDA, assets);
    assertShock(entry, Model.LAMBDA, CLOSED_FORM, pricing);
    Optimum found = model.best(pricing);
    assertNear(found.value(), entry + "/one_factor/r2", CLOSED_FORM);
    assertNear(
        Model.correlation(found.shockSeries(), model.rateShock()),
        entry + "/correlation_with_cholesky_fedfunds_shock",
        CLOSED_FORM);
    Map<String, TwoPassRegression> rows = CrossSections.regressions(model, assets);
    assertThat(rows).hasSize(5);
    rows.forEach(
        (name, regression) -> {
          String at = entry + "/" + name;
          TwoPassFit plain = regression.fit();
          TwoPassFit shanken = regression.shanken(true).fit();
          List<String> listed = plain.regressors().subList(0, vector(at + "/price").length);
          assertAgrees(each(listed, j -> plain.price(j).estimate()), at + "/price", CLOSED_FORM);
          assertAgrees(
              each(listed, j -> plain.price(j).standardError()), at + "/se_ols", CLOSED_FORM);
          assertAgrees(
              each(listed, j -> shanken.price(j).standardError()), at + "/se_shanken", CLOSED_FORM);
          assertNear(plain.rSquared(), at + "/r2", CLOSED_FORM);
          for (String other : plain.regressors().stream().skip(listed.size()).toList()) {
            assertThat(plain.price(other).estimate()).isCloseTo(0, within(1e-9));
          }
        });
  }

  @Test
  void lambdaShocksOfTheTwoSets() {
    TimeSeries narrow = model.best(Objective.pricing("narrow", model.sizeAndValue())).shockSeries();
    assertNear(withLambda(narrow), "/lambda_ff55_ff25_correlation/value", CLOSED_FORM);
  }

  @Test
  void largestPriceIsAnotherShock() {
    TwoPassRegression regression = TwoPassRegression.of(model.portfolios()).constant(false);
    var cholesky = model.estimate(Scheme.recursive()).shockSeries();
    List<String> names = cholesky.names();
    double[][] columns = names.stream().map(cholesky::estimate).toArray(double[][]::new);
    TwoPassFit all = regression.on(Model.series(cholesky.dates(), names, columns)).fit();
    RealMatrix betas =
        MatrixUtils.createRealMatrix(
            all.assets().stream()
                .map(asset -> each(names, name -> all.beta(asset, name).estimate()))
                .toArray(double[][]::new));
    RealMatrix byImpact = betas.multiply(MatrixUtils.inverse(factor));
    RealVector means = new ArrayRealVector(each(all.assets(), all::meanReturn));
    Objective price =
        Objective.of(
            "dear",
            draw -> {
              RealVector own =
                  byImpact.operate(MatrixUtils.createRealMatrix(draw.impact()).getColumnVector(0));
              return own.dotProduct(means) / own.dotProduct(own);
            });
    Optimum found = model.var().pointEstimate().optimum(Scheme.optimal(price).starts(16));
    String at = "/wrong_objective_largest_one_factor_price";
    assertNear(found.value(), at + "/price", OBJECTIVE);
    assertAgrees(
        new double[] {regression.on(found.shockSeries()).fit().rSquared()}, at + "/r2", OPTIMISED);
    assertNear(withLambda(found.shockSeries()), at + "/correlation_with_lambda_shock", OPTIMISED);
  }

  @Test
  void gammaShock() {
    assertShock("/gamma", Model.GAMMA, OPTIMISED, model.gamma());
    int starts = reference.requiredAt("/gamma/random_starts").asInt();
    List<Optimum> optima =
        model.var().pointEstimate().optima(Scheme.optimal(model.gamma()).starts(starts)).get(0);
    assertThat(optima).hasSize(reference.requiredAt("/gamma/distinct_local_optima").asInt());
    Optimum found = optima.get(0);
    assertNear(found.value(), "/gamma/objective", OBJECTIVE);
    assertNear(found.value(), "/gamma/local_optima/0/objective", OBJECTIVE);
    assertNear(found.starts(), "/gamma/local_optima/0/starts", 0);
    assertAgrees(direction(found.impact(Model.GAMMA)), "/gamma/local_optima/0/q", OPTIMISED);
    // That figure depends on another program's random directions, so it is only a bound.
    assertThat(found.value()).isGreaterThan(vector("/gamma/best_of_10000_random_directions")[0]);
    assertNear(withLambda(found.shockSeries()), "/gamma/correlation_with_lambda_shock", OPTIMISED);
    assertNear(
        Model.correlation(
            found.paths(Model.GAMMA).select("term_spread"), model.columns().select("term_spread")),
        "/gamma/term_spread_correlation_with_counterfactual/value",
        OPTIMISED);
  }

  @Test
  void tableOne() {
    Map<String, TimeSeries> models = Predictions.predictors(model, model.best(model.gamma()));
    assertThat(models).containsOnlyKeys("a", "b", "c", "d");
    models.forEach(
        (name, predictors) -> {
          String at = "/table1/model_" + name;
          double tolerance = List.of("a", "b").contains(name) ? CLOSED_FORM : OPTIMISED;
          List<RegressionFit> fits =
              IntStream.rangeClosed(1, 8)
                  .mapToObj(h -> Predictions.fit(model, predictors, h))
                  .toList();
          assertAgrees(each(fits, RegressionFit::adjustedRSquared), at + "/adjusted_r2", tolerance);
          for (int j = 0; j < predictors.names().size(); j++) {
            String x = predictors.names().get(j);
            assertAgrees(
                each(fits, f -> f.coefficient(x).estimate()), at + "/slope/" + j, tolerance);
            assertAgrees(each(fits, f -> f.coefficient(x).tStatistic()), at + "/t/" + j, tolerance);
          }
        });
  }

  @Test
  void lambdaFirst() {
    Objective[] inTurn = {model.lambda(), model.gamma()};
    assertShock("/lambda_ff55", Model.LAMBDA, CLOSED_FORM, inTurn);
    assertShock("/joint_lambda_first/gamma", Model.GAMMA, OPTIMISED, inTurn);
    List<Optimum> optima = model.optima(inTurn);
    assertNear(optima.get(0).value(), "/joint_lambda_first/forecast_r2", OBJECTIVE);
    assertNear(optima.size(), "/joint_lambda_first/distinct_local_optima", 0);
  }

  @Test
  void sumOfBothFits() {
    Objective sum = model.lambda().plus(model.gamma());
    assertShock("/joint_sum_of_r2/lambda", Model.LAMBDA, OPTIMISED, sum);
    assertShock("/joint_sum_of_r2/gamma", Model.GAMMA, OPTIMISED, sum);
    Optimum found = model.best(sum);
    assertNear(found.value(Model.LAMBDA), "/joint_sum_of_r2/pricing_r2", OBJECTIVE);
    assertNear(found.value(Model.GAMMA), "/joint_sum_of_r2/forecast_r2", OBJECTIVE);
  }

  @ParameterizedTest
  @CsvSource({"/recession_quarterly_growth, 1", "/recession_annual_growth, 4"})
  void recessionShock(String entry, int quarters) {
    Objective objective = Model.recession(RECESSION, quarters);
    assertShock(entry, Model.RECESSION, OPTIMISED, objective);
    List<Optimum> optima = model.optima(objective);
    assertThat(optima).hasSize(reference.requiredAt(entry + "/local_optima").size());
    Optimum found = optima.get(0);
    RealVector actual = growth(model.variables(), quarters);
    double without = actual.getDistance(growth(found.paths(), quarters));
    double with = actual.getDistance(growth(found.paths(Model.RECESSION), quarters));
    assertNear(without, entry + "/distance_with_no_shock", CLOSED_FORM);
    assertNear(with, entry + "/distance", OBJECTIVE);
    assertNear(
        without * Math.sqrt(1 - found.value()), entry + "/local_optima/0/distance", OBJECTIVE);
    assertNear(found.starts(), entry + "/local_optima/0/starts", 0);
    assertNear(
        withLambda(found.shockSeries()), entry + "/correlation_with_lambda_shock", OPTIMISED);
    assertNear(
        Model.correlation(found.shockSeries(), model.best(model.gamma()).shockSeries()),
        entry + "/correlation_with_gamma_shock",
        OPTIMISED);
  }

  /** An independent simulation gave 0.84, and 0.22, 0.70 and 0.84, each with its own error. */
  @Test
  void noisyDiscountFactor() {
    var found = NoisyDiscountFactor.simulate(model.portfolios().sample(SAMPLE), 20_000, 1);
    assertThat(found.correlation(0.75, 0.5)).isCloseTo(0.84, within(0.01));
    assertThat(found.rSquared(0.75, 0.1)).isCloseTo(0.22, within(0.05));
    assertThat(found.rSquared(0.75, 0.5)).isCloseTo(0.70, within(0.015));
    assertThat(found.rSquared(0.75, 0.9)).isCloseTo(0.84, within(0.01));
  }

  private void assertShock(String entry, String shock, double tolerance, Objective... objectives) {
    Draw estimate = model.estimate(Scheme.optimal(objectives));
    double[] impact = byVariable(name -> estimate.response(name, shock, 0));
    assertAgrees(impact, entry + "/impact", tolerance);
    assertAgrees(direction(impact), entry + "/q", tolerance);
    assertAgrees(
        Arrays.copyOf(estimate.shockSeries().estimate(shock), 4),
        entry + "/first_shocks",
        tolerance);
    for (int h : new int[] {1, 4, 12, 32}) {
      assertAgrees(
          byVariable(name -> estimate.response(name, shock, h)), entry + "/irf/" + h, tolerance);
    }
    for (String name : List.of("consumption", "fedfunds")) {
      assertAgrees(
          each(
              List.of(1, 2, 3, 4, 8, 16, 32),
              h -> 100 * estimate.varianceShare(name, shock, h - 1)),
          entry + "/fevd/" + name,
          tolerance);
    }
  }

  private static RealVector growth(TimeSeries path, int quarters) {
    String formula = "consumption - lag(consumption, " + quarters + ")";
    return new ArrayRealVector(
        path.define(List.of(Map.entry("g", formula)), RECESSION).column("g"));
  }

  private double withLambda(TimeSeries shock) {
    return Model.correlation(shock, model.best(model.lambda()).shockSeries());
  }

  private double[] direction(double[] impact) {
    return MatrixUtils.inverse(factor).operate(impact);
  }

  private double[] byVariable(ToDoubleFunction<String> value) {
    return each(model.variables().names(), value);
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  private double[] vector(String pointer) {
    JsonNode node = reference.requiredAt(pointer);
    return node.isArray()
        ? JSON.convertValue(node, double[].class)
        : new double[] {node.asDouble()};
  }

  private void assertNear(double actual, String pointer, double tolerance) {
    assertThat(actual).as(pointer).isCloseTo(vector(pointer)[0], within(tolerance));
  }

  /**
   * A closed form is held to its tolerance in each element, and any vector relative to its norm.
   */
  private void assertAgrees(double[] actual, String pointer, double tolerance) {
    RealVector expected = new ArrayRealVector(vector(pointer));
    assertThat(expected.getDistance(new ArrayRealVector(actual)))
        .as(pointer)
        .isLessThan(tolerance * expected.getNorm());
    if (tolerance == CLOSED_FORM) {
      assertThat(actual).as(pointer).containsExactly(expected.toArray(), within(tolerance));
    }
  }
}
