package org.svar4j.internal.api;

import java.util.BitSet;

/**
 * The claim that {@code form > 0}, or {@code form >= 0} if not strict.
 *
 * @param grounds the numbers of the restrictions that it follows from; never changed
 */
record Claim(Affine form, boolean strict, BitSet grounds) {

  /** Returns {@code form >= 0} as something that holds in every model. */
  static Claim fact(Affine form) {
    return new Claim(form, false, new BitSet());
  }

  /** Returns a claim that follows from this one and another. */
  Claim with(Claim other, Affine consequence, boolean strictConsequence) {
    BitSet both = (BitSet) grounds.clone();
    both.or(other.grounds);
    return new Claim(consequence, strictConsequence, both);
  }

  /** Returns whether this is a false statement about a number. */
  boolean isAbsurd() {
    return form.isConstant() && form.constant().signum() < (strict ? 1 : 0);
  }
}
