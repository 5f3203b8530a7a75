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
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Least squares and its dynamics against answers from other programs, which the files name. */
class VarReferenceTest {
  private static final Path SHARED = Path.of("../../shared");

  /** The references' own cross-check agrees to 6e-12 of the largest entry, or 3e-9 for errors. */
  private static final double AGREEMENT = 1e-10;

  private final Batches batches = Batches.create();

  @Test
  void monetaryEstimates() throws IOException {
    JsonNode reference = reference("var-ols.json");
    VarFit fit = monetary().leastSquares();
    assertThat(fit.observations()).isEqualTo(reference.get("T").asInt());
    assertThat(fit.regressors()).hasSize(reference.get("k").asInt());
    List<String> regressors = new ArrayList<>();
    reference
        .at("/coefficients/regressors")
        .forEach(
            name ->
                regressors.add(
                    name.asText().replaceAll("\\.l(\\d+)", "(-$1)").replace("const", "constant")));
    assertMatches(table(fit, regressors, fit::coefficient), reference.at("/coefficients/estimate"));
    assertMatches(
        table(fit, regressors, fit::standardError), reference.at("/coefficients/standard_error"));
    assertMatches(fit.covariance(), reference.get("sigma_dof"));
    assertMatches(
        monetary().covariance(Covariance.ML).leastSquares().covariance(),
        reference.get("sigma_ml"));
    assertThat(fit.logLikelihood())
        .isCloseTo(reference.get("log_likelihood").asDouble(), within(1e-8));
  }

  @Test
  void monetaryResponsesAndVarianceShares() throws IOException {
    JsonNode reference = reference("var-ols.json");
    VarFit fit = monetary().leastSquares();
    Matrices lags = Matrices.of(table(fit, fit.regressors().subList(0, 72), fit::coefficient));
    Matrices impact = batches.cholesky(Matrices.of(fit.covariance()));
    List<Matrices> responses = batches.impulseResponses(lags, impact, 60);
    List<Matrices> shares = batches.varianceDecomposition(lags, impact, 59);
    for (int h : new int[] {0, 1, 6, 12, 24, 60}) {
      assertMatches(responses.get(h).get(0), reference.at("/cholesky_irf/" + h));
    }
    for (int steps : new int[] {1, 12, 24, 60}) {
      assertMatches(shares.get(steps - 1).get(0), reference.at("/fevd/" + steps));
    }
  }

  /** Dividing lag j by c^j divides the roots by c, so stability brackets the largest of them. */
  @Test
  void monetaryLargestRoot() throws IOException {
    double root = reference("var-ols.json").at("/largest_companion_root_moduli/0").asDouble();
    VarFit fit = monetary().leastSquares();
    double[] divisors = {1, root - 1e-8, root + 1e-8};
    double[][][] lags = new double[3][][];
    for (int draw = 0; draw < 3; draw++) {
      lags[draw] = table(fit, fit.regressors().subList(0, 72), fit::coefficient);
      for (int cell = 0; cell < 6 * 72; cell++) {
        lags[draw][cell / 72][cell % 72] /= Math.pow(divisors[draw], cell % 72 / 6 + 1);
      }
    }
    assertThat(batches.isStable(Matrices.of(lags))).containsExactly(false, false, true);
  }

  @Test
  void dailyStocksAndBonds() throws IOException {
    JsonNode reference = reference("stocks-bonds.json").get("var");
    TimeSeries changes =
        TimeSeries.read(SHARED.resolve("data/stocks-bonds-daily.csv"))
            .define(
                List.of(
                    Map.entry("y2", "demean(diff(y2))"), Map.entry("y5", "demean(diff(y5))"),
                    Map.entry("y10", "demean(diff(y10))"),
                        Map.entry("stock", "demean(100 * diff(log(sp500)))")),
                "1983-01-01..2017-12-31");
    VarFit fit = Var.of(changes).lags(1).constant(false).covariance(Covariance.ML).leastSquares();
    assertThat(fit.observations()).isEqualTo(reference.get("residual_count").asInt());
    assertMatches(table(fit, fit.regressors(), fit::coefficient), reference.get("coefficients"));
    assertMatches(fit.covariance(), reference.get("covariance"));
    assertMatches(
        batches.cholesky(Matrices.of(fit.covariance())).get(0), reference.get("cholesky_lower"));
  }

  private static Var monetary() {
    return Var.of(TimeSeries.read(SHARED.resolve("data/monetary-monthly.csv"))).lags(12);
  }

  private static JsonNode reference(String name) throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "the shared reference answers are absent");
    return new ObjectMapper().readTree(SHARED.resolve("reference").resolve(name).toFile());
  }

  private static double[][] table(
      VarFit fit, List<String> regressors, BiFunction<String, String, Double> entry) {
    return fit.variables().stream()
        .map(
            variable ->
                regressors.stream().mapToDouble(name -> entry.apply(variable, name)).toArray())
        .toArray(double[][]::new);
  }

  /** Row by row, since the variables differ in scale. */
  private static void assertMatches(double[][] actual, JsonNode node) {
    double[][] expected = new ObjectMapper().convertValue(node, double[][].class);
    assertThat(actual.length).isEqualTo(expected.length);
    for (int i = 0; i < expected.length; i++) {
      Fixtures.assertClose(new double[][] {actual[i]}, new double[][] {expected[i]}, AGREEMENT);
    }
  }
}
