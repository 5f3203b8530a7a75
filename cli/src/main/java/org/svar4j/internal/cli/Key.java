package org.svar4j.internal.cli;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A key of the spec file.
 *
 * @param name empty for a whole section whose keys are the user's own, such as {@code [variables]}
 * @param reader turns the TOML value into a {@code T}, or throws {@link BadInputException}
 * @param fallback the default, if there is one
 */
record Key<T>(String section, String name, Function<Object, T> reader, @Nullable T fallback) {

  boolean isWholeSection() {
    return name.isEmpty();
  }

  @Override
  public String toString() {
    return isWholeSection() ? "[" + section + "]" : section + "." + name;
  }
}
