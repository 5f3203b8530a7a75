package org.svar4j.internal.dsge.solve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.kernel.Backends;

class SimulatorTest {
  /** The lengths fall on both sides of a stretch, and the simulator is used twice. */
  @ParameterizedTest
  @CsvSource({"financial-frictions, 257", "new-keynesian, 600", "growth, 1"})
  void prunedPathIsTheTextbookRecursion(String name, int periods) {
    compareWithTheTextbook(Solved.of(Solved.example(name)).rule(), periods);
  }

  /**
   * No state; a state on which nothing depends; one that enters only squared; a unit root; two that
   * a shock carries; and those that it cannot: with no size, in a curve, or in another equation.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = e + e^2; y = x^2;",
        "x = e + 0*y(-1); y = exp(x);",
        "x = e; y = x(-1)^2;",
        "x = x(-1) + e; y = 0.5*y(-1) + x(-1)*e;",
        "x = 0.5*x(-1) + 0.2*y(-1) + 0.1*y^2 + 0.01*e; y = exp(x) - 1 + 0.3*y(+1);",
        "x = 0.5*x(-1) + 1e-200*e; y = x^2;",
        "x = 0.5*x(-1) + e + e^2; y = x^2;",
        "x = 0.5*x(-1) + e; y = x^2 + x(-1) + y^2;"
      })
  void prunesRulesWithFewStates(String equations) {
    String text =
        """
        var x y; varexo e; model; %s end;
        initval; x = 0; y = 0; end; shocks; var e = 0.25; end;
        """;
    compareWithTheTextbook(Solved.of(text.formatted(equations)).rule(), 300);
  }

  /** Only g is curved in y(-1), and nothing is in z(-1). */
  @Test
  void addsARareStateToItsOwnVariables() {
    String text =
        """
        var x y z g h a b c; varexo e;
        model; x = 0.5*x(-1) + 0.2*x(-1)^2 + e; y = x; z = x; g = y(-1)^2 + y(-1)*e + y(-1)*x(-1);
        h = z(-1); a = x^2; b = x*e; c = a + b; end;
        shocks; var e = 0.25; end;
        """;
    compareWithTheTextbook(Solved.of(text).rule(), 70);
  }

  @Test
  void aLongerPathExtendsAShorterOneOnEveryBackEnd() {
    Solved solved = Solved.of(Solved.example("financial-frictions"));
    double[] shocks = Paths.shocks(solved.rule(), 300, 2);
    assertThat(Paths.simulate(Backends.onCpu().newKernels(), solved.rule(), shocks, 300, true))
        .startsWith(solved.simulate(shocks, 70, true));
  }

  private static void compareWithTheTextbook(Rule rule, int periods) {
    int n = rule.variableCount();
    int s = rule.stateCount();
    int k = rule.shockCount();
    double[] shocks = Paths.shocks(rule, periods, 2);
    double[] path = new double[periods * n];
    Simulator simulator = Simulator.of(Solved.plainKernels(), rule, periods, true);
    simulator.run(Paths.shocks(rule, periods, 3), path);
    simulator.run(shocks, path);

    double[] linear = new double[s + k];
    double[] whole = new double[s + k];
    double error = 0;
    for (int t = 0; t < periods; t++) {
      System.arraycopy(shocks, t * k, linear, s, k);
      System.arraycopy(shocks, t * k, whole, s, k);
      double[] first = new double[n];
      double[] second = new double[n];
      for (int i = 0; i < n; i++) {
        second[i] = rule.ghs2()[i] / 2;
        for (int a = 0; a < s + k; a++) {
          first[i] += rule.slope(i, a) * linear[a];
          second[i] += rule.slope(i, a) * whole[a];
          for (int b = 0; b < s + k; b++) {
            second[i] += rule.curvature(i, a, b) * linear[a] * linear[b] / 2;
          }
        }
        double level = rule.steadyState()[i] + second[i];
        error = Math.max(error, Math.abs(path[t * n + i] - level) / (1 + Math.abs(level)));
      }
      for (int a = 0; a < s; a++) {
        linear[a] = first[rule.states()[a]];
        whole[a] = second[rule.states()[a]];
      }
    }
    assertThat(error).isLessThan(1e-11);
  }
}
