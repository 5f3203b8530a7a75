package org.svar4j;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.svar4j.internal.kernel.Streams;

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

  /** Returns the version of the mapping from seeds to draws. Equal versions give equal draws. */
  public static int streamVersion() {
    return Streams.VERSION;
  }
}
