package org.svar4j.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> KNOWN = List.of("gdp", "gdpdef", "fedfunds");

  @ParameterizedTest
  @CsvSource({"gpd, gdp", "GDP, gdp", "gdpdf, gdpdef", "fed_fund, fedfunds"})
  void suggestsTheNearestName(String typed, String meant) {
    assertThat(Spelling.unknown("series", typed, KNOWN))
        .isEqualTo("unknown series '" + typed + "'; did you mean '" + meant + "'?");
  }

  @Test
  void listsTheNamesWhenNoneIsNear() {
    assertThat(Spelling.unknown("series", "oil", KNOWN))
        .endsWith("expected one of 'gdp', 'gdpdef', 'fedfunds'");
  }

  @Test
  void findsANameHoweverItsAccentsAreEncoded() {
    assertThat(Spelling.indexOf("de" + (char) 0x301 + "ficit", List.of("x", "déficit"))).isOne();
  }
}
