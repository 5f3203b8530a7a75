package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that can be computed, but probably do not mean what the user thinks. */
class WarningsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "irf(y, a) > 0 | no restriction mentions the shock 'b'",
        "irf(y, a) > 0; fevd(p, b, 2) > 0.3 | fixes the sign of the shock 'b'",
        "irf(y, a) > 0; irf(y, b) / irf(p, b) > abs(irf(r, b)) | fixes the sign of the shock 'b'",
        "irf(y, a) > 0; irf(p, a) > 0; irf(p, b) > 0; irf(y, b) > 0 | shocks 'a' and 'b' have the same"
      })
  void aShockThatIsNotIdentifiedIsNamed(String restrictions, String warning) {
    assertThat(warnings(restrictions)).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "irf(y, a) > 0; irf(p, b) > 0",
        "irf(y, a) > 0; irf(y, b) < 0.1",
        "irf(y, a) > 0; irf(y, b) * irf(p, a) > 0"
      })
  void identifiedShocksGiveNoWarning(String restrictions) {
    assertThat(warnings(restrictions)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "monetary, monetry, true",
    "demand, Demand, true",
    "supply, supyl, false",
    "shock_a, shock_b, false",
    "news1, news2, false",
    "ad, as, false"
  })
  void aSlipInAShockThatIsNotListedIsRefused(String first, String second, boolean refused) {
    Restrictions restrictions =
        Restrictions.parse("irf(y, " + first + ") > 0", "irf(p, " + second + ") > 0");
    ReducedForm posterior = Fixtures.widePosterior();
    if (refused) {
      Fixtures.assertRefused(
          () -> posterior.identify(restrictions), second, "did you mean '" + first);
    } else {
      assertThat(posterior.identify(restrictions).shocks()).containsExactly(first, second);
    }
    assertThat(posterior.identify(restrictions.shocks(List.of(first, second))).shocks()).hasSize(2);
  }

  @Test
  void aSumThatWasRoundedIsStillCalledCollinear() {
    double[][] rows = Fixtures.simulate(new double[80][3], new Random(1));
    Arrays.stream(rows).forEach(row -> row[2] = Math.rint((row[0] + row[1]) * 1e7) / 1e7);
    Draws draws =
        Var.of(TimeSeries.of(Fixtures.VARIABLES, rows))
            .lags(1)
            .pointEstimate()
            .identify(Restrictions.parse("irf(y, a) > 0"))
            .draws(5)
            .run();
    assertThat(draws.warnings()).singleElement().asString().contains("'y', 'p', 'r'", "collinear");
  }

  @Test
  void fewSuppliedReducedFormsAreMentioned() {
    Sampling model = Fixtures.correlated(0.1, 0.5).identify(Restrictions.parse("irf(y, a) > 0"));
    assertThat(model.draws(100).run().warnings())
        .singleElement()
        .asString()
        .contains("share 2 reduced forms");
  }

  @Test
  void oneStrayDayDoesNotMakeMonthlyDataDaily(@TempDir Path folder) throws IOException {
    String rows =
        IntStream.range(0, 24)
            .mapToObj(i -> LocalDate.of(1990, 1, i == 5 ? 10 : 1).plusMonths(i) + "," + i)
            .collect(Collectors.joining("\n", "date,x\n", "\n"));
    Path file = Files.writeString(folder.resolve("stray.csv"), rows);
    Fixtures.assertRefused(() -> TimeSeries.read(file), "stray.csv", "1990-06-10");
  }

  private static List<String> warnings(String restrictions) {
    Restrictions parsed = Restrictions.parse(restrictions.split(";")).shocks(List.of("a", "b"));
    return Fixtures.widePosterior().identify(parsed).draws(10).run().warnings();
  }
}
