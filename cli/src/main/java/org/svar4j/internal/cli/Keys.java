package org.svar4j.internal.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Every key that a spec may have. Each is declared, with its type and default, beside the code that
 * uses it; ranges are the API's to check. A key that a {@link Kind} lists is at once read,
 * suggested for misspellings and recorded in {@code run.json}.
 */
final class Keys {
  static final Key<Kind> KIND = new Key<>("model", "kind", Kind::read, Kind.VAR);

  private static final List<Key<?>> ALL = of(Kind.values());

  private Keys() {}

  static List<Key<?>> all() {
    return ALL;
  }

  /** Returns the keys of these kinds, each name once. */
  static List<Key<?>> of(Kind... kinds) {
    Map<String, Key<?>> byName = new LinkedHashMap<>();
    Consumer<Key<?>> add = key -> byName.putIfAbsent(key.toString(), key);
    JobData.KEYS.stream().forEach(add);
    DataSpec.KEYS.stream().forEach(add);
    add.accept(KIND);
    Arrays.stream(kinds).flatMap(Kind::keys).forEach(add);
    ReportSpec.KEYS.stream().forEach(add);
    return List.copyOf(byName.values());
  }

  /** Returns the keys that only other kinds take. */
  static List<Key<?>> unusedBy(Kind kind) {
    Set<String> used = of(kind).stream().map(Key::toString).collect(Collectors.toSet());
    return ALL.stream().filter(key -> !used.contains(key.toString())).toList();
  }
}
