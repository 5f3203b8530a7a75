package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.svar4j.Svar4j;

/** What a job finds out besides its tables, for {@code run.json}. */
final class Findings {
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable OptimaTables optima;

  /** Takes a number, text, flag or choice, or a list or map of such. */
  void put(String name, Object value) {
    fields.put(name, value);
  }

  /** Records a seed with the version of the streams, without which it does not fix the draws. */
  void putSeed(long seed) {
    put("seed", seed);
    put("stream_version", Svar4j.streamVersion());
  }

  /** Keeps what identifying found, since the files that it read may be gone by the end. */
  void keep(OptimaTables found) {
    optima = found;
  }

  OptimaTables optima() {
    return Objects.requireNonNull(optima);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  Map<String, Object> fields() {
    return Collections.unmodifiableMap(fields);
  }
}
