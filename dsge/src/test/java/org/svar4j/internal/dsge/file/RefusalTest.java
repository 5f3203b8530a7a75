package org.svar4j.internal.dsge.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.dsge.model.ModelException;
import org.svar4j.internal.dsge.solve.Solved;

/** Faults, unsupported constructs and limits. In a table, a tilde is a new line. */
class RefusalTest {
  private static final String HEAD = "var output; varexo e u; parameters a;\n";
  private static final String WHOLE = HEAD + "model; output = a*output(-1) + e + u; end;\n";

  @TempDir Path folder;

  private static void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> ModelReader.parse(text).calibration())
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          model;~output = (e;~end; | 3 | expected ')' but found ';'
          model;~output = e~end; | 4 | is it missing from line 3?
          model;~output = e; | 2 | this block has no 'end;'
          model;~output = e − u; end; | 3 | the character U+2212
          model;~output = a(e); end; | 3 | is a * missing?
          model;~output = e^2^3; end; | 3 | add parentheses
          model;~outptu = e; end; | 3 | outptu is not declared; did you mean output?
          model;~output = bessel(e); end; | 3 | is no known function
          model;~output = max(e); end; | 3 | max does not take 1 arguments
          var c;~model; output = e; end; | 3 | 1 equation for 2 variables; no equation has c
          model; output = e; output = u; end; | 2 | 2 equations for 1 variable
          model(linear);~output = e*u; end; | 2 | declared linear, but equation 1 (line 3) is not
          model;~[mcp = 'output > 0'] output = e; end; | 3 | the tag mcp
          model;~# a = 1; output = e; end; | 3 | a is already declared
          model;~output = e(-1001); end; | 3 | at most 1000 periods
          modle;~output = e; end; | 3 | is a block's name missing or misspelt?
          parameters output; | 2 | output is already a variable
          var(deflator=a) c; | 2 | the option deflator of var is not supported
          /* never closed | 2 | this comment is never closed
          """)
  void faultInTheModel(String text, int line, String words) {
    assertRefused(HEAD + text.replace('~', '\n'), "line " + line + ":", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ramsey_model(planner_discount=0.99); | 3 | ramsey_model is not supported
          stoch_simul;~observation_trends; output(a); end; | 4 | observation_trends is not supported
          stoch_simul(bandpass_filter=[6 32]); | 3 | the option bandpass_filter
          steady~stoch_simul(order=1); | 4 | is it missing from line 3?
          rplot output~a = 0.5; | 4 | expected ';'
          stoch_simul(irf=-1); | 3 | irf must be a number
          shocks; var e;~periods 1; values 1; end; | 4 | deterministic shocks
          shocks; var u = 1;~var e; stderr 1e160; end; | 4 | a variance that overflows
          shocks; var e = -1; end; | 3 | the variance is negative
          shocks; var e = 1; var u = 1;~var e, u = 2; end; | 4 | outside -1 to 1
          shocks; var output = 1; end; | 3 | neither a shock nor a variable of varobs
          initval; e = 1; end; | 3 | steady state is not 0
          steady_state_model;~a = output; end; | 4 | used before
          steady_state_model;~[a, output] = f(1); end; | 4 | several values
          x = 1;~x = fzero(@f, 1);~a = x; | 5 | x is set on line 4 by MATLAB code
          x = 1;~if rand > 0.5, x = 2; end~a = x; | 5 | x is set on line 4 by MATLAB code
          if 1~a = 0.5;~end | 4 | inside the MATLAB block of line 3
          if 1~stoch_simul(order=1);~end | 4 | inside the MATLAB block of line 3
          if 1~estimated_params; a, 0; end;~end | 4 | inside the MATLAB block of line 3
          a = 0.5;~x = 1; a = 0.9; | 4 | Dynare would not set a
          x = 1;~stoch_simul;~x = 2;~estimated_params; a, x; end; | 6 | x is set on line 5
          homotopy_setup; a, 0.9; end; | 3 | homotopy_setup is not supported
          shocks; var e=1; var u=1; corr e,u=.5; end;~shocks; var u=4; end; | 4 | corr of line 3
          M_.params(1) = 0.5; | 3 | sets M_.params
          set_param_value('a', f(1)); | 3 | could change the model
          verbatim;~[b, a] = deal(1, 2);~end; | 4 | sets a
          estimated_params; a, cauchy_pdf, 0, 1; end; | 3 | cauchy_pdf is no prior
          estimated_params; a, 0;~a, 1; end; | 4 | estimated twice
          @#if missing~@#endif | 3 | the macro variable missing is not defined
          @#if 1 | 3 | this @#if is never closed
          @#for i in 1:2~@#endif | 4 | closes no @#if
          @#error "stop" | 3 | @#error stop
          @#include "other.mod" | 3 | not read from a file
          a = @{[1][2]}; | 3 | not within 1 to 1
          """)
  void faultAfterTheModel(String text, int line, String words) {
    assertRefused(WHOLE + text.replace('~', '\n'), "line " + line + ":", words);
  }

  @Test
  void firstLineMayNotDropEquations() {
    assertRefused("// --+ options: exclude_eqs=law +--\n" + WHOLE, "line 1:", "exclude_eqs");
  }

  @Test
  void nestingIsLimited() {
    int deep = 20_000;
    assertRefused(
        WHOLE + "a = " + "(".repeat(deep) + "1" + ")".repeat(deep) + ";", "nested more than 100");
    assertRefused(WHOLE + "a = " + "exp(".repeat(deep), "nested more than 100");
    assertRefused(
        "@#if 1\n".repeat(deep) + "x\n" + "@#endif\n".repeat(deep), "nested more than 100");
    assertRefused("@#define x = " + "[".repeat(deep), "nested more than 100");
    assertRefused("@#define x = " + "!".repeat(deep) + "1", "nested more than 100");
    assertRefused("@#define x = y" + "[1]".repeat(deep), "nested more than 100");
    assertRefused("@#define f(x) = f(x)\n@{f(1)}", "nested more than 100");
    assertRefused(
        "@#define x = 1\n@#for i in 1:500\n@#define x = [x]\n@#endfor", "nested more than 100");
  }

  @Test
  void sizeAndExpansionAreLimited() {
    assertRefused(" ".repeat(8_000_001), "at most 8 MB");
    assertRefused("@#define x = 1:1e12", "line 1:", "20 million steps");
    assertRefused("@#for i in 1:1e4\n@#for j in 1:1e4\n@#endfor\n@#endfor", "20 million steps");
    assertRefused(
        "@#define x = \"ab\"\n@#for i in 1:99\n@#define x = x + x\n@#endfor", "20 million steps");
    assertRefused(
        "@#define x = 1\n@#for i in 1:99\n@#define x = [x, x]\n@#endfor", "20 million steps");
    assertRefused("@#for i in 1:1e4\n" + "x".repeat(1000) + "\n@#endfor", "8 million characters");
    assertRefused("var\n@#for i in 1:1001\nx@{i}\n@#endfor\n;", "line 3:", "at most 1000");
    assertRefused(
        HEAD + "model; output = output(-1000) + e(-1000) + u(-1000); end;", "past 2000 variables");
  }

  @Test
  void longSumIsNotDeep() {
    String sum =
        IntStream.rangeClosed(1, 10_000).mapToObj(i -> i + "*e").collect(Collectors.joining("+"));
    assertThat(Solved.of(HEAD + "model; output = " + sum + "; end;").get("output", "e"))
        .isEqualTo(50_005_000);
  }

  @Test
  void filesAroundTheModel() throws IOException {
    Path loop = Files.writeString(folder.resolve("loop.mod"), "@#include \"loop.mod\"");
    assertThatThrownBy(() -> ModelReader.read(loop)).hasMessageContaining("nested more than 100");
    Files.writeString(folder.resolve("part.mod"), "\n\nvar 1;");
    Path whole = Files.writeString(folder.resolve("whole.mod"), "@#include \"part.mod\"");
    assertThatThrownBy(() -> ModelReader.read(whole)).hasMessageContaining("part.mod, line 3");
    Files.writeString(folder.resolve("ar_steadystate.m"), "function ys = ar_steadystate");
    Path model = Files.writeString(folder.resolve("ar.mod"), WHOLE);
    assertThatThrownBy(() -> ModelReader.read(model)).hasMessageContaining("ar_steadystate.m");
    assertThatThrownBy(() -> ModelReader.read(folder)).hasMessageContaining("not a file");
  }
}
