package org.svar4j.internal.kernel.inequality;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An expression rewritten as a constant plus multiples of atoms. An atom is a leaf, or a part that
 * is not linear: an absolute value, or a product or quotient of two unknowns.
 *
 * @param terms each atom's multiple, never zero, in order of first appearance
 */
public record LinearForm<T>(double constant, Map<Expression<T>, Double> terms) {

  /** Collects the terms of an expression. */
  public static <T> LinearForm<T> of(Expression<T> expression) {
    if (expression instanceof Expression.Constant<T> number) {
      return new LinearForm<>(number.value(), Map.of());
    }
    if (expression instanceof Expression.Binary<T> binary) {
      return ofBinary(binary);
    }
    if (expression instanceof Expression.Abs<T> abs) {
      LinearForm<T> operand = of(abs.operand());
      if (operand.terms.isEmpty()) {
        return new LinearForm<>(Math.abs(operand.constant), Map.of());
      }
    }
    return atom(expression);
  }

  /** Returns whether every atom is a leaf. */
  public boolean isLinear() {
    return terms.keySet().stream().allMatch(Expression.Leaf.class::isInstance);
  }

  private static <T> LinearForm<T> ofBinary(Expression.Binary<T> binary) {
    LinearForm<T> left = of(binary.left());
    LinearForm<T> right = of(binary.right());
    LinearForm<T> zero = new LinearForm<>(0, Map.of());
    return switch (binary.operator()) {
      case ADD -> left.plus(1, right);
      case SUBTRACT -> left.plus(-1, right);
      case MULTIPLY -> {
        if (left.terms.isEmpty()) {
          yield zero.plus(left.constant, right);
        }
        yield right.terms.isEmpty() ? zero.plus(right.constant, left) : atom(binary);
      }
      case DIVIDE -> right.terms.isEmpty() ? zero.plus(1 / right.constant, left) : atom(binary);
    };
  }

  private static <T> LinearForm<T> atom(Expression<T> expression) {
    return new LinearForm<>(0, Map.of(expression, 1.0));
  }

  private LinearForm<T> plus(double multiple, LinearForm<T> other) {
    Map<Expression<T>, Double> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((atom, weight) -> sum.merge(atom, multiple * weight, Double::sum));
    sum.values().removeIf(weight -> weight == 0);
    return new LinearForm<>(constant + multiple * other.constant, Collections.unmodifiableMap(sum));
  }
}
