package org.svar4j.internal.data.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.data.DataException;

class ParserTest {
  private static Node parse(String text) {
    return new Parser(new Source("formula", text), function -> {}).expression();
  }

  @ParameterizedTest
  @CsvSource({"GDP.real, GDP.real", "déficit_2, déficit_2", "`S&P 500`, S&P 500", "`a``b`, a`b"})
  void readsNames(String typed, String name) {
    assertThat(parse(typed)).isEqualTo(new Node.Name(0, name));
  }

  @Test
  void showsTheTextWithACaret() {
    assertThatThrownBy(() -> parse("log(x + )"))
        .hasMessage(
            """
            formula, position 9: expected a number, a name or '(' but found ')'
              log(x + )
                      ^\
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, found the end",
    "real gdp, 6, backquotes",
    "10y, 1, backquotes",
    "S&P, 2, backquotes",
    "`open, 1, closing backquote",
    "(x, 3, expected ')'",
    "x), 2, expected an operator",
    "x => 1, 3, is no comparison",
    "1e-999, 1, too small"
  })
  void pointsAtTheFault(String text, int position, String fault) {
    assertThatThrownBy(() -> parse(text))
        .hasMessageContainingAll("position " + position + ":", fault);
  }

  @ParameterizedTest
  @CsvSource({
    "(, 51, 50",
    "-, 51, 50",
    "x^, 51, 50",
    "f(, 51, 50",
    "x+, 500, 1000",
    "x, 10000, 10000"
  })
  void refusesPastItsLimits(String piece, int times, int limit) {
    assertThatThrownBy(() -> parse(piece.repeat(times) + "x"))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("limit of " + limit);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.strings().ofMaxLength(20),
        Arbitraries.strings().withChars("xe10.`(),+-*/^<= \n").ofMaxLength(10));
  }

  @Property(seed = "1979", tries = 5000)
  void anyTextGivesATreeOrAPosition(@ForAll("texts") String text) {
    try {
      assertThat(parse(text).offset()).isBetween(0, text.length() - 1);
    } catch (DataException e) {
      assertThat(e).hasMessageStartingWith("formula, position ").hasMessageEndingWith("^");
    }
  }
}
