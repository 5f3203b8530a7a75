package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class VarTest {
  private static final List<String> EXOGENOUS = List.of("oil", "tax");
  private static final double[][] LOADINGS = {{0.7, 0}, {-0.4, 1.5}, {0.2, -0.9}};

  private final Random random = new Random(4);

  @Test
  void recoversTheModelThatMadeTheData() {
    double[][] outside = Fixtures.normal(random, 30_000, 2);
    VarFit fit =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, drivenBy(outside)))
            .lags(3)
            .exogenous(TimeSeries.of(EXOGENOUS, outside))
            .leastSquares();
    assertThat(fit.regressors())
        .containsExactly(
            "y(-1)",
            "p(-1)",
            "r(-1)",
            "y(-2)",
            "p(-2)",
            "r(-2)",
            "y(-3)",
            "p(-3)",
            "r(-3)",
            "constant",
            "oil",
            "tax");
    for (int i = 0; i < 3; i++) {
      String variable = Fixtures.VARIABLES.get(i);
      double[] truth =
          Stream.of(
                  Fixtures.LAGS[0][i],
                  Fixtures.LAGS[1][i],
                  new double[] {0, 0, 0, Fixtures.CONSTANTS[i]},
                  LOADINGS[i])
              .flatMapToDouble(Arrays::stream)
              .toArray();
      for (int j = 0; j < truth.length; j++) {
        double error = fit.standardError(variable, fit.regressors().get(j));
        assertThat(error).isLessThan(0.04);
        assertThat(fit.coefficient(variable, fit.regressors().get(j)))
            .isCloseTo(truth[j], within(4 * error));
      }
    }
    Fixtures.assertClose(
        Batches.create().cholesky(Matrices.of(fit.covariance())).get(0),
        Fixtures.IMPACT,
        4 / Math.sqrt(30_000));
  }

  @Test
  void unrestrictedDrawsHaveThePosteriorsMoments() {
    double[][] outside = Fixtures.normal(random, 40, 2);
    Var model =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, drivenBy(outside)))
            .lags(2)
            .exogenous(TimeSeries.of(EXOGENOUS, outside));
    VarFit fit = model.leastSquares();
    int size = 20_000;
    Draws draws =
        model
            .posterior(Prior.flat())
            .identify(Restrictions.parse().shocks(List.of("a")))
            .backend("scalar")
            .draws(size)
            .run();
    double degrees = 38 - 9;
    double inflation = degrees / (degrees - 3 - 1);
    for (String regressor : List.of("y(-1)", "r(-2)", "constant", "tax")) {
      ToDoubleFunction<Draw> standardised =
          draw ->
              (draw.coefficient("p", regressor) - fit.coefficient("p", regressor))
                  / fit.standardError("p", regressor)
                  / Math.sqrt(inflation);
      assertThat(draws.summarize(standardised).mean()).isCloseTo(0, within(4 / Math.sqrt(size)));
      assertThat(draws.summarize(draw -> Math.pow(standardised.applyAsDouble(draw), 2)).mean())
          .isCloseTo(1, within(4 * Math.sqrt(2.3 / size)));
    }
    assertThat(
            draws.summarize(draw -> draw.covariance()[2][2]).mean()
                / fit.covariance()[2][2]
                / inflation)
        .isCloseTo(1, within(4 * Math.sqrt(2 / (degrees - 3 - 3) / size)));
  }

  @Test
  void exogenousSeriesAreMatchedByDateAndNeedNotCoverTheLags() {
    double[][] outside = Fixtures.normal(random, 60, 2);
    double[][] rows = drivenBy(outside);
    double[][] expected =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, Arrays.copyOfRange(rows, 8, 48)))
            .lags(2)
            .exogenous(TimeSeries.of(EXOGENOUS, Arrays.copyOfRange(outside, 8, 48)))
            .leastSquares()
            .residuals();
    Var dated =
        Var.of(TimeSeries.of("1990Q1", Fixtures.VARIABLES, rows).sample("1992Q1..2001Q4")).lags(2);
    VarFit longer = dated.exogenous(TimeSeries.of("1990Q1", EXOGENOUS, outside)).leastSquares();
    assertThat(longer.residuals()).isDeepEqualTo(expected);
    assertThat(longer.dates()).hasSize(38).startsWith("1992Q3").endsWith("2001Q4");
    TimeSeries justEnough = TimeSeries.of("1992Q3", EXOGENOUS, Arrays.copyOfRange(outside, 10, 48));
    assertThat(dated.exogenous(justEnough).leastSquares().residuals()).isDeepEqualTo(expected);

    Var undated = Var.of(TimeSeries.of(Fixtures.VARIABLES, rows).sample("9..48")).lags(2);
    assertThat(undated.exogenous(TimeSeries.of(EXOGENOUS, outside)).leastSquares().residuals())
        .isDeepEqualTo(expected);
  }

  @Test
  void incompleteRowsAtOpenEndsAreDroppedWithoutShiftingTheExogenousSeries() {
    double[][] outside = Fixtures.normal(random, 40, 2);
    double[][] rows = drivenBy(outside);
    VarFit expected =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, Arrays.copyOfRange(rows, 3, 39)))
            .lags(1)
            .exogenous(TimeSeries.of(EXOGENOUS, Arrays.copyOfRange(outside, 3, 39)))
            .leastSquares();
    rows[2][1] = Double.NaN;
    rows[1][1] = Double.NaN;
    rows[0][0] = Double.NaN;
    rows[39][2] = Double.NaN;
    VarFit actual =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, rows))
            .lags(1)
            .exogenous(TimeSeries.of(EXOGENOUS, outside))
            .leastSquares();
    assertThat(actual.residuals()).isDeepEqualTo(expected.residuals());
    assertThat(actual.dates()).startsWith("5").endsWith("39");
  }

  @Test
  void aConstantExogenousSeriesCanStandInForTheConstant() {
    Var model = Var.of(TimeSeries.of(Fixtures.VARIABLES, Fixtures.normal(random, 30, 3))).lags(2);
    double[][] twos = Stream.generate(() -> new double[] {2}).limit(30).toArray(double[][]::new);
    VarFit fit =
        model.constant(false).exogenous(TimeSeries.of(List.of("two"), twos)).leastSquares();
    assertThat(2 * fit.coefficient("r", "two"))
        .isCloseTo(model.leastSquares().coefficient("r", "constant"), within(1e-14));
  }

  private double[][] drivenBy(double[][] outside) {
    return Fixtures.simulate(
        CommonOps_DDRM.multTransB(new DMatrixRMaj(outside), new DMatrixRMaj(LOADINGS), null)
            .get2DData(),
        random);
  }
}
