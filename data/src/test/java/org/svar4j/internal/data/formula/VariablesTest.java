package org.svar4j.internal.data.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.table.Table;
import org.svar4j.internal.data.table.Tables;

class VariablesTest {
  private static final double NA = Double.NaN;
  private static final Table TABLE =
      Tables.dated(
          "2000Q1",
          List.of("x", "late", "holed", "real rate"),
          new double[][] {
            {1, NA, 1, 0}, {2, NA, 1, 1}, {4, 1, NA, -1}, {8, 2, 1, 2}, {16, 3, 1, 3}
          });

  private static Table define(String formula, String range) {
    return Variables.define(TABLE, List.of(Map.entry("v", formula)), TABLE.locate(range));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * x - 6 / 3 / 2   | ..2000Q2       | 2000Q1 | 2 4
          -x^2 + 2^3^2 * 2^-9     | ..2000Q2       | 2000Q1 | 0 -3
          exp(2 * log(x))         | 2000Q4..       | 2000Q4 | 64 256
          diff(x)                 | ..             | 2000Q2 | 1 2 4 8
          diff(diff(x))           | ..             | 2000Q3 | 1 2 4
          diff(x)                 | 2000Q4..       | 2000Q4 | 4 8
          lag(x, 2) + lead(x, 1)  | ..             | 2000Q3 | 9 18
          lead(x, 3)              | ..2000Q2       | 2000Q1 | 8 16
          late                    | ..             | 2000Q3 | 1 2 3
          log(`real rate`) * 0    | 2000Q4..       | 2000Q4 | 0 0
          demean(x)               | 2000Q2..2000Q3 | 2000Q2 | -1 1
          lag(demean(x), 1)       | 2000Q2..2000Q3 | 2000Q2 | -2 -1
          detrend(6 * x)          | ..2000Q3       | 2000Q1 | 1 -2 1
          standardize(5 * late)   | ..             | 2000Q3 | -1 0 1
          standardize(1e-200 * late) | ..          | 2000Q3 | -1 0 1
          """)
  void computes(String formula, String range, String firstDate, String values) {
    Table result = define(formula, range);
    assertThat(result.timeline().label(0)).isEqualTo(firstDate);
    assertThat(result.get("v").toArray())
        .containsExactly(
            Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray(), within(1e-12));
  }

  @Test
  void fitsOverTheSpanInWhichAllVariablesExist() {
    var variables = List.of(Map.entry("x", "demean(3 * x)"), Map.entry("y", "x + 0 * late"));
    Table result = Variables.define(TABLE, variables, TABLE.extent());
    assertThat(result.completeRows()).isDeepEqualTo(new double[][] {{-16, 4}, {-4, 8}, {20, 16}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          log(`real rate`)         | ..       | at 2000Q1: the log of 0.0 at 2000Q1
          lag(log(`real rate`), 1) | 2000Q3.. | at 2000Q4: the log of -1.0 at 2000Q3
          1 / (1 / `real rate`)    | ..       | at 2000Q1: division by zero
          log(`real rate`) ^ 0     | ..       | the log of 0.0
          `real rate` ^ 0.5        | ..       | -1.0 to the power 0.5 at 2000Q3
          exp(100 * x)             | ..       | at 2000Q4 is too large
          holed                    | ..       | series 'holed' has a missing value at 2000Q3
          demean(holed)            | ..       | series 'holed' has a missing value at 2000Q3
          diff(holed)              | 2000Q4.. | at 2000Q4: series 'holed' has a missing value at 2000Q3
          late                     | 2000Q2.. | series 'late' has a missing value at 2000Q2
          diff(x)                  | 2000Q1.. | the data begin at 2000Q1
          lead(x, 9)               | ..       | the data end at 2001Q1
          standardize(0.1 + 0 * x) | ..       | constant over the sample
          detrend(log(x))          | ..       | a straight line over the sample
          2 * lat                  | ..       | position 5: unknown column 'lat'; did you mean 'late'?
          standardise(x)           | ..       | did you mean 'standardize'?
          diff(x, 4)               | ..       | write diff(x)
          lag(x, -1)               | ..       | a whole number of periods
          log(1..2)                | ..       | cannot hold a range
          """)
  void refuses(String formula, String range, String fault) {
    assertThatThrownBy(() -> define(formula, range))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("variable 'v'", fault);
  }

  @Provide
  Arbitrary<String> formulas() {
    Arbitrary<String> leaves = Arbitraries.of("x", "late", "holed", "`real rate`", "0", "1e308");
    Arbitrary<String> shapes =
        Arbitraries.of(
            "log(A)",
            "exp(A)",
            "diff(A)",
            "lag(A, 1)",
            "lead(A, B)",
            "demean(A)",
            "detrend(A)",
            "standardize(A)",
            "-A",
            "A + B",
            "A * B",
            "B / (A)",
            "(A) ^ B");
    return Arbitraries.recursive(
        () -> leaves,
        inner ->
            inner.flatMap(
                a -> leaves.flatMap(b -> shapes.map(s -> s.replace("A", a).replace("B", b)))),
        0,
        4);
  }

  @Property(seed = "1979", tries = 2000)
  void anyFormulaGivesFiniteNumbersOrAClearError(@ForAll("formulas") String formula) {
    try {
      assertThat(Arrays.stream(define(formula, "..").get("v").toArray()))
          .allMatch(Double::isFinite);
    } catch (DataException e) {
      assertThat(e).hasMessageStartingWith("variable 'v'");
    }
  }
}
