package org.svar4j.internal.api;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Draws linear conclusions about absolute values, products and ratios from the signs that the other
 * claims force on their operands.
 */
final class SignRules {
  private final Claims claims;
  private final Elimination elimination;

  /**
   * The sign of a form.
   *
   * @param sign 1 or -1
   * @param proof that the form times the sign is positive, or not negative
   */
  private record Signed(int sign, Claim proof) {}

  private SignRules(Claims claims, Elimination elimination) {
    this.claims = claims;
    this.elimination = elimination;
  }

  /** Adds the conclusions to the claims, and returns them. */
  static List<Claim> conclude(List<Atoms.Atom> atoms, Claims claims, Elimination elimination) {
    SignRules rules = new SignRules(claims, elimination);
    List<Claim> conclusions = new ArrayList<>();
    for (int number = 0; number < atoms.size() && !elimination.isSpent(); number++) {
      List<Claim> found = rules.about(atoms.get(number), number);
      found.forEach(claims::add);
      conclusions.addAll(found);
    }
    return conclusions;
  }

  private List<Claim> about(Atoms.Atom atom, int number) {
    List<Claim> found = new ArrayList<>();
    Affine self = Affine.atom(number);
    if (atom instanceof Atoms.Magnitude magnitude) {
      // That abs(x) is at least x and -x is a fact; a known sign makes it at most one of them.
      signOf(magnitude.operand())
          .map(x -> new Claim(x.proof().form().minus(self), false, x.proof().grounds()))
          .ifPresent(found::add);
    } else if (atom instanceof Atoms.Product product) {
      List<Affine> factors = List.copyOf(product.factors());
      signOf(factors.get(0))
          .flatMap(a -> signOf(factors.get(factors.size() - 1)).map(b -> signOfBoth(self, a, b)))
          .ifPresent(found::add);
    } else if (atom instanceof Atoms.Ratio ratio) {
      Optional<Signed> denominator = signOf(ratio.denominator());
      denominator.ifPresent(b -> found.addAll(multipliedOut(ratio, number, b)));
      denominator
          .flatMap(b -> signOf(ratio.numerator()).map(a -> signOfBoth(self, a, b)))
          .ifPresent(found::add);
    }
    return found;
  }

  private static Claim signOfBoth(Affine productOrRatio, Signed a, Signed b) {
    boolean strict = a.proof().strict() && b.proof().strict();
    return a.proof().with(b.proof(), productOrRatio.times(a.sign() * b.sign()), strict);
  }

  /** Turns each bound on a / b alone into one on a and b. Where the bound holds, b is not 0. */
  private List<Claim> multipliedOut(Atoms.Ratio ratio, int number, Signed denominator) {
    List<Claim> found = new ArrayList<>();
    for (Claim bound : claims.about(number)) {
      if (bound.form().terms().size() == 1) {
        Affine form =
            ratio
                .numerator()
                .times(bound.form().multipleOf(number))
                .plus(ratio.denominator().times(bound.form().constant()));
        found.add(bound.with(denominator.proof(), form.times(denominator.sign()), bound.strict()));
      }
    }
    return found;
  }

  private Optional<Signed> signOf(Affine form) {
    // Most signs are stated outright, so try a few claims before all those that are linked to them.
    List<Claim> nearest = form.isConstant() ? List.of() : claims.about(form.terms().firstKey());
    return prove(form, true, nearest)
        .or(
            () -> {
              List<Claim> linked = claims.connectedTo(form.terms().keySet());
              return prove(form, true, linked).or(() -> prove(form, false, linked));
            });
  }

  /** Proves a sign by refuting its opposite. */
  private Optional<Signed> prove(Affine form, boolean strict, List<Claim> premises) {
    for (int sign : new int[] {1, -1}) {
      List<Claim> withOpposite = new ArrayList<>(premises);
      withOpposite.add(new Claim(form.times(-sign), !strict, new BitSet()));
      Optional<BitSet> grounds = elimination.refute(withOpposite);
      if (grounds.isPresent()) {
        return Optional.of(new Signed(sign, new Claim(form.times(sign), strict, grounds.get())));
      }
    }
    return Optional.empty();
  }
}
