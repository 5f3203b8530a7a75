package org.svar4j.internal.dsge.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.dsge.model.Calibration;
import org.svar4j.internal.dsge.model.Estimated;
import org.svar4j.internal.dsge.model.Estimated.Shape;
import org.svar4j.internal.dsge.model.Estimated.Target;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.solve.Solved;

/** What files mean, as they are really written. */
class LanguageTest {
  private static final String AR =
      "var y; varexo e; parameters a b;\nmodel; y = a*y(-1) + e; end;\n";

  @TempDir Path folder;

  @Test
  void digestIgnoresCommentsLayoutAndSkippedMatlab() {
    String digest = ModelReader.parse(AR + "a = 0.5;").digest();
    String spread = "/* A\nmodel */" + AR.replace(" + ", "+ // why\n\t");
    assertThat(ModelReader.parse(spread + "plot(y')\n\na=0.5; % half").digest()).isEqualTo(digest);
    assertThat(ModelReader.parse(AR + "a = 0.6;").digest()).isNotEqualTo(digest);
    assertThat(ModelReader.parse(AR.replace("+ e", "- e") + "a = 0.5;").digest())
        .isNotEqualTo(digest);
  }

  @Test
  void statementsAfterSteadySeeTheParametersThatItSets() {
    Calibration values =
        ModelReader.parse(
                AR
                    + """
                    parameters s c d; a = 0.5; s = 1;
                    steady_state_model; y = 0; s = 6*a; end;
                    c = s;
                    steady;
                    b = 2*s;
                    stale = s;
                    d = stale;
                    shocks; var e; stderr s; end;
                    """)
            .calibration();
    assertThat(values.parameters()).containsExactly(0.5, 6, 1, 1, 1);
    assertThat(values.shocks().deviation(0)).isEqualTo(3);
  }

  @Test
  void firstLineDefinesMacrosUnlessTheCallerDoes() throws IOException {
    Path part = Files.createDirectory(folder.resolve("parts")).resolve("values.mod");
    Files.writeString(part, "@#ifndef v\n@#define v = 1\n@#endif\na = @{v};");
    Path file =
        Files.writeString(
            folder.resolve("ar.mod"),
            "\n// --+ options: nolog, -Dv=2 -Iparts +--\n" + AR + "@#include \"values.mod\"");
    assertThat(ModelReader.read(file).calibration().parameters()[0]).isEqualTo(2);
    assertThat(ModelReader.read(file, Map.of("v", "3")).calibration().parameters()[0]).isEqualTo(3);
    assertThat(ModelReader.read(file).included()).containsExactly(part);
  }

  @Test
  void laterBlockMayRestateACorrelation() {
    String text =
        """
        varexo u;
        shocks; var e = 1; var u = 1; corr e, u = 0.5; end;
        shocks; corr u, e = 0.5; var u = 4; end;
        """;
    assertThat(ModelReader.parse(AR + text).calibration().shocks().covariance(0, 1)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"'var e, u', 0.5", "'corr e, u', 1"})
  void estimatedDeviationLeavesWhatTheFileGave(String pair, double covariance) {
    Model model =
        ModelReader.parse(
            (AR + "varexo u; shocks; var e = 1; var u = 1; " + pair + " = 0.5; end;")
                + "estimated_params; stderr e, 1; end;");
    Calibration values = model.calibration().copy();
    values.set(model.estimated().get(0), 2);
    assertThat(values.shocks().covariance(1, 0)).isEqualTo(covariance);
  }

  @Test
  void estimationInheritsLoglinear() {
    Model model = ModelReader.parse(AR + "stoch_simul(loglinear, order=1); estimation(nobs=9);");
    assertThat(model.options().estimation()).containsOnlyKeys("loglinear", "nobs");
  }

  @Test
  void tiesFollowTheSecondArgument() {
    Solved solved = Solved.of("var y z; varexo e; model; y = min(e, 2*e); z = max(e, 3*e); end;");
    assertThat(solved.get("y", "e")).isEqualTo(2);
    assertThat(solved.get("z", "e")).isEqualTo(3);
  }

  @Test
  void decorationChangesNothing() {
    Solved solved =
        Solved.of(
            """
            /* two
               lines; */ % and MATLAB's
            VAR y ${y_{t}\\%}$ (long_name='Output; 100% // real', unit="x"), // a comma
                c $c$;
            varexo e (long_name='news');
            parameters a;
            a = 5d-1;
            model_local_variable half $h$;
            Model(use_dll);
              #half = y(1)/2;
              [name='law of motion', source='(3)']
              y - a*y(-1) - e;
              c = half + EXP(0) - 1 + a(+1)*0;
            END;
            figure; plot(oo_.irfs.y_e', 'r--'); title('50% /* of it');
            write_latex_dynamic_model;
            resid(non_zero); steady(solve_algo=4); check;
            """);
    assertThat(solved.get("c", "y(-1)")).isEqualTo(0.125);
    assertThat(solved.model().notices())
        .anyMatch(notice -> notice.endsWith("line 15: skipped MATLAB code"))
        .anyMatch(notice -> notice.contains("line 16: skipped commands"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -2^2 | -4
          2^-1*4 | 2
          8/4/2 - 1 - 1 | -1
          2*-3 + --1 | -5
          (1 < 2) + (2 <= 1) + (3 != 3) + (2 >= 2) + (1 == 1) | 3
          normcdf(3, 1, 2) | 0.8413447460685429
          normpdf(1, 1, 2) | 0.19947114020071635
          norminv(0.975) | 1.959963984540054
          log10(1000) + ln(1) + cbrt(8) + ceil(.2) + max(1., 2e0) | 8
          exp(gammaln(5)) + cos(pi) | 23
          """)
  void arithmetic(String expression, double value) {
    assertThat(ModelReader.parse(AR + "a = " + expression + ";").calibration().parameters()[0])
        .isCloseTo(value, within(1e-13));
  }

  @Test
  void predeterminedVariableIsDatedWhenItIsChosen() {
    Solved solved =
        Solved.of(
            "var k y; varexo e; predetermined_variables k; model; k(+1) = 0.9*k + e; y = 2*k; end;");
    assertThat(solved.get("k", "e")).isEqualTo(1);
    assertThat(solved.get("y", "e")).isCloseTo(0, within(1e-15));
    assertThat(solved.get("y", "k(-1)")).isEqualTo(2);
  }

  @Test
  void operatorsOfTheModelBlock() {
    Solved solved =
        Solved.of(
            """
            var y gap guess growth; varexo e;
            model;
              y = 1 + 0.5*y(-1) + e;
              gap = y/STEADY_STATE(y*y);
              guess = EXPECTATION(-1)(y);
              growth = diff(y);
            end;
            initval; y = 1; end;
            """);
    assertThat(solved.get("gap", "steady_state")).isCloseTo(0.5, within(1e-12));
    assertThat(solved.get("gap", "e")).isCloseTo(0.25, within(1e-12));
    assertThat(solved.get("growth", "y(-1)")).isCloseTo(-0.5, within(1e-12));
    assertThat(solved.get("guess", "e")).isCloseTo(0, within(1e-12));
    assertThat(solved.get("expectation#4", "e")).isCloseTo(0.5, within(1e-12));
    assertThat(solved.get("guess", "expectation#4(-1)")).isCloseTo(1, within(1e-12));
  }

  @Test
  void staticEquationPinsDownAUnitRoot() {
    Solved solved =
        Solved.of("var y; varexo e; model; [static] y = 3; [dynamic] y = y(-1) + e; end;");
    assertThat(solved.get("y", "steady_state")).isEqualTo(3);
    assertThat(solved.get("y", "y(-1)")).isEqualTo(1);
  }

  @Test
  void loglinearSolvesInLogarithms() {
    Solved solved =
        Solved.of(
            "var y; varexo e; model; y = 2*y(-1)^0.5*exp(e); end; initval; y = 3; end;"
                + "stoch_simul(order=1, loglinear);");
    assertThat(solved.get("y", "steady_state")).isCloseTo(Math.log(4), within(1e-12));
    assertThat(solved.get("y", "e")).isCloseTo(1, within(1e-12));
  }

  @Test
  void valuesAreThoseAtTheFirstComputation() {
    Model model =
        ModelReader.parse(
            AR
                + """
                annual = 0.16;
                a = sqrt(annual); b = a/2;
                set_param_value('a', a + 0.1)
                shocks; var e; stderr b; end;
                stoch_simul(order=1, irf=12, hp_filter=1600, irf_shocks=(e)) y;
                a = 0.9;
                shocks; var e = 7; end;
                for i = 1:3
                  stoch_simul(order=3);
                end
                varobs y;
                """);
    assertThat(model.calibration().parameters()).containsExactly(0.5, 0.2);
    assertThat(model.calibration().shocks().deviation(0)).isEqualTo(0.2);
    assertThat(model.calibration(new double[] {0.8, Double.NaN}).shocks().deviation(0))
        .isEqualTo(0.4);
    assertThat(model.observed()).containsExactly(0);
    assertThat(model.order()).isEqualTo(1);
    assertThat(model.options().hpFilter()).isEqualTo(1600);
    assertThat(model.notices())
        .anyMatch(notice -> notice.contains("lines 8-9, 11: skipped what follows"));
  }

  @Test
  void shocksAndMeasurementErrors() {
    Calibration values =
        ModelReader.parse(
                """
                var x y; varexo e u w; model; x = e + u; y = w; end;
                shocks; var w = 5; end;
                shocks(overwrite); var e, u = 3; var e = 4; var u; stderr 3; var y; stderr 0.1; end;
                varobs y x;
                """)
            .calibration();
    assertThat(values.shocks().correlation(1, 0)).isEqualTo(0.5);
    assertThat(values.shocks().deviation(2)).isZero();
    assertThat(values.errors().deviation(0)).isEqualTo(0.1);
  }

  @Test
  void everyFormOfEstimatedParameter() {
    Model model =
        ModelReader.parse(
            """
            var y; varexo e u; parameters a b; b = 0.25; model; y = a*y(-1) + b*u + e; end;
            estimated_params;
              a, BETA_PDF, 1/2, 0.1;
              b, , 0, 1;
              stderr e, 0.1, uniform_pdf, , , 0, 5, 0.3;
              corr e, u, 0, -1, 1, normal_pdf, 0, 0.2;
              stderr y, inv_gamma_pdf, 0.1, inf;
            end;
            estimated_params_init; b, 0.3; end;
            estimated_params_bounds; a, 0.1, 0.9; end;
            varobs y;
            """);
    double none = Double.NaN;
    double far = Double.POSITIVE_INFINITY;
    assertThat(model.estimated())
        .containsExactly(
            new Estimated(
                "a",
                Target.PARAMETER,
                0,
                0,
                none,
                0.1,
                0.9,
                Shape.BETA,
                0.5,
                0.1,
                none,
                none,
                "the model, line 3"),
            new Estimated(
                "b",
                Target.PARAMETER,
                1,
                1,
                0.3,
                0,
                1,
                Shape.NONE,
                none,
                none,
                none,
                none,
                "the model, line 4"),
            new Estimated(
                "stderr e",
                Target.SHOCK_DEVIATION,
                0,
                0,
                0.1,
                -far,
                far,
                Shape.UNIFORM,
                none,
                none,
                0,
                5,
                "the model, line 5"),
            new Estimated(
                "corr e, u",
                Target.SHOCK_CORRELATION,
                0,
                1,
                0,
                -1,
                1,
                Shape.NORMAL,
                0,
                0.2,
                none,
                none,
                "the model, line 6"),
            new Estimated(
                "stderr y",
                Target.ERROR_DEVIATION,
                0,
                0,
                none,
                -far,
                far,
                Shape.INVERSE_GAMMA_1,
                0.1,
                far,
                none,
                none,
                "the model, line 7"));
    assertThat(model.calibration().parameters()).containsExactly(0.5, 0.25);
  }

  @Test
  void macrosAndIncludes() throws IOException {
    Files.writeString(folder.resolve("law.inc"), "y_@{c} = @{rho[i]}*y_@{c}(-1) + e;");
    Path file =
        Files.writeString(
            folder.resolve("world.mod"),
            """
            @#define countries = ["home", "abroad", \\\\
                                  "nowhere"] - ["nowhere"]
            @#define rho = [i/4 for i in 1:2] // a comment
            @#ifndef size
              @#define size = 1
            @#endif
            var
            @#for c in countries
              y_@{c}
            @#endfor
            ; varexo e; model;
            @#for (c, i) in countries*(1:2) when countries[i] == c
              @#include "law.inc"
            @#endfor
            end;
            @#if size > 1 && !defined(small)
              shocks; var e = @{size^2}; end;
            @#elseif size == 1
              shocks; var e = 0.25; end;
            @#else
              @#error "too small"
            @#endif
            """);
    Solved solved = Solved.of(ModelReader.read(file));
    assertThat(solved.get("y_abroad", "y_abroad(-1)")).isEqualTo(0.5);
    assertThat(solved.rule().shockFactor()).containsExactly(0.5);
    assertThat(ModelReader.read(file, Map.of("size", "3")).calibration().shocks().deviation(0))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2*3 - 2^2; 3
          length(1:2:9) + sum([1, 2] | [2, 3]); 11
          sum([i in 1:6 when mod(i, 2) == 0]); 12
          (2 in [1, 2] & [2]) + ("ab" + "c" == "abc") + ("abc"[2:3] == "bc"); 3
          twice(twice(1e-7)); 4e-7
          round(2.5) + floor(-0.5) + (false || 1); 3
          """)
  void macroArithmetic(String expression, double value) {
    Model model =
        ModelReader.parse("@#define twice(x) = 2*x\n" + AR + "a = @{" + expression + "};");
    assertThat(model.calibration().parameters()[0]).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "x-UTF-16LE-BOM"})
  void anyCommonEncodingAndLineEnd(String charset) throws IOException {
    for (String end : new String[] {"\n", "\r\n", "\r"}) {
      Path file = folder.resolve("model.mod");
      Files.writeString(
          file, ("// Galí\n" + AR + "a = 0.5;").replace("\n", end), Charset.forName(charset));
      assertThat(Solved.of(ModelReader.read(file)).get("y", "y(-1)")).isEqualTo(0.5);
    }
  }
}
