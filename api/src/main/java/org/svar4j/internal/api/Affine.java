package org.svar4j.internal.api;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A constant plus multiples of numbered atoms. Unlike the kernel's linear form it is exact, since a
 * rounded coefficient could turn a narrow region into a contradiction.
 *
 * @param terms each atom's multiple, never zero
 */
record Affine(BigFraction constant, SortedMap<Integer, BigFraction> terms) {
  static final Affine ZERO = of(BigFraction.ZERO);

  static Affine of(BigFraction constant) {
    return new Affine(constant, Collections.emptySortedMap());
  }

  static Affine atom(int atom) {
    return new Affine(BigFraction.ZERO, new TreeMap<>(Map.of(atom, BigFraction.ONE)));
  }

  boolean isConstant() {
    return terms.isEmpty();
  }

  BigFraction multipleOf(int atom) {
    return terms.getOrDefault(atom, BigFraction.ZERO);
  }

  /** Returns the first atom's multiple, or 1 if there is no atom. */
  BigFraction scale() {
    return isConstant() ? BigFraction.ONE : multipleOf(terms.firstKey());
  }

  /** Returns the one form that this shares with all its multiples, if it has an atom. */
  Affine unscaled() {
    return times(scale().reciprocal());
  }

  Affine plus(Affine other) {
    SortedMap<Integer, BigFraction> sum = new TreeMap<>(terms);
    other.terms.forEach((atom, multiple) -> sum.merge(atom, multiple, BigFraction::add));
    sum.values().removeIf(multiple -> multiple.signum() == 0);
    return new Affine(constant.add(other.constant), sum);
  }

  Affine minus(Affine other) {
    return plus(other.times(-1));
  }

  Affine times(int factor) {
    return times(BigFraction.of(factor));
  }

  Affine times(BigFraction factor) {
    if (factor.signum() == 0) {
      return ZERO;
    }
    if (factor.equals(BigFraction.ONE)) {
      return this;
    }
    SortedMap<Integer, BigFraction> product = new TreeMap<>(terms);
    product.replaceAll((atom, multiple) -> multiple.multiply(factor));
    return new Affine(constant.multiply(factor), product);
  }

  /** Returns a measure of the time that arithmetic on this form takes. */
  long weight() {
    return weight(constant) + terms.values().stream().mapToLong(Affine::weight).sum();
  }

  /** Reducing a fraction takes time quadratic in its length. */
  private static long weight(BigFraction number) {
    long words =
        1L + (number.getNumerator().bitLength() + number.getDenominator().bitLength()) / 64;
    return words * words;
  }
}
