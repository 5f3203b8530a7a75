package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class DsgeTest {
  private static final Dsge GROWTH = Dsge.read(Path.of("../examples/models/growth.mod"));

  private static void assertRefused(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(words);
  }

  @Test
  void parameterChangesACopyAndItsSteadyState() {
    DsgeSolution solution = GROWTH.withParameter("alpha", 0.3).solve();
    assertThat(solution.order()).isEqualTo(2);
    assertThat(solution.coefficient("k", "k(-1)")).isCloseTo(0.3, within(1e-13));
    assertThat(solution.steadyState("k")).isCloseTo(Math.pow(0.297, 1 / 0.7), within(1e-14));
    assertThat(solution.roots()).hasSize(5).isSorted();
    assertThat(GROWTH.parameters()).containsEntry("alpha", 0.36);
  }

  @Test
  void simulationFollowsTheExactPolicyToThirdOrder() {
    DsgeSolution solution = GROWTH.solve(2);
    Map<String, double[]> shocks = solution.drawShocks(200, 7);
    double[] exact = new double[200];
    double k = solution.steadyState("k");
    double z = 0;
    for (int t = 0; t < exact.length; t++) {
      z = 0.95 * z + 0.008 * shocks.get("e")[t];
      k = 0.36 * 0.99 * Math.exp(z) * Math.pow(k, 0.36);
      exact[t] = k;
    }
    assertThat(solution.simulate(shocks, true).get("k")).containsExactly(exact, within(5e-5));
    assertThat(solution.simulate(shocks, false).get("k")).containsExactly(exact, within(5e-5));
    assertThat(solution.drawShocks(50, 7).get("e")).isEqualTo(Arrays.copyOf(shocks.get("e"), 50));
  }

  @Test
  void responsesAndMomentsOfTechnology() {
    DsgeSolution solution = GROWTH.solve(1);
    assertThat(solution.responses("e", 2).get("z"))
        .containsExactly(new double[] {0.008, 0.0076, 0.00722}, within(1e-16));
    DsgeMoments moments = solution.moments(false, 0, 1);
    assertThat(moments.standardDeviation("z")).isCloseTo(0.008 / Math.sqrt(0.0975), within(1e-14));
    assertThat(moments.autocorrelation("z", 1)).isCloseTo(0.95, within(1e-13));
    assertThat(moments.correlation("c", "k")).isCloseTo(1, within(1e-12));
    assertThat(moments.varianceShare("y", "e")).isCloseTo(1, within(1e-15));
  }

  @Test
  void stateThatOnlyServesALongLeadIsHidden() {
    assertThat(Dsge.read(Path.of("../examples/models/new-keynesian.mod")).solve().states())
        .containsExactly("y(-1)", "pi(-1)", "r(-1)", "g(-1)", "d(-1)", "pi(-2)", "pi(-3)");
  }

  @Test
  void badRequestsAreRefusedInWords() {
    DsgeSolution solution = GROWTH.solve();
    assertRefused(() -> GROWTH.withParameter("alpah", 1), "alpha");
    assertRefused(() -> GROWTH.withParameter("rho", Double.NaN), "finite");
    assertRefused(() -> GROWTH.withParameter("rho", 1.1).solve(), "explosive");
    assertRefused(() -> GROWTH.solve(3), "1 or 2");
    assertRefused(() -> solution.coefficient("c", "k"), "state or shock");
    assertRefused(() -> solution.responses("e", Integer.MAX_VALUE), "periods");
    assertRefused(() -> solution.simulate(Map.of("e", new double[] {Double.NaN}), true), "finite");
    assertRefused(() -> solution.simulate(Map.of(), true), "at least one shock: e");
    assertRefused(() -> solution.moments(true, -1, 0), "filter");

    Dsge cubic =
        Dsge.parse(
            "var y; varexo e; parameters a; model; y = a*y(-1) + y(-1)^2 + e; end;"
                + "steady_state_model; a = 0.5; y = 0; end;\nstoch_simul(order=3);");
    assertRefused(cubic::solve, "line 2: order 3");
    assertRefused(() -> cubic.withParameter("a", 0.1), "steady_state_model sets a");
    Map<String, double[]> large = Map.of("e", Arrays.copyOf(new double[] {2}, 30));
    assertRefused(() -> cubic.solve(2).simulate(large, false), "pruning prevents that");
    assertThat(cubic.solve(2).simulate(large, true).get("y")[29]).isCloseTo(0, within(1e-6));
  }

  @Test
  void responsesDoNotDependOnWhatWasAskedBefore() {
    Dsge model = Dsge.read(Path.of("../examples/models/new-keynesian.mod"));
    for (int order = 1; order <= 2; order++) {
      DsgeSolution reused = model.solve(order);
      assertThat(reused.shocks()).hasSizeGreaterThan(1);
      for (int horizon : new int[] {7, 0, 70, 40, 300, 7}) {
        for (String shock : reused.shocks()) {
          Map<String, double[]> found = reused.responses(shock, horizon);
          Map<String, double[]> fresh = model.solve(order).responses(shock, horizon);

          assertThat(found.keySet()).isEqualTo(fresh.keySet());
          fresh.forEach((variable, path) -> assertThat(found.get(variable)).isEqualTo(path));
        }
      }
    }
  }

  @Test
  void optionsAreThoseOfTheFirstSimulation() {
    DsgeOptions options =
        Dsge.parse(
                "var y; varexo e; model; y = e; end;"
                    + "stoch_simul(order=1, pruning, irf=7, periods=50, drop=9, ar=3, hp_filter=6.25);")
            .options();
    assertThat(options.order()).isEqualTo(1);
    assertThat(options.isPruned()).isTrue();
    assertThat(options.responsePeriods()).isEqualTo(7);
    assertThat(options.simulationPeriods()).isEqualTo(50);
    assertThat(options.burnIn()).isEqualTo(9);
    assertThat(options.autocorrelations()).isEqualTo(3);
    assertThat(options.hpFilter()).isEqualTo(6.25);
  }

  /** If a number here has to change, so does {@link Svar4j#streamVersion}. */
  @Test
  void aSeedGivesTheSameShocksInEveryRelease() {
    Map<String, double[]> shocks =
        Dsge.parse(
                "var y; varexo e u; model; y = 0.5*y(-1) + e + u; end;"
                    + "shocks; var e = 1; var u = 4; corr e, u = 0.5; end;")
            .solve(1)
            .drawShocks(1_000, 7);
    double[] e = shocks.get("e");
    double[] u = shocks.get("u");
    assertThat(Svar4j.streamVersion()).isEqualTo(1);
    assertThat(new double[] {e[0], u[0], e[1], u[1], e[999], u[999]})
        .containsExactly(
            new double[] {
              0.9091224291327393,
              0.41588299959588376,
              -0.17165612777141032,
              -1.0884312572517638,
              -0.9588815538741796,
              -0.33948083430482834
            },
            within(1e-14));
  }
}
