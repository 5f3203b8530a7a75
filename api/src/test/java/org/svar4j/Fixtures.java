package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Small models and assertions that several tests use. */
final class Fixtures {
  static final List<String> VARIABLES = List.of("y", "p", "r");
  static final double[][][] LAGS = {
    {{0.5, 0.1, -0.2}, {0.2, 0.4, 0}, {0.1, 0.3, 0.6}},
    {{0.1, 0, 0.1}, {-0.1, 0.2, 0}, {0, -0.2, 0.1}}
  };
  static final double[][] IMPACT = {{1, 0, 0}, {0.3, 0.8, 0}, {-0.2, 0.4, 1.2}};
  static final double[] CONSTANTS = {1, -0.5, 2};

  private Fixtures() {}

  /** Simulates the VAR above, adding a row of {@code shifts} at each date. */
  static double[][] simulate(double[][] shifts, Random random) {
    double[][] rows = new double[shifts.length][3];
    for (int t = 2; t < rows.length; t++) {
      double[] shocks = normal(random, 1, 3)[0];
      for (int i = 0; i < 3; i++) {
        rows[t][i] = CONSTANTS[i] + shifts[t][i];
        for (int j = 0; j < 3; j++) {
          rows[t][i] +=
              LAGS[0][i][j] * rows[t - 1][j]
                  + LAGS[1][i][j] * rows[t - 2][j]
                  + IMPACT[i][j] * shocks[j];
        }
      }
    }
    return rows;
  }

  /** Returns a posterior from so few dates that the restrictions also move the reduced form. */
  static ReducedForm widePosterior() {
    return Var.of(TimeSeries.of(VARIABLES, shortSample())).lags(2).posterior(Prior.flat());
  }

  static double[][] shortSample() {
    return simulate(new double[28][3], new Random(1));
  }

  /** Returns equally likely models of y and p, with unit variances and these correlations. */
  static ReducedForm correlated(double... correlations) {
    double[][][] covariances =
        Arrays.stream(correlations)
            .mapToObj(c -> new double[][] {{1, c}, {c, 1}})
            .toArray(double[][][]::new);
    return ReducedForm.of(
        List.of("y", "p"),
        Matrices.of(new double[4 * correlations.length], 2, 2),
        Matrices.of(covariances));
  }

  static double[][] normal(Random random, int rows, int columns) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  static List<String> backends() {
    return BackendStatus.all().stream()
        .filter(BackendStatus::isAvailable)
        .map(BackendStatus::name)
        .toList();
  }

  /** Bounds each element's error by a share of the largest expected element. */
  static void assertClose(double[][] actual, double[][] expected, double share) {
    double largest =
        Arrays.stream(expected).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    assertThat(actual.length).isEqualTo(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).containsExactly(expected[i], within(share * largest));
    }
  }

  static void assertRefused(ThrowingCallable call, String... phrases) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(phrases);
  }
}
