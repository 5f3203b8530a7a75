package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.RegimeModels.VARIABLES;
import static org.svar4j.RegimeModels.parameters;
import static org.svar4j.RegimeModels.sampling;
import static org.svar4j.RegimeModels.shortSample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a model with regimes says of its own soundness, before and after its chains run. */
class RegimeDiagnosticsTest {
  private static final Heteroskedasticity TWO_BREAKS =
      Heteroskedasticity.breaks("1995Q1", "2003Q1");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachParameterHasTheRHatOfItsOwnDraws(boolean student) {
    // Each chain then keeps exactly the steps by which it is judged.
    Draws draws =
        sampling(shortSample(), student ? TWO_BREAKS.studentT() : TWO_BREAKS).draws(4096).run();
    Map<Integer, List<Draw>> chains = new HashMap<>();
    LongStream.range(0, draws.size())
        .forEach(
            i ->
                chains
                    .computeIfAbsent(draws.chain(i).orElseThrow(), k -> new ArrayList<>())
                    .add(draws.get(i)));
    Regimes regimes = draws.regimes();

    assertRHat(regimes.structural("y", "r"), chains, draw -> draw.structuralMatrix()[0][1]);
    assertRHat(regimes.structural("r", "y"), chains, draw -> draw.structuralMatrix()[1][0]);
    assertRHat(regimes.variance("y", 0), chains, draw -> draw.regimeVariances()[0][0]);
    assertRHat(regimes.variance("r", 2), chains, draw -> draw.regimeVariances()[1][2]);
    if (student) {
      assertRHat(regimes.degreesOfFreedom().orElseThrow(), chains, Draw::degreesOfFreedom);
    }
    var all = parameters(draws).values();
    assertThat(all.stream().mapToDouble(each -> each.rHat().orElseThrow()).max())
        .isEqualTo(draws.rHat());
    assertThat(all.stream().mapToDouble(each -> each.effectiveDraws().orElseThrow()).min())
        .hasValue(draws.effectiveDraws());
  }

  @ParameterizedTest
  @CsvSource({"2000Q1, 1", "1995Q1 2003Q1, 3"})
  void theWarningNamesTheWorstParameter(String breaks, long seed) {
    // With these seeds the budget leaves a few steps after the warm-up.
    Heteroskedasticity regimes = Heteroskedasticity.breaks(breaks.split(" ")).studentT();
    Draws draws = sampling(shortSample(), regimes).seed(seed).maxTries(64 * 76).run();
    String worst =
        Collections.max(
                parameters(draws).entrySet(),
                Comparator.comparingDouble(each -> each.getValue().rHat().orElseThrow()))
            .getKey();

    assertThat(draws.warnings())
        .filteredOn(warning -> warning.startsWith("the chains disagree"))
        .singleElement()
        .asString()
        .contains(", for " + worst + "): ");
  }

  @Test
  void aSeriesThatIsPeggedThroughMostOfARegimeEarnsAWarningBeforeAnyDraw() {
    assertThat(peggedFor(21).warnings()).isEmpty();
    assertThat(peggedFor(22).warnings())
        .singleElement()
        .asString()
        .startsWith("'r' is unchanged on 21 of the 40 dates of the regime 2003Q1..2012Q4");
  }

  @Test
  void noBreaksAndNormalShocksIdentifyNothing() {
    Sampling sampling = sampling(shortSample(), Heteroskedasticity.breaks());

    assertThat(sampling.warnings()).singleElement().asString().contains("nothing identifies");
    assertThat(sampling.run().warnings())
        .containsAll(sampling.warnings())
        .noneMatch(warning -> warning.contains("too alike"));
    assertThat(sampling(shortSample().select("y"), Heteroskedasticity.breaks()).warnings())
        .isEmpty();
  }

  @Test
  void withoutBreaksThinTailsAreBlamedAndFixedParametersAreNotJudged() {
    Draws draws = sampling(shortSample(), Heteroskedasticity.breaks().studentT(1000)).run();
    Regimes regimes = draws.regimes();

    assertThat(draws.warnings()).anyMatch(warning -> warning.contains("the tails are too thin"));
    assertThat(regimes.structural("y", "y").rHat()).isPresent();
    assertThat(regimes.variance("y", 0).rHat()).isEmpty();
    assertThat(regimes.degreesOfFreedom().orElseThrow().effectiveDraws()).isEmpty();
  }

  private static Sampling peggedFor(int dates) {
    double[] y = shortSample().column("y");
    double[] r = shortSample().column("r");
    double[][] rows = new double[y.length][];
    Arrays.setAll(rows, t -> new double[] {y[t], t < y.length - dates ? r[t] : 0.125});
    return sampling(TimeSeries.of("1988Q1", VARIABLES, rows), TWO_BREAKS.studentT(2.5));
  }

  private static void assertRHat(
      ParameterSummary parameter, Map<Integer, List<Draw>> chains, ToDoubleFunction<Draw> value) {
    int n = 32;
    List<double[]> halves = new ArrayList<>();
    for (List<Draw> chain : chains.values()) {
      halves.add(chain.subList(0, n).stream().mapToDouble(value).toArray());
      halves.add(chain.subList(n, 2 * n).stream().mapToDouble(value).toArray());
    }
    double between = variance(halves.stream().mapToDouble(RegimeDiagnosticsTest::mean).toArray());
    double within = mean(halves.stream().mapToDouble(RegimeDiagnosticsTest::variance).toArray());
    double rHat = Math.sqrt((n - 1.0) / n + between / within);
    assertThat(parameter.rHat().orElseThrow()).isCloseTo(Math.max(1, rHat), within(1e-9));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
  }
}
