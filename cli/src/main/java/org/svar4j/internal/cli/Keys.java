package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.svar4j.Covariance;
import org.svar4j.Sampler;
import org.svar4j.Sampling;

/**
 * Every key that a spec may have, with its type and default. Ranges are the API's to check. A key
 * declared here is at once read, suggested for misspellings and recorded in {@code run.json}.
 */
final class Keys {
  /** Where the reduced forms come from. */
  enum Inference {
    POSTERIOR,
    POINT
  }

  private static final List<Key<?>> ALL = new ArrayList<>();

  static final Key<List<String>> FILE = key("data", "file", Values::texts, null);
  static final Key<String> SAMPLE = key("data", "sample", Values::text, null);

  static final Key<Map<String, String>> VARIABLES = key("variables", "", Values::formulas, null);
  static final Key<Map<String, String>> EXOGENOUS =
      key("exogenous", "", Values::formulas, Map.of());

  static final Key<String> KIND = key("model", "kind", Values.oneOf("var"), "var");
  static final Key<Integer> LAGS = key("model", "lags", Values::smallInteger, null);
  static final Key<Boolean> CONSTANT = key("model", "constant", Values::flag, true);
  static final Key<String> PRIOR = key("model", "prior", Values.oneOf("flat"), "flat");
  static final Key<Covariance> COVARIANCE =
      key("model", "covariance", Values.oneOf(Covariance.class), Covariance.DOF);

  static final Key<String> IDENTIFICATION =
      key("identification", "method", Values.oneOf("restrictions"), "restrictions");
  static final Key<List<String>> SHOCKS = key("identification", "shocks", Values::texts, null);
  static final Key<List<String>> RESTRICTIONS =
      key("identification", "restrictions", Values::texts, null);

  static final Key<Inference> INFERENCE =
      key("inference", "method", Values.oneOf(Inference.class), Inference.POSTERIOR);
  static final Key<Long> DRAWS = key("inference", "draws", Values::integer, Sampling.DEFAULT_DRAWS);
  static final Key<Long> SEED = key("inference", "seed", Values::integer, Sampling.DEFAULT_SEED);
  static final Key<Integer> HORIZON = key("inference", "horizon", Values::smallInteger, 40);
  static final Key<Long> MAX_TRIES = key("inference", "max_tries", Values::integer, null);
  static final Key<Sampler> SAMPLER =
      key("inference", "sampler", Values.oneOf(Sampler.class), Sampler.AUTO);
  static final Key<Integer> ROTATIONS =
      key("inference", "rotations_per_reduced_form", Values::smallInteger, 1);

  static final Key<List<Table>> TABLES =
      key("output", "tables", Values.someOf(Table.class), List.of(Table.values()));

  private Keys() {}

  /** In the order of declaration. */
  static List<Key<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  private static <T> Key<T> key(
      String section, String name, Function<Object, T> reader, @Nullable T fallback) {
    var key = new Key<>(section, name, reader, fallback);
    ALL.add(key);
    return key;
  }
}
