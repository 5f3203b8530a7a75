package org.svar4j.internal.data.syntax;

import java.util.List;
import java.util.OptionalInt;

/** A part of a parsed expression. */
public sealed interface Node {

  /** Returns the offset in the text at which an error about this part should point. */
  int offset();

  /** Returns the value if this is a literal whole number from 0 to the given most. */
  default OptionalInt wholeNumberUpTo(int most) {
    return this instanceof Literal literal && literal.value() <= most && literal.value() % 1 == 0
        ? OptionalInt.of((int) literal.value())
        : OptionalInt.empty();
  }

  /** A finite number without a sign. */
  record Literal(int offset, double value) implements Node {}

  /** A name, without any backquotes. */
  record Name(int offset, String text) implements Node {}

  /** A leading minus. */
  record Negation(int offset, Node operand) implements Node {}

  /** One of {@code + - * / ^}, whose offset is the operator's. */
  record Operation(int offset, char operator, Node left, Node right) implements Node {}

  /** A function and its arguments. */
  record Call(int offset, String function, List<Node> arguments) implements Node {}

  /** {@code from..to}, which occurs only as an argument. */
  record Range(int offset, Node from, Node to) implements Node {}
}
