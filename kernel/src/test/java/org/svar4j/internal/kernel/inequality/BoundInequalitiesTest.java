package org.svar4j.internal.kernel.inequality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.svar4j.internal.kernel.Available;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.OnEveryBackend;
import org.svar4j.internal.kernel.Samples;
import org.svar4j.internal.kernel.inequality.Expression.Operator;

/** The fused tests against the direct evaluation of each margin. */
class BoundInequalitiesTest {
  private static final int COUNT = 19;
  private static final Expression<Cell> A = new Expression.Leaf<>(new Cell(0, 0));
  private static final Expression<Cell> B = new Expression.Leaf<>(new Cell(0, 1));

  @Property(tries = 300, seed = "1")
  void randomInequalitiesAgreeWithDirectEvaluation(@ForAll long seed) {
    Random random = new Random(seed);
    List<Inequality<Cell>> inequalities =
        Stream.generate(
                () ->
                    new Inequality<>(
                        // The constant keeps margins such as a - a off the boundary.
                        binary(
                            Operator.ADD,
                            expression(random, random.nextInt(5)),
                            number(random.nextDouble())),
                        random.nextBoolean()))
            .limit(random.nextInt(4))
            .toList();
    Batch table = Batch.of(2, 3, COUNT);
    for (int draw = 0; draw < COUNT; draw++) {
      table.write(draw, Samples.normal(random, 2, 3));
    }
    Available.kernels()
        .forEach(
            kernels -> {
              Batch out = Batch.of(1, 1, COUNT);
              new BoundInequalities(kernels.getPayload(), inequalities, table, COUNT)
                  .measure(out, COUNT);
              for (int draw = 0; draw < COUNT; draw++) {
                double[][] cells = table.read(draw);
                assertThat(out.get(draw, 0, 0) == 0)
                    .isEqualTo(inequalities.stream().allMatch(each -> holds(each, cells)));
              }
            });
  }

  @Property(tries = 300, seed = "2")
  void linearFormKeepsTheValue(@ForAll long seed) {
    Random random = new Random(seed);
    Expression<Cell> expression = expression(random, 4);
    double[][] cells = Samples.normal(random, 2, 3);
    LinearForm<Cell> form = LinearForm.of(expression);
    double[] terms =
        DoubleStream.concat(
                DoubleStream.of(form.constant()),
                form.terms().entrySet().stream()
                    .mapToDouble(term -> term.getValue() * value(term.getKey(), cells)))
            .toArray();
    assertThat(Arrays.stream(terms).sum())
        .isCloseTo(
            value(expression, cells),
            within(1e-12 * (1 + Arrays.stream(terms).map(Math::abs).sum())));
  }

  @OnEveryBackend
  void onlyWeakInequalitiesHoldAtTheirBound(Kernels kernels) {
    for (double bound : new double[] {0, 1, -0.1, 1e-200, 3e200}) {
      for (double a :
          new double[] {
            bound,
            bound + Math.max(1e-300, Math.ulp(bound)),
            bound - Math.max(1e-300, Math.ulp(bound))
          }) {
        assertAgrees(kernels, binary(Operator.SUBTRACT, A, number(bound)), a, 0);
        assertAgrees(kernels, binary(Operator.SUBTRACT, number(bound), A), a, 0);
        assertAgrees(
            kernels,
            binary(Operator.SUBTRACT, new Expression.Abs<>(A), new Expression.Abs<>(B)),
            a,
            bound);
      }
    }
  }

  @OnEveryBackend
  void marginsThatAreNotFiniteFail(Kernels kernels) {
    for (double a :
        new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 1}) {
      assertAgrees(kernels, A, a, 0);
      for (Operator operator : Operator.values()) {
        assertAgrees(kernels, binary(operator, A, B), a, 0);
        assertAgrees(kernels, binary(operator, number(2), new Expression.Abs<>(A)), a, 0);
      }
    }
  }

  @OnEveryBackend
  void failuresAddUp(Kernels kernels) {
    Batch out = Batch.of(1, 1, 1);
    out.set(0, 0, 0, 10);
    List<Inequality<Cell>> both =
        List.of(
            new Inequality<>(A, false), new Inequality<>(binary(Operator.MULTIPLY, A, B), false));
    new BoundInequalities(kernels, both, Batch.shared(new double[][] {{-1, 3}}), 1)
        .add(out, out, 1);
    assertThat(out.get(0, 0, 0)).isEqualTo(10 + 2 * (1 + 3));
  }

  private static void assertAgrees(Kernels kernels, Expression<Cell> margin, double a, double b) {
    double[][] cells = {{a, b}};
    for (boolean strict : new boolean[] {true, false}) {
      Inequality<Cell> inequality = new Inequality<>(margin, strict);
      Batch out = Batch.of(1, 1, 1);
      new BoundInequalities(kernels, List.of(inequality), Batch.shared(cells), 1).measure(out, 1);
      assertThat(out.get(0, 0, 0) == 0)
          .as("%s at %s, %s", inequality, a, b)
          .isEqualTo(holds(inequality, cells));
    }
  }

  private static boolean holds(Inequality<Cell> inequality, double[][] cells) {
    double margin = value(inequality.margin(), cells);
    return Double.isFinite(margin) && (inequality.strict() ? margin > 0 : margin >= 0);
  }

  private static double value(Expression<Cell> expression, double[][] cells) {
    if (expression instanceof Expression.Leaf<Cell> leaf) {
      return cells[leaf.value().row()][leaf.value().col()];
    }
    if (expression instanceof Expression.Abs<Cell> abs) {
      return Math.abs(value(abs.operand(), cells));
    }
    if (expression instanceof Expression.Binary<Cell> binary) {
      double left = value(binary.left(), cells);
      double right = value(binary.right(), cells);
      return switch (binary.operator()) {
        case ADD -> left + right;
        case SUBTRACT -> left - right;
        case MULTIPLY -> left * right;
        case DIVIDE -> left / right;
      };
    }
    return ((Expression.Constant<Cell>) expression).value();
  }

  private static Expression<Cell> expression(Random random, int depth) {
    int kind = random.nextInt(depth == 0 ? 3 : 10);
    if (kind == 0) {
      return number(random.nextGaussian());
    }
    if (kind < 3) {
      return new Expression.Leaf<>(new Cell(random.nextInt(2), random.nextInt(3)));
    }
    if (kind == 3) {
      return new Expression.Abs<>(expression(random, depth - 1));
    }
    Operator operator = Operator.values()[kind % 4];
    Expression<Cell> right = expression(random, depth - 1);
    // No divisor may cancel to zero.
    return binary(
        operator,
        expression(random, depth - 1),
        operator == Operator.DIVIDE
            ? binary(Operator.ADD, right, number(random.nextGaussian()))
            : right);
  }

  private static Expression<Cell> binary(
      Operator operator, Expression<Cell> left, Expression<Cell> right) {
    return new Expression.Binary<>(operator, left, right);
  }

  private static Expression<Cell> number(double value) {
    return new Expression.Constant<>(value);
  }
}
