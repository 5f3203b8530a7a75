package org.svar4j.internal.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreefryTest {
  /** The lines for threefry4x64 with 13 rounds in Random123's kat_vectors: counter, key, output. */
  @ParameterizedTest
  @CsvSource({
    "0 0 0 0, 0 0 0 0, 4071fabee1dc8e05 02ed3113695c9c62 397311b5b89f9d49 e21292c3258024bc",
    "ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff,"
        + "ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff,"
        + "7eaed935479722b5 90994358c429f31c 496381083e07a75b 627ed0d746821121",
    "243f6a8885a308d3 13198a2e03707344 a4093822299f31d0 082efa98ec4e6c89,"
        + "452821e638d01377 be5466cf34e90c6c c0ac29b7c97c50dd 3f84d5b5b5470917,"
        + "4361288ef9c1900c 8717291521782833 0d19db18c20cf47e a0b41d63ac8581e5"
  })
  void givesThePublishedAnswers(String counter, String key, String output) {
    long[] c = words(counter);
    long[] k = words(key);
    Threefry generator = new Threefry();
    generator.key(k[0], k[1], k[2], k[3]);
    generator.encrypt(c[0], c[1], c[2], c[3]);
    assertThat(IntStream.range(0, 4).mapToLong(generator::word).toArray()).isEqualTo(words(output));
  }

  private static long[] words(String hex) {
    return Arrays.stream(hex.split(" ")).mapToLong(w -> Long.parseUnsignedLong(w, 16)).toArray();
  }
}
