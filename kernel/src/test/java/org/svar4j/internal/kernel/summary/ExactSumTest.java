package org.svar4j.internal.kernel.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactSumTest {
  @Property(tries = 300, seed = "1")
  void equalsTheRoundedTrueSumInAnyOrderAndGrouping(@ForAll long seed) {
    Random random = new Random(seed);
    int lowest = random.nextInt(-1080, 1010);
    int highest = Math.min(1015, lowest + (1 << random.nextInt(12)));
    List<Double> terms = new ArrayList<>();
    for (int i = random.nextInt(30); i > 0; i--) {
      double term = Math.scalb(random.nextGaussian(), random.nextInt(lowest, highest));
      terms.addAll(random.nextBoolean() ? List.of(term) : List.of(term, -term));
    }
    double expected =
        Double.parseDouble(
            terms.stream()
                .map(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .toString());
    for (int order = 0; order < 3; order++) {
      Collections.shuffle(terms, random);
      ExactSum[] parts = {new ExactSum(), new ExactSum()};
      terms.forEach(term -> parts[random.nextInt(2)].add(term));
      parts[0].merge(parts[1]);
      assertThat(parts[0].value()).isEqualTo(expected);
    }
  }

  @Test
  void spansTheWholeRangeOfDoubles() {
    double most = Double.MAX_VALUE;
    assertThat(sum(most, most, Double.MIN_VALUE, -most, -most).value()).isEqualTo(Double.MIN_VALUE);
    assertThat(sum(-most, -most, most).value()).isEqualTo(-most);
    assertThat(sum(most, most).value()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void aFarSmallerTermBreaksATie() {
    for (int sign : new int[] {1, -1}) {
      assertThat(sum(sign, sign * 0x1p-53).value()).isEqualTo(sign);
      assertThat(sum(sign, sign * 0x1p-53, sign * 1e-200).value())
          .isEqualTo(sign * Math.nextUp(1.0));
      assertThat(sum(sign, sign * 0x3p-53, sign * -1e-200).value())
          .isEqualTo(sign * Math.nextUp(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aTermThatIsNotFiniteSurvivesMerging(double term) {
    ExactSum total = sum(1);
    total.merge(sum(term, -term, 2));
    assertThat(total.value()).isNaN();
  }

  private static ExactSum sum(double... terms) {
    ExactSum sum = new ExactSum();
    Arrays.stream(terms).forEach(sum::add);
    return sum;
  }
}
