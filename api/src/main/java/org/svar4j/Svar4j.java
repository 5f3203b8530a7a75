package org.svar4j;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Facts about the library. */
public final class Svar4j {
  private Svar4j() {}

  /** Returns the version of this build. */
  public static String version() {
    try (InputStream text =
        Objects.requireNonNull(Svar4j.class.getResourceAsStream("version.txt"))) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
