package org.svar4j.internal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.data.DataException;

class ContradictionsTest {
  private static final List<String> VARIABLES =
      IntStream.range(0, 26).mapToObj(i -> Character.toString('a' + i)).toList();
  private static final List<String> SHOCKS = List.of("s", "t", "u");

  /** A capital letter stands for the impact of shock s on that variable. */
  private static List<String> texts(String set) {
    return Arrays.stream(set.split(";", -1))
        .map(String::strip)
        .map(text -> text.replaceAll("[A-Z]", "irf($0, s)").toLowerCase(Locale.ROOT))
        .toList();
  }

  private static void check(List<String> texts) {
    Contradictions.check(
        texts,
        texts.stream()
            .map(text -> RestrictionText.parse(text).resolve(VARIABLES, SHOCKS))
            .toList());
  }

  private static void assertNamesExactly(List<String> all, List<String> culprits) {
    assertThatThrownBy(() -> check(all))
        .isInstanceOfSatisfying(
            DataException.class,
            e ->
                assertThat(e.getMessage().lines().skip(1).map(String::strip))
                    .containsExactlyInAnyOrderElementsOf(culprits));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A > 0; A < 0",
        "A > 0; A <= 0",
        "irf(a, s, 0..5) > 0; irf(a, s, 5..9) < 0",
        "A > B; B >= C; C >= A",
        "A > B > 0; A < 0",
        "A > 1; A < 0.5",
        "1e-200 * A > 1e100; A < 1e299",
        "A > A",
        "1 < A < 0",
        "A + B > 2; A < 1; B < 1",
        "fevd(a, s) > 1",
        "fevd(a, s, 4) < 0",
        "fevd(a, s, 4) > 0.6; fevd(a, t, 0..8) > 0.4",
        "fevd(a, s) + fevd(a, t) > 0.7; fevd(a, u) > 0.4",
        "abs(A) < 0",
        "abs(A) < 1; A < -2",
        "abs(A) > 2; A > 0; A < 1",
        "A / B > 2; A / B < 1",
        "2 * A / B > 4; -A / B > -1",
        "A > 0; B > 0; A / B < 0",
        "A > 0; B < 0; A * B >= 0",
        "A > C > 0; B > 0; A / B + fevd(a, s) < 0",
        "A > B > 0; A / B < 1",
        "A * A < 0",
        "irf(a, s, 0..5) > 0; cumirf(a, s, 5) < 0",
        "irf(a, s, 0..2000) > 0; cumirf(a, s, 2000) < 0",
        "cumirf(a, s, 3) > 0; irf(a, s, 4) > 0; cumirf(a, s, 4) < 0",
        "irf(a, s, inf) > 0; cumirf(a, s, inf) < 0"
      })
  void namesTheRestrictionsThatContradictAndNoOthers(String set) {
    List<String> all = new ArrayList<>(texts("X > Y > 0; irf(a, u, 0..3) < 0"));
    all.addAll(1, texts(set));
    assertNamesExactly(all, texts(set));
  }

  @Test
  void sparesARestrictionThatTheFirstProofUsed() {
    assertNamesExactly(texts("A > 5; 0 > A > 1"), texts("0 > A > 1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A >= 0; A <= 0",
        "A >= A",
        "A >= B; B >= C; C >= A",
        "A > 0; A < 1e-300",
        "A > 1; A < 1.000000000000001",
        "A <= 1 / 3; 3 * A >= 1",
        "A >= 0.1 + 0.2; A <= 0.3",
        "irf(a, s, 0..4) > 0; irf(a, s, 5..9) < 0; irf(a, t) < 0",
        "fevd(a, s) >= 0.1; fevd(a, t) >= 0.9",
        "fevd(a, s) > 0.6; fevd(a, t, 1) > 0.6; fevd(b, t) > 0.6",
        "abs(A) > 1; A < 0.5",
        "abs(A) <= 0",
        "A < 0; B < 0; A / B > 0",
        "A < B < 0; A / B > 1",
        "A > B; A / B < 1",
        "A >= 0; B > 0; A / B <= 0",
        "A > 0; B >= 0; A * B <= 0",
        "irf(a, s, 1..5) > 0; cumirf(a, s, 5) < 0",
        "irf(a, s, 0..5) > 0; irf(a, s, inf) < 0"
      })
  void acceptsWhatCanHold(String set) {
    assertThatCode(() -> check(texts(set))).doesNotThrowAnyException();
  }

  @Test
  @Timeout(30)
  void givesUpOnADenseSetButStillSeesAPlainContradictionBesideIt() {
    Random random = new Random(1);
    List<String> dense = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      dense.add(
          VARIABLES.stream()
              .map(name -> (random.nextInt(199) - 99) + " * irf(" + name + ", t)")
              .collect(Collectors.joining(" + ", "", " < 1")));
    }
    assertThatCode(() -> check(dense)).doesNotThrowAnyException();
    dense.addAll(texts("A > 0; A < 0"));
    assertNamesExactly(dense, texts("A > 0; A < 0"));
  }

  @Property(seed = "2005", tries = 400)
  void neverRefusesASetThatSomeModelMeets(@ForAll long seed) {
    List<String> texts = new PlantedModel(new Random(seed)).restrictions();
    assertThatCode(() -> check(texts)).doesNotThrowAnyException();
  }

  @Property(seed = "2018", tries = 100)
  void findsARankingCycleAtAnyScale(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> scaled =
        VARIABLES.subList(0, 2 + random.nextInt(8)).stream()
            .map(name -> "3e" + (random.nextInt(201) - 100) + " * irf(" + name + ", s)")
            .toList();
    List<String> cycle = new ArrayList<>();
    for (int i = 0; i < scaled.size(); i++) {
      cycle.add(scaled.get(i) + (i == 0 ? " > " : " >= ") + scaled.get((i + 1) % scaled.size()));
    }
    Collections.shuffle(cycle, random);
    assertNamesExactly(cycle, cycle);
  }
}
