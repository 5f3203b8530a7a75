package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.svar4j.Fixtures.assertRefused;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which values an estimation starts from, and which stay as they are while it runs. */
class DsgeInitialValuesTest {
  private static final String MODEL =
      """
      var y; varexo e; parameters a b size;
      a = 0.2; size = 2;
      b = 2*a;
      model; y = b + a*y(-1) + e; end;
      shocks; var e; stderr size; end;
      varobs y;
      """;
  private static final String PRIORS =
      "estimated_params; a, 0.1, -0.9, 0.9; stderr e, 3, 0.1, 9; end;";
  private static final TimeSeries DATA =
      TimeSeries.of("2000", List.of("y"), Fixtures.normal(new Random(2), 30, 1));

  private static DsgeEstimation of(Dsge model) {
    return DsgeEstimation.of(model, DATA);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "estimated_params_init(use_calibration); end;"})
  void aGivenValueIsTheInitialOne(String more) {
    Dsge model = Dsge.parse(MODEL + PRIORS + more);
    assertThat(of(model).smooth().estimate("a")).isEqualTo(more.isEmpty() ? 0.1 : 0.2);

    DsgeFit given = of(model.withParameter("a", 0.5)).smooth();
    assertThat(given.estimate("a")).isEqualTo(0.5);
    assertThat(given.estimate("stderr e")).isEqualTo(more.isEmpty() ? 3 : 2);
    // Even the value that the file assigns displaces that of estimated_params.
    assertThat(of(model.withParameter("a", 0.2)).smooth().estimate("a")).isEqualTo(0.2);
    assertThat(of(model.withParameter("size", 4)).smooth().estimate("stderr e")).isEqualTo(4);
    assertRefused(
        () -> of(model.withParameter("a", 0.95)).check(), "line 7", "a starts at 0.95", "0.9");
  }

  @Test
  void aFitsModelStartsAtItsEstimates() {
    DsgeFit mode = of(Dsge.parse(MODEL + PRIORS)).errorShare(0.2).mode();

    DsgeFit again = of(mode.model()).errorShare(0.2).smooth();
    assertThat(again.parameters()).containsExactly("a", "stderr e", "stderr y");
    assertThat(again.parameters())
        .allSatisfy(name -> assertThat(again.estimate(name)).isEqualTo(mode.estimate(name)));

    DsgeFit plain = of(mode.model()).smooth();
    assertThat(plain.logLikelihood()).isEqualTo(mode.logLikelihood());
    assertThat(plain.shocks().estimate("e")).isEqualTo(mode.shocks().estimate("e"));

    assertThat(of(mode.model()).errorShare(0.2).measurementError("y", 1).parameters())
        .containsExactly("a", "stderr e");
    DsgeFit moved = of(mode.model().withParameter("a", 0.5)).smooth();
    assertThat(moved.estimate("a")).isEqualTo(0.5);
    assertThat(moved.estimate("stderr e")).isEqualTo(mode.estimate("stderr e"));
  }

  @Test
  void aValueComputedFromAnEstimatedOneIsSaidToStay() {
    Dsge model = Dsge.parse(MODEL + PRIORS);
    assertThat(of(model).smooth().warnings())
        .singleElement()
        .asString()
        .contains("line 3", "'b' is computed from 'a'");
    assertThat(of(model.withParameter("b", 1)).smooth().warnings()).isEmpty();
    assertThat(of(model).normalPrior("b", 1, -9, 9).smooth().warnings()).isEmpty();
    assertThat(of(Dsge.parse(MODEL)).smooth().warnings()).isEmpty();

    // Through a parameter that no equation uses, and which therefore needs no warning itself.
    String indirect = MODEL + "parameters c; c = a + 1;\nb = c/3;" + PRIORS;
    assertThat(of(Dsge.parse(indirect)).smooth().warnings())
        .singleElement()
        .asString()
        .contains("line 8", "'b' is computed from 'a'");
  }

  @Test
  void soIsAVariance() {
    String scaled = MODEL + "b = 0;\nshocks; var e = a; end;";
    assertThat(of(Dsge.parse(scaled)).normalPrior("a", 1, 0, 1).smooth().warnings())
        .singleElement()
        .asString()
        .contains("line 8", "shocks is computed from 'a'");
    assertThat(of(Dsge.parse(scaled + PRIORS)).smooth().warnings()).isEmpty();
    Dsge restated = Dsge.parse(scaled + "shocks; var e = 1; end;");
    assertThat(of(restated).normalPrior("a", 1, 0, 1).smooth().warnings()).isEmpty();
  }
}
