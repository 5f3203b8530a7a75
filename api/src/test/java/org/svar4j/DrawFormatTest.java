package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.kernel.math.Elementary;

/**
 * Version 1 of the mapping from seeds to whole draws, as recorded from the samplers. If a value
 * here has to change, so does {@link Draws#streamVersion}.
 */
class DrawFormatTest {

  @ParameterizedTest
  @CsvSource({
    "AUTO, 218, -0.27746762460658275",
    "PLAIN, 869, -0.32578045000553835",
    "REJECTION, 218, -0.27746762460658275",
    "ASSIGNMENT, 205, 0.027633829026062588",
    "GIBBS, 12544, 0.21557774823421325"
  })
  void aSeedKeepsItsDraws(Sampler sampler, long tries, double response) {
    double[][] rows = new double[40][];
    Arrays.setAll(rows, t -> new double[] {t * t % 7, t * t * t % 11});
    Draws draws =
        Var.of(TimeSeries.of(List.of("y", "p"), rows))
            .lags(2)
            .posterior(Prior.flat())
            .identify(Restrictions.parse("irf(y, a, 0..1) > 0", "irf(p, b) > 0"))
            .sampler(sampler)
            .draws(100)
            .seed(1979)
            .run();
    assertThat(draws.streamVersion()).isEqualTo(1);
    assertThat(draws.tries()).isEqualTo(tries);
    // The same bits are promised only where multiply-adds are fused.
    assertThat(draws.get(99).response("p", "a", 3))
        .isCloseTo(response, within(Elementary.FUSED ? 0 : 1e-6));
  }
}
