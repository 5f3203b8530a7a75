package org.svar4j.internal.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  private static final int POINTS = 200_000;

  private final Random random = new Random(1);

  @Test
  void logIsWithinFourUnitsInTheLastPlace() {
    DoubleStream arguments =
        Stream.of(
                random.doubles(POINTS, 0.5, 2),
                random.doubles(POINTS, -1022, 1023).map(power -> Math.pow(2, power)),
                random.doubles(POINTS, -36, -1).map(t -> 1 + Math.exp(t) * random.nextInt(-1, 2)),
                DoubleStream.of(0.5, 1, 2, Math.sqrt(0.5), Math.sqrt(2))
                    .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x))),
                DoubleStream.of(Double.MIN_NORMAL, Double.MAX_VALUE, 0x1p-53))
            .flatMapToDouble(part -> part);
    assertThat(worstError(arguments, Elementary::log, StrictMath::log)).isLessThanOrEqualTo(4);
  }

  @Test
  void logPassesFailuresOn() {
    assertThat(Elementary.log(Double.NaN)).isNaN();
    assertThat(Elementary.log(Double.POSITIVE_INFINITY)).isNaN();
  }

  @Test
  void sineAndCosineAreWithinTwoUnitsInTheLastPlace() {
    assertThat(worstError(angles(), Elementary::smallSine, StrictMath::sin)).isLessThanOrEqualTo(2);
    assertThat(worstError(angles(), Elementary::smallCosine, StrictMath::cos))
        .isLessThanOrEqualTo(2);
  }

  private DoubleStream angles() {
    return DoubleStream.concat(
        random.doubles(POINTS, -Math.PI / 4, Math.PI / 4),
        DoubleStream.of(0, 1e-300, -1e-9, Math.PI / 4, -Math.PI / 4));
  }

  private static double worstError(
      DoubleStream arguments, DoubleUnaryOperator ours, DoubleUnaryOperator strict) {
    return arguments
        .map(
            x ->
                Math.abs(ours.applyAsDouble(x) - strict.applyAsDouble(x))
                    / Math.ulp(strict.applyAsDouble(x)))
        .max()
        .orElseThrow();
  }
}
