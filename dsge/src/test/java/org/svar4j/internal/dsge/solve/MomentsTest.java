package org.svar4j.internal.dsge.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
  private static final String CURVED =
      """
      var z k y; varexo e u;
      model;
        z = 0.6*z(-1) + e + 0.2*k(-1);
        k = 0.5*k(-1) - 0.3*z(-1) + z^2 + u*z(-1) + u;
        y = 0.5*y(+1) + k*z + k(-1) + e^2;
      end;
      shocks; var e = 0.25; var u = 0.16; corr e, u = 0.3; end;
      """;

  @Test
  void squareOfAnAutoregressionHasItsKnownMoments() {
    Rule rule =
        Solved.of(
                "var z y; varexo e; model; z = 0.8*z(-1) + e; y = z + z^2; end; shocks; var e = 0.36; end;")
            .rule();
    Moments pruned = Moments.of(rule, true, 0, 2);
    assertThat(pruned.means()).containsExactly(new double[] {0, 1}, within(1e-12));
    assertThat(pruned.autocovariances()[1])
        .containsExactly(new double[] {3, 0.8 + 2 * 0.64, 0.64 + 2 * 0.4096}, within(1e-12));
    assertThat(Moments.of(rule, false, 0, 2).autocovariances()[1])
        .containsExactly(new double[] {1, 0.8, 0.64}, within(1e-12));
  }

  @Test
  void prunedMomentsAreThoseOfALongSimulation() {
    Solved solved = Solved.of(CURVED);
    int periods = 400_000;
    double[] path = solved.simulate(Paths.shocks(solved.rule(), periods, 1), periods, true);
    Moments exact = Moments.of(solved.rule(), true, 0, 2);
    double[] means = new double[3];
    for (int c = 0; c < path.length; c++) {
      means[c % 3] += path[c] / periods;
    }
    assertThat(means).containsExactly(exact.means(), within(0.03));
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        double scale = Math.sqrt(exact.covariance()[i][i] * exact.covariance()[j][j]);
        for (int lag = 0; lag <= (i == j ? 2 : 0); lag++) {
          double sum = 0;
          for (int t = lag; t < periods; t++) {
            sum += (path[3 * t + i] - means[i]) * (path[3 * (t - lag) + j] - means[j]) / periods;
          }
          assertThat(sum)
              .isCloseTo(
                  lag == 0 ? exact.covariance()[i][j] : exact.autocovariances()[i][lag],
                  within(0.025 * scale));
        }
      }
    }
  }

  /** The difference is linear in the other shocks, so a history and its mirror give its mean. */
  @Test
  void responseIsTheMeanDifferenceOverHistories() {
    Solved solved = Solved.of(CURVED);
    Rule rule = solved.rule();
    double[] mean = new double[3 * 30];
    for (int sign : new int[] {-1, 1}) {
      double[] shocks = Paths.shocks(rule, 30, 5);
      Rows.scale(sign, shocks);
      Rows.add(-0.5, solved.simulate(shocks, 30, true), mean);
      shocks[2 * 20] += 0.5;
      shocks[2 * 20 + 1] += 0.3 * 0.4;
      Rows.add(0.5, solved.simulate(shocks, 30, true), mean);
    }
    assertThat(new Impulses(Solved.plainKernels(), rule, 10).response(0))
        .containsExactly(Arrays.copyOfRange(mean, 60, 90), within(1e-12));
  }

  @Test
  void onlyVariablesWithAUnitRootLackMoments() {
    Rule rule =
        Solved.of(
                "var level rate gap; varexo e u; model; level = level(-1) + rate;"
                    + "rate = 0.6*rate(-1) + e; gap = level - level(-1) + u; end;"
                    + "shocks; var e = 0.64; var u = 3; end;")
            .rule();
    Moments moments = Moments.of(rule, true, 0, 1);
    assertThat(moments.means()[0]).isNaN();
    assertThat(moments.covariance()[2][0]).isNaN();
    assertThat(moments.autocovariances()[2]).containsExactly(new double[] {4, 0.6}, within(1e-12));
    assertThat(moments.shares()[2]).containsExactly(new double[] {0.25, 0.75}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.5, 0.95, 1})
  void filteredMomentsAreTheIntegralOfTheSpectrum(double rho) {
    Rule rule =
        Solved.of("var z; varexo e; model; z = " + rho + "*z(-1) + e; end; shocks; var e = 1; end;")
            .rule();
    double[] integral = new double[3];
    int points = 2_000;
    for (int i = 0; i < points; i++) {
      double angle = Math.PI * (i + 0.5) / points;
      double ratio = 4 * 1600 * Math.pow(1 - Math.cos(angle), 2);
      double density =
          Math.pow(ratio / (1 + ratio), 2) / (1 + rho * rho - 2 * rho * Math.cos(angle));
      for (int lag = 0; lag < 3; lag++) {
        integral[lag] += density * Math.cos(lag * angle) / points;
      }
    }
    assertThat(Moments.of(rule, false, 1600, 2).autocovariances()[0])
        .containsExactly(integral, within(1e-10));
  }
}
