package org.svar4j.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.svar4j.Coefficient;
import org.svar4j.StandardErrors;

/** What a spec says of a regression's standard errors, and how a coefficient goes into a table. */
final class ErrorSpec {
  /** The columns that {@link #cells} fills. */
  static final String COLUMNS = "estimate,q05,q16,q50,q84,q95,standard_error";

  enum Method {
    PLAIN,
    HC0,
    HC1,
    NEWEY_WEST,
    HANSEN_HODRICK
  }

  final Key<Method> method;
  final Key<Integer> lags;

  /**
   * Declares the keys in a kind's group. With no fallback, read only what {@link #overlapping}
   * gives.
   */
  ErrorSpec(KeyGroup keys, @Nullable Method fallback) {
    method = keys.add("inference", "errors", Values.oneOf(Method.class), fallback);
    lags = keys.add("inference", "error_lags", Values::smallInteger, null);
  }

  /**
   * Returns the estimate, its confidence limits and its standard error; empty where there is none.
   */
  static String cells(Coefficient coefficient) {
    var cells = new StringJoiner(",").add(Csv.number(coefficient.estimate()));
    for (double probability : Rows.PROBABILITIES) {
      cells.add(
          coefficient.hasStandardError()
              ? Csv.number(coefficient.confidenceLimit(probability))
              : "");
    }
    return cells
        .add(coefficient.hasStandardError() ? Csv.number(coefficient.standardError()) : "")
        .toString();
  }

  /** Returns the errors, for a kind in which Hansen and Hodrick's have default lags or do not. */
  StandardErrors read(Spec spec, boolean overlapIsKnown) {
    Method chosen = spec.get(method);
    if (spec.has(lags) || (chosen == Method.HANSEN_HODRICK && !overlapIsKnown)) {
      return spec.use(lags, count -> withLags(chosen, count));
    }
    return switch (chosen) {
      case PLAIN -> StandardErrors.plain();
      case HC0 -> StandardErrors.hc0();
      case HC1 -> StandardErrors.hc1();
      case NEWEY_WEST -> StandardErrors.neweyWest();
      case HANSEN_HODRICK -> StandardErrors.hansenHodrick();
    };
  }

  /** Fills in the defaults for an outcome that spans so many periods: Hansen and Hodrick's. */
  Spec overlapping(Spec given, int periods) {
    Spec spec = given.states(method) ? given : given.with(method, Method.HANSEN_HODRICK);
    return spec.get(method) == Method.HANSEN_HODRICK && !spec.has(lags)
        ? spec.with(lags, Math.max(0, periods - 1))
        : spec;
  }

  /** Refuses errors other than the default, in a job that lacks the key that they are for. */
  void refuseWithout(Spec spec, Key<?> needed) {
    for (Key<?> key : List.of(method, lags)) {
      if (!Objects.equals(spec.find(key).orElse(null), key.fallback())) {
        throw new BadInputException(spec.file() + ": " + key + " applies only with " + needed);
      }
    }
  }

  /** Returns the line that {@code check} prints. */
  String describe(Spec spec) {
    return Values.word(spec.get(method))
        + spec.find(lags).map(count -> ", " + count + " lags").orElse("");
  }

  private StandardErrors withLags(Method chosen, int count) {
    return switch (chosen) {
      case NEWEY_WEST -> StandardErrors.neweyWest(count);
      case HANSEN_HODRICK -> StandardErrors.hansenHodrick(count);
      default ->
          throw new BadInputException(
              Terminal.format(
                  "\"%s\" errors have no lags; remove this key, or set %s to \"newey_west\"",
                  Values.word(chosen), method));
    };
  }
}
