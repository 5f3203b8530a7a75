package org.svar4j.internal.api;

import java.util.List;
import java.util.Map;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.data.syntax.Comparison;
import org.svar4j.internal.data.syntax.Node;
import org.svar4j.internal.data.syntax.Source;
import org.svar4j.internal.kernel.inequality.Expression;
import org.svar4j.internal.kernel.inequality.Expression.Operator;
import org.svar4j.internal.kernel.inequality.Inequality;
import org.svar4j.internal.kernel.inequality.LinearForm;
import org.svar4j.internal.models.restriction.Quantity.Kind;

/** Gives a parsed comparison its meaning as an inequality. */
final class Translator {
  private static final List<String> FUNCTIONS = List.of("irf", "cumirf", "fevd", "abs");
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "shock", "narrative restrictions",
          "overwhelming", "narrative restrictions",
          "largest", "narrative restrictions",
          "corr", "restrictions on correlations");
  private static final Expression<Mention> ZERO = new Expression.Constant<>(0);

  private final Source source;

  Translator(Source source) {
    this.source = source;
  }

  void requireSupported(Node.Name function) {
    String family = UNSUPPORTED.get(function.text());
    if (family != null) {
      throw source.error(
          function.offset(),
          family + " are not supported, so " + function.text() + "() cannot be used");
    }
    if (!FUNCTIONS.contains(function.text())) {
      throw source.error(
          function.offset(), Spelling.unknown("function", function.text(), FUNCTIONS));
    }
  }

  Inequality<Mention> inequality(Comparison comparison) {
    String relation = comparison.relation();
    if (relation.equals("=")) {
      throw source.error(
          comparison.offset(), "zero and other equality restrictions are not supported");
    }
    Expression<Mention> left = expression(comparison.left());
    Expression<Mention> right = expression(comparison.right());
    Expression<Mention> margin =
        relation.startsWith(">") ? difference(left, right) : difference(right, left);
    if (margin.leaves().isEmpty()) {
      throw source.error(
          comparison.offset(), "this compares only numbers, with no irf, cumirf or fevd");
    }
    return new Inequality<>(finite(margin, comparison.offset()), !relation.endsWith("="));
  }

  private Expression<Mention> expression(Node node) {
    if (node instanceof Node.Literal literal) {
      return new Expression.Constant<>(literal.value());
    }
    if (node instanceof Node.Negation negation) {
      Expression<Mention> operand = expression(negation.operand());
      // Subtracting keeps -0 equal to 0.
      return operand instanceof Expression.Constant<Mention> number
          ? new Expression.Constant<>(0 - number.value())
          : difference(ZERO, operand);
    }
    if (node instanceof Node.Operation operation) {
      return operation(operation);
    }
    if (node instanceof Node.Call call) {
      return call(call);
    }
    if (node instanceof Node.Name name) {
      throw source.error(
          name.offset(),
          Spelling.quote(name.text())
              + " is not a number or a quantity such as irf(variable, shock, horizon)");
    }
    throw source.error(node.offset(), "a range can only be a horizon");
  }

  /**
   * Constants stay unfolded, so that the search for contradictions sees 1/3 and not its rounding.
   */
  private Expression<Mention> operation(Node.Operation operation) {
    Operator operator =
        switch (operation.operator()) {
          case '+' -> Operator.ADD;
          case '-' -> Operator.SUBTRACT;
          case '*' -> Operator.MULTIPLY;
          case '/' -> Operator.DIVIDE;
          default ->
              throw source.error(operation.offset(), "a restriction cannot hold a power; use *");
        };
    Expression<Mention> left = expression(operation.left());
    Expression<Mention> right = expression(operation.right());
    if (operator == Operator.DIVIDE) {
      LinearForm<Mention> divisor = LinearForm.of(right);
      if (divisor.terms().isEmpty() && divisor.constant() == 0) {
        throw source.error(operation.offset(), "division by zero");
      }
    }
    return finite(new Expression.Binary<>(operator, left, right), operation.offset());
  }

  private Expression<Mention> call(Node.Call call) {
    return switch (call.function()) {
      case "irf" -> new Expression.Leaf<>(Mention.of(Kind.RESPONSE, call, source));
      case "cumirf" -> new Expression.Leaf<>(Mention.of(Kind.CUMULATED, call, source));
      case "fevd" -> new Expression.Leaf<>(Mention.of(Kind.VARIANCE_SHARE, call, source));
      case "abs" -> {
        if (call.arguments().size() != 1) {
          throw source.error(call.offset(), "write abs(x), with one argument");
        }
        yield new Expression.Abs<>(expression(call.arguments().get(0)));
      }
      default -> throw new IllegalStateException("unchecked function " + call.function());
    };
  }

  private Expression<Mention> finite(Expression<Mention> expression, int offset) {
    LinearForm<Mention> form = LinearForm.of(expression);
    if (!Double.isFinite(form.constant())
        || !form.terms().values().stream().allMatch(Double::isFinite)) {
      throw source.error(offset, "the numbers here come to one that is too large");
    }
    return expression;
  }

  private static Expression<Mention> difference(Expression<Mention> a, Expression<Mention> b) {
    return b.equals(ZERO) ? a : new Expression.Binary<>(Operator.SUBTRACT, a, b);
  }
}
