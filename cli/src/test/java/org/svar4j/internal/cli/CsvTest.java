package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Property(seed = "1")
  void aFiniteNumberReadsBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits & ~(1L << 52)); // the exponent is never all ones

    assertThat(Double.parseDouble(Csv.number(value))).isEqualTo(value);
  }

  @Test
  void numbersAreSpelledAlikeOnEveryJdk() {
    assertThat(Csv.number(2e23)).isEqualTo("2.0E23"); // JDK 17 itself says 1.9999999999999998E23
    assertThat(Csv.number(Double.NEGATIVE_INFINITY)).isEqualTo("-Inf");
    assertThat(Csv.number(Double.NaN)).isEmpty();
  }

  @Property(seed = "1")
  void aNameIsOneCellAndNeverAFormula(
      @ForAll @Chars({'a', ',', '"', '\n', '\r', '\t', ' ', '=', '+', '-', '@'}) String name)
      throws IOException {
    var rows = CSVParser.parse(Csv.text(name) + ",end", CSVFormat.RFC4180).getRecords();

    assertThat(rows).hasSize(1);
    assertThat(rows.get(0)).hasSize(2);
    assertThat(rows.get(0).get(0)).isIn(name, "'" + name).doesNotContainPattern("\\A\\s*[=+@-]");
  }
}
