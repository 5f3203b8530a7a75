package org.svar4j.internal.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Writes random restrictions that one set of responses meets exactly, often with nothing to spare.
 */
final class PlantedModel {
  private static final int HORIZONS = 2;

  private record Term(String text, BigFraction value) {}

  private final Random random;
  private final List<Term> quantities = new ArrayList<>();

  PlantedModel(Random random) {
    this.random = random;
    for (String variable : List.of("a", "b")) {
      BigFraction scale =
          BigFraction.of(10).pow(random.nextBoolean() ? 0 : random.nextInt(41) - 20);
      BigFraction sum = BigFraction.ZERO;
      for (int horizon = 0; horizon < HORIZONS; horizon++) {
        BigFraction response = scale.multiply(random.nextInt(7) - 3);
        sum = sum.add(response);
        quantities.add(new Term("irf(%s, s, %s)".formatted(variable, horizon), response));
        quantities.add(new Term("cumirf(%s, s, %s)".formatted(variable, horizon), sum));
      }
    }
    int tenths = random.nextInt(11);
    quantities.add(new Term("fevd(c, s)", BigFraction.of(tenths, 10)));
    quantities.add(new Term("fevd(c, t)", BigFraction.of(10 - tenths, 10)));
  }

  List<String> restrictions() {
    List<String> texts = new ArrayList<>();
    for (int count = 2 + random.nextInt(14); count > 0; count--) {
      Term left = term(random.nextInt(3));
      Term right = random.nextBoolean() ? term(1) : new Term("0", BigFraction.ZERO);
      int sign = left.value().subtract(right.value()).signum();
      String direction = sign > 0 || (sign == 0 && random.nextBoolean()) ? " >" : " <";
      String equality = sign == 0 || random.nextBoolean() ? "= " : " ";
      texts.add(left.text() + direction + equality + right.text());
    }
    return texts;
  }

  private Term term(int depth) {
    if (depth == 0) {
      return quantities.get(random.nextInt(quantities.size()));
    }
    Term a = term(depth - 1);
    Term b = random.nextInt(3) == 0 ? constant() : term(depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> join(a, "+", b, a.value().add(b.value()));
      case 1 -> join(b, "-", a, b.value().subtract(a.value()));
      case 2 -> join(a, "*", b, a.value().multiply(b.value()));
      case 3 -> b.value().signum() == 0 ? a : join(a, "/", b, a.value().divide(b.value()));
      default -> new Term("abs(" + a.text() + ")", a.value().abs());
    };
  }

  private Term constant() {
    int digit = random.nextInt(19) - 9;
    int exponent = random.nextBoolean() ? 0 : random.nextInt(201) - 100;
    return new Term(digit + "e" + exponent, BigFraction.of(10).pow(exponent).multiply(digit));
  }

  private static Term join(Term left, String operator, Term right, BigFraction value) {
    return new Term("(" + left.text() + " " + operator + " " + right.text() + ")", value);
  }
}
