package org.svar4j.internal.kernel.inequality;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An arithmetic expression. Equal trees are equal values.
 *
 * @param <T> what the leaves stand for
 */
public sealed interface Expression<T> {

  /** Returns this expression with each leaf replaced by an expression. */
  <U> Expression<U> substitute(Function<T, Expression<U>> replacement);

  /** Returns the leaves from left to right, repeats included. */
  List<T> leaves();

  /** The four operations. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE
  }

  /** A number. */
  record Constant<T>(double value) implements Expression<T> {
    @Override
    public <U> Expression<U> substitute(Function<T, Expression<U>> replacement) {
      return new Constant<>(value);
    }

    @Override
    public List<T> leaves() {
      return List.of();
    }
  }

  /** A value that differs from draw to draw. */
  record Leaf<T>(T value) implements Expression<T> {
    @Override
    public <U> Expression<U> substitute(Function<T, Expression<U>> replacement) {
      return replacement.apply(value);
    }

    @Override
    public List<T> leaves() {
      return List.of(value);
    }
  }

  /** An absolute value. */
  record Abs<T>(Expression<T> operand) implements Expression<T> {
    @Override
    public <U> Expression<U> substitute(Function<T, Expression<U>> replacement) {
      return new Abs<>(operand.substitute(replacement));
    }

    @Override
    public List<T> leaves() {
      return operand.leaves();
    }
  }

  /** A sum, difference, product or quotient. */
  record Binary<T>(Operator operator, Expression<T> left, Expression<T> right)
      implements Expression<T> {
    @Override
    public <U> Expression<U> substitute(Function<T, Expression<U>> replacement) {
      return new Binary<>(operator, left.substitute(replacement), right.substitute(replacement));
    }

    @Override
    public List<T> leaves() {
      return Stream.concat(left.leaves().stream(), right.leaves().stream()).toList();
    }
  }
}
