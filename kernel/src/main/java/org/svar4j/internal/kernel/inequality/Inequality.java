package org.svar4j.internal.kernel.inequality;

import java.util.function.Function;

/**
 * The claim that {@code margin > 0}, or {@code margin >= 0} if not strict. A margin that is
 * infinite or NaN fails.
 */
public record Inequality<T>(Expression<T> margin, boolean strict) {

  /** Returns this inequality with each leaf replaced by an expression. */
  public <U> Inequality<U> substitute(Function<T, Expression<U>> replacement) {
    return new Inequality<>(margin.substitute(replacement), strict);
  }
}
