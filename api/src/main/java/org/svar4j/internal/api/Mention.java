package org.svar4j.internal.api;

import java.util.List;
import java.util.function.Supplier;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.data.syntax.Node;
import org.svar4j.internal.data.syntax.Source;
import org.svar4j.internal.models.restriction.Quantity;
import org.svar4j.internal.models.restriction.Quantity.Kind;

/** A call of irf, cumirf or fevd, whose names have not been looked up yet. */
record Mention(Kind kind, Node.Name variable, Node.Name shock, Horizons horizons) {
  static final int LAST_HORIZON = 2000;

  /** One horizon, which stays fixed as the ranges beside it run, or a range. */
  record Horizons(int offset, int first, int count, boolean isRange) {
    int at(int step) {
      return isRange ? first + step : first;
    }
  }

  static Mention of(Kind kind, Node.Call call, Source source) {
    List<Node> arguments = call.arguments();
    if (arguments.size() < 2 || arguments.size() > 3) {
      throw source.error(
          call.offset(),
          "write %1$s(variable, shock) or %1$s(variable, shock, horizon)"
              .formatted(call.function()));
    }
    Node.Name variable = name(arguments.get(0), "variable", source);
    Node.Name shock = name(arguments.get(1), "shock", source);
    Horizons impact = new Horizons(call.offset(), 0, 1, false);
    if (arguments.size() == 2) {
      return new Mention(kind, variable, shock, impact);
    }
    Node horizon = arguments.get(2);
    if (!isInfinity(horizon)) {
      return new Mention(kind, variable, shock, horizons(horizon, source));
    }
    if (kind == Kind.VARIANCE_SHARE) {
      throw source.error(
          horizon.offset(), "fevd has no horizon inf; give a far one, up to " + LAST_HORIZON);
    }
    return new Mention(Kind.LONG_RUN, variable, shock, impact);
  }

  /** Returns the quantity at each step of the restriction's ranges. */
  Quantity[] resolve(List<String> variables, List<String> shocks, int steps, Source source) {
    int variableIndex = find(variable, "variable", variables, source);
    int shockIndex = find(shock, "shock", shocks, source);
    Quantity[] quantities = new Quantity[steps];
    for (int step = 0; step < steps; step++) {
      int horizon = horizons.at(step);
      Kind simplest = kind == Kind.CUMULATED && horizon == 0 ? Kind.RESPONSE : kind;
      quantities[step] = new Quantity(simplest, variableIndex, shockIndex, horizon);
    }
    return quantities;
  }

  private static int find(Node.Name name, String role, List<String> known, Source source) {
    int index = Spelling.indexOf(name.text(), known);
    if (index < 0) {
      throw source.error(name.offset(), Spelling.unknown(role, name.text(), known));
    }
    return index;
  }

  private static Node.Name name(Node argument, String role, Source source) {
    if (argument instanceof Node.Name name) {
      return name;
    }
    throw source.error(
        argument.offset(),
        "expected the name of a "
            + role
            + "; a name with signs or a leading digit goes in backquotes");
  }

  private static Horizons horizons(Node argument, Source source) {
    if (!(argument instanceof Node.Range range)) {
      return new Horizons(argument.offset(), horizon(argument, source), 1, false);
    }
    int first = horizon(range.from(), source);
    int last = horizon(range.to(), source);
    if (first > last) {
      throw source.error(range.offset(), "this range ends before it starts");
    }
    return new Horizons(range.offset(), first, last - first + 1, true);
  }

  private static int horizon(Node node, Source source) {
    Supplier<DataException> refusal =
        () ->
            source.error(
                node.offset(),
                isInfinity(node)
                    ? "a range cannot reach inf; restrict the long run on its own"
                    : "a horizon is a whole number from 0 to %s, a range such as 0..5, or inf"
                        .formatted(LAST_HORIZON));
    return node.wholeNumberUpTo(LAST_HORIZON).orElseThrow(refusal);
  }

  private static boolean isInfinity(Node node) {
    return node instanceof Node.Name name && name.text().equalsIgnoreCase("inf");
  }
}
