package org.svar4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.svar4j.internal.kernel.Batch.Shape;

/** The comparison of back ends leans on views, so they are checked here against plain arrays. */
class BatchTest {
  private static final double[][] MATRIX = {{1, 2, 3}, {4, 5, 6}};
  private static final int DRAW = 9;

  private final Batch batch = Batch.of(2, 3, DRAW + 1);

  BatchTest() {
    batch.write(DRAW, MATRIX);
  }

  @Test
  void viewsShowTheRightElements() {
    assertShows(batch.transposed(), new double[][] {{1, 4}, {2, 5}, {3, 6}});
    assertShows(batch.reversed(), new double[][] {{6, 5, 4}, {3, 2, 1}});
    assertShows(batch.reversed().transposed().block(1, 1, 2, 1), new double[][] {{2}, {1}});
    assertShows(batch.diagonal(), new double[][] {{1, 5}});
    assertShows(batch.reshaped(3, 2), new double[][] {{1, 2}, {3, 4}, {5, 6}});
    assertShows(batch.lastRows(1).repeated(2, 3), new double[][] {{4, 5, 6}, {4, 5, 6}});
    assertShows(batch.colRange(1, 1).repeated(2, 2), new double[][] {{2, 2}, {5, 5}});
    assertShows(Batch.shared(MATRIX), MATRIX);
    assertShows(Batch.constant(7).repeated(1, 2), new double[][] {{7, 7}});
  }

  @Test
  void copiesHaveStorageOfTheirOwn() {
    Batch copy = batch.copy(DRAW + 1);
    Batch turned = batch.transposed().copy(DRAW + 1);
    batch.set(DRAW, 0, 0, -1);
    assertShows(copy, MATRIX);
    assertShows(turned.transposed(), MATRIX);
  }

  @Test
  void trianglesChangeSidesWhenTurned() {
    Batch lower = Batch.of(3, 3, 1).as(Shape.LOWER);
    assertThat(lower.transposed().shape()).isEqualTo(Shape.UPPER);
    assertThat(lower.reversed().shape()).isEqualTo(Shape.UPPER);
    assertThat(lower.block(1, 0, 2, 2).shape()).isEqualTo(Shape.FULL);
  }

  @Test
  void refusesViewsThatItCannotGive() {
    assertThatThrownBy(() -> batch.block(1, 0, 2, 1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> batch.transposed().reshaped(1, 6))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static void assertShows(Batch view, double[][] expected) {
    assertThat(view.read(DRAW)).isDeepEqualTo(expected);
  }
}
