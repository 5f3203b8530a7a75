package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.svar4j.Fixtures.assertRefused;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wrong shape is refused; one matrix that cannot be computed is flagged. */
class BatchesInputTest {
  private static final double[][] SOUND = {{0.5, 0.1}, {0.1, 0.3}};
  private static final Matrices SQUARE = Matrices.of(SOUND);
  private static final Matrices WIDE = Matrices.of(new double[2][3]);

  private final Batches batches = Batches.create();

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void inputThatIsNotFiniteIsFlagged(double value) {
    for (int cell : new int[] {0, 2, 3}) {
      double[][] bad = SQUARE.get(0);
      bad[cell / 2][cell % 2] = value;
      assertOnlyItFails(bad, batches::cholesky);
      assertOnlyItFails(bad, a -> batches.qr(a).r());
      assertOnlyItFails(bad, a -> batches.qr(a).q());
      assertOnlyItFails(bad, a -> batches.multiply(SQUARE, a));
      assertOnlyItFails(bad, a -> batches.solveLower(a, SQUARE));
      assertOnlyItFails(bad, a -> batches.longRunResponses(a, SQUARE));
      assertOnlyItFails(bad, a -> batches.companionPowers(a, 3));
      assertOnlyItFails(bad, a -> batches.impulseResponses(a, SQUARE, 2).get(2));
      assertOnlyItFails(bad, a -> batches.varianceDecomposition(SQUARE, a, 2).get(2));
      assertThat(batches.isStable(Matrices.of(bad, new double[][] {{0.5, 0}, {0, 0.5}})))
          .containsExactly(false, true);
    }
  }

  @Test
  void singularIndefiniteAndOverflowingMatricesAreFlagged() {
    assertOnlyItFails(new double[][] {{1, 2}, {2, 1}}, batches::cholesky);
    assertOnlyItFails(new double[][] {{1, 0}, {2, 0}}, a -> batches.solveLower(a, SQUARE));
    assertOnlyItFails(new double[][] {{1, 0}, {0, 0.5}}, a -> batches.longRunResponses(a, SQUARE));
    assertOnlyItFails(new double[][] {{2, 0}, {0, 0.5}}, a -> batches.companionPowers(a, 1100));
  }

  @Test
  void wrongShapes() {
    assertRefused(() -> batches.multiply(WIDE, SQUARE), "3 by 2, not 2 by 2");
    assertRefused(
        () -> batches.multiply(Matrices.of(SOUND, SOUND), Matrices.of(SOUND, SOUND, SOUND)),
        "3 matrices",
        "2");
    assertRefused(() -> batches.cholesky(WIDE), "not 2 by 3");
    assertRefused(() -> batches.solveLower(WIDE, SQUARE), "not 2 by 3");
    assertRefused(() -> batches.qr(WIDE), "no more columns than rows");
    assertRefused(() -> batches.isStable(WIDE), "lag coefficients", "2 by 3");
    assertRefused(() -> batches.impulseResponses(SQUARE, WIDE, 1), "impacts");
    assertRefused(() -> batches.longRunResponses(SQUARE, Matrices.of(new double[3][1])), "impacts");
    assertRefused(
        () -> batches.varianceDecomposition(SQUARE, Matrices.of(new double[2][1]), 1),
        "impacts must be 2 by 2");
    assertRefused(
        () -> batches.matrixNormal(new double[3][2], SOUND, SQUARE, 1),
        "row covariance must be 3 by 3");
    assertRefused(
        () -> batches.matrixNormal(new double[2][3], SOUND, SQUARE, 1),
        "column covariances must be 3 by 3");
  }

  @Test
  void wrongValues() {
    double[][] indefinite = {{1, 2}, {2, 1}};
    assertRefused(() -> batches.inverseWishart(indefinite, 5, 1, 1), "scale", "positive definite");
    assertRefused(() -> batches.inverseWishart(SOUND, 1, 1, 1), "must exceed 1");
    assertRefused(() -> batches.inverseWishart(SOUND, Double.NaN, 1, 1), "must exceed 1");
    assertRefused(
        () -> batches.matrixNormal(SOUND, SOUND, Matrices.of(SOUND, indefinite), 1), "draw 1");
    assertRefused(() -> batches.impulseResponses(SQUARE, SQUARE, -1), "horizon");
    assertRefused(() -> batches.companionPowers(SQUARE, -1), "exponent");
    assertRefused(() -> batches.rotations(3, 0, 1), "number of matrices");
    assertRefused(() -> batches.rotations(64, 1_000_000, 1), "number of elements");
    assertRefused(() -> batches.threads(0), "threads");
    assertRefused(() -> batches.backend("vektor"), "did you mean 'vector'");
  }

  @Test
  void matricesAreCopiedInAndOut() {
    double[] flat = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    Matrices matrices = Matrices.of(flat, 2, 3);
    flat[9] = 0;
    matrices.toFlatArray()[9] = 0;
    matrices.get(1)[1][0] = 0;
    assertThat(matrices.get(1)).isDeepEqualTo(new double[][] {{7, 8, 9}, {10, 11, 12}});
    assertThat(Matrices.of(matrices.toNestedArray()).toFlatArray())
        .isEqualTo(matrices.toFlatArray());
    assertThatThrownBy(() -> matrices.get(0, 0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    assertRefused(() -> Matrices.of(flat, 5, 1), "12 values");
    assertRefused(() -> Matrices.of(flat, 0, 1), "12 values");
    assertRefused(() -> Matrices.of(SOUND, new double[][] {{1, 2}, {3}}), "matrix 1 is not 2 by 2");
    assertRefused(() -> Matrices.of(new double[0][][]), "number of matrices");
  }

  private static void assertOnlyItFails(double[][] bad, UnaryOperator<Matrices> method) {
    Matrices result = method.apply(Matrices.of(SOUND, bad, SOUND));
    assertThat(IntStream.range(0, 3).mapToObj(result::isFailed))
        .as(Arrays.deepToString(bad))
        .containsExactly(false, true, false);
    assertThat(result.get(2)).isDeepEqualTo(method.apply(SQUARE).get(0));
  }
}
