package org.svar4j.internal.kernel.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadixSortTest {
  private static final double[] ODD = {
    0.0,
    -0.0,
    Double.MIN_VALUE,
    -Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN,
    Double.longBitsToDouble(-1)
  };

  /** A narrow sample is tied in all of the bits that are counted. */
  @ParameterizedTest
  @CsvSource({"255, 0, 1", "256, 0, 1", "5000, 0, 1e-300", "5000, -3, 1e-9", "5000, 7, 1e-4"})
  void ordersAsTheJdkDoes(int size, double centre, double spread) {
    var random = new Random(size);
    double[] values = new double[size];
    Arrays.setAll(
        values, i -> i % 9 == 0 ? ODD[i % ODD.length] : centre + spread * random.nextGaussian());
    double[] expected = values.clone();
    Arrays.sort(expected);
    RadixSort.sort(values);
    assertThat(Arrays.equals(values, expected)).isTrue();
  }
}
