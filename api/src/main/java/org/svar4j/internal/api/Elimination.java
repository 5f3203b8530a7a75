package org.svar4j.internal.api;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Refutes linear claims by Fourier-Motzkin elimination in exact fractions. A refutation is thus a
 * proof at any scale of coefficients, and tells {@code >} from {@code >=}, which a floating-point
 * simplex does not. The price is a worst case that is exponential, so the work is capped, and past
 * the cap nothing is refuted.
 */
final class Elimination {
  /** The most claims that removing one atom may add. */
  private static final int MOST_GROWTH = 500;

  /** The cap on all the work of one instance, in units of {@link Affine#weight}. */
  private static final long MOST_WORK = 500_000;

  private long work;

  /** The claims that bound one atom from below and from above. */
  private record Bounds(int atom, List<Claim> lower, List<Claim> upper) {
    static Bounds of(int atom, List<Claim> claims) {
      Bounds bounds = new Bounds(atom, new ArrayList<>(), new ArrayList<>());
      for (Claim claim : claims) {
        (claim.form().multipleOf(atom).signum() > 0 ? bounds.lower : bounds.upper).add(claim);
      }
      return bounds;
    }

    /** Negative for an atom that appears with one sign only, whose claims simply drop out. */
    long growth() {
      return (long) lower.size() * upper.size() - lower.size() - upper.size();
    }
  }

  boolean isSpent() {
    return work > MOST_WORK;
  }

  /** Returns the grounds of claims that cannot all hold, or nothing if none were found. */
  Optional<BitSet> refute(List<Claim> claims) {
    List<Claim> remaining = claims;
    while (!remaining.isEmpty()) {
      Optional<Claim> absurd = remaining.stream().filter(Claim::isAbsurd).findFirst();
      if (absurd.isPresent() || isSpent()) {
        return absurd.map(Claim::grounds);
      }
      remaining = eliminateCheapAtoms(tightest(remaining));
    }
    return Optional.empty();
  }

  /** Keeps the strongest of the claims that differ only in scale and constant. */
  private List<Claim> tightest(List<Claim> claims) {
    Map<Map<Integer, BigFraction>, Claim> byDirection = new LinkedHashMap<>();
    for (Claim claim : claims) {
      work += claim.form().weight();
      if (!claim.form().isConstant()) {
        Affine form = claim.form().times(claim.form().scale().abs().reciprocal());
        byDirection.merge(
            form.terms(), new Claim(form, claim.strict(), claim.grounds()), Elimination::stronger);
      }
    }
    return List.copyOf(byDirection.values());
  }

  private static Claim stronger(Claim a, Claim b) {
    int slack = a.form().constant().subtract(b.form().constant()).signum();
    return slack > 0 || (slack == 0 && b.strict() && !a.strict()) ? b : a;
  }

  /**
   * Removes the cheapest atom, and with it every other that adds no claims and shares none with one
   * already removed. That takes a long chain of horizons apart in a few rounds.
   */
  private List<Claim> eliminateCheapAtoms(List<Claim> claims) {
    Claims index = new Claims(claims);
    List<Bounds> cheapestFirst =
        index.atoms().stream()
            .map(atom -> Bounds.of(atom, index.about(atom)))
            .sorted(Comparator.comparingLong(Bounds::growth))
            .toList();
    Set<Claim> used = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Claim> next = new ArrayList<>();
    for (Bounds bounds : cheapestFirst) {
      if (bounds.growth() > (used.isEmpty() ? MOST_GROWTH : 0)) {
        break;
      }
      if (index.about(bounds.atom()).stream().noneMatch(used::contains)) {
        used.addAll(index.about(bounds.atom()));
        addConsequences(bounds, next);
      }
    }
    if (!used.isEmpty()) {
      claims.stream().filter(claim -> !used.contains(claim)).forEach(next::add);
    }
    return next;
  }

  private void addConsequences(Bounds bounds, List<Claim> consequences) {
    for (Claim lower : bounds.lower()) {
      for (Claim upper : bounds.upper()) {
        work += lower.form().weight() + upper.form().weight();
        if (isSpent()) {
          return;
        }
        BigFraction ratio =
            lower.form().multipleOf(bounds.atom()).divide(upper.form().multipleOf(bounds.atom()));
        Affine sum = lower.form().plus(upper.form().times(ratio.abs()));
        consequences.add(lower.with(upper, sum, lower.strict() || upper.strict()));
      }
    }
  }
}
