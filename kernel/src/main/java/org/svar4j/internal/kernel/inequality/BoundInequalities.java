package org.svar4j.internal.kernel.inequality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.LinearTests;
import org.svar4j.internal.kernel.Operation;

/**
 * Inequalities bound to a table of draws. The linear ones run in one fused kernel; the margins of
 * the others are first computed step by step.
 */
public final class BoundInequalities {
  private record Step(Operation operation, Batch a, Batch b, Batch out) {}

  private final Kernels kernels;
  private final Batch table;
  private final int capacity;
  private final LinearTests linear;
  private final List<Step> steps = new ArrayList<>();
  private final List<Batch> stack = new ArrayList<>();
  private final Batch margins;
  private final LinearTests onMargins;

  /** Prepares to test up to {@code capacity} draws of the table. */
  public BoundInequalities(
      Kernels kernels, List<Inequality<Cell>> inequalities, Batch table, int capacity) {
    this.kernels = kernels;
    this.table = table;
    this.capacity = capacity;
    Map<Boolean, List<Inequality<Cell>>> byLinearity =
        inequalities.stream()
            .collect(Collectors.partitioningBy(each -> LinearForm.of(each.margin()).isLinear()));
    linear = pack(byLinearity.getOrDefault(true, List.of()));
    List<Inequality<Cell>> others = byLinearity.getOrDefault(false, List.of());
    margins = Batch.of(1, others.size(), capacity);
    List<Inequality<Cell>> computed = new ArrayList<>();
    for (Inequality<Cell> inequality : others) {
      Batch margin = compile(inequality.margin(), 0);
      steps.add(new Step(Operation.COPY, margin, margin, margins.cell(0, computed.size())));
      computed.add(
          new Inequality<>(
              new Expression.Leaf<>(new Cell(0, computed.size())), inequality.strict()));
    }
    onMargins = pack(computed);
  }

  /** Writes a measure of failure: exactly zero for a draw that meets every inequality. */
  public void measure(Batch out, int count) {
    add(Batch.ZEROS, out, count);
  }

  /** Writes {@code addend}, which may be {@code out}, plus the measure of failure. */
  public void add(Batch addend, Batch out, int count) {
    kernels.shortfall(linear, table, addend, out, count);
    if (!steps.isEmpty()) {
      for (int i = 0; i < steps.size(); i++) {
        Step step = steps.get(i);
        kernels.apply(step.operation, step.a, step.b, step.out, count);
      }
      kernels.shortfall(onMargins, margins, out, out, count);
    }
  }

  /**
   * Appends the steps of an expression, using the stack from {@code depth}, and returns its place.
   */
  private Batch compile(Expression<Cell> expression, int depth) {
    if (expression instanceof Expression.Constant<Cell> constant) {
      return Batch.constant(constant.value());
    }
    if (expression instanceof Expression.Leaf<Cell> leaf) {
      return table.cell(leaf.value().row(), leaf.value().col());
    }
    while (stack.size() <= depth) {
      stack.add(Batch.of(1, 1, capacity));
    }
    Batch out = stack.get(depth);
    if (expression instanceof Expression.Abs<Cell> abs) {
      Batch operand = compile(abs.operand(), depth);
      steps.add(new Step(Operation.ABS, operand, operand, out));
    } else if (expression instanceof Expression.Binary<Cell> binary) {
      Batch left = compile(binary.left(), depth);
      Batch right = compile(binary.right(), depth + 1);
      steps.add(new Step(Operation.valueOf(binary.operator().name()), left, right, out));
    }
    return out;
  }

  private static LinearTests pack(List<Inequality<Cell>> inequalities) {
    double[] bounds = new double[inequalities.size()];
    boolean[] strict = new boolean[bounds.length];
    int[] ends = new int[bounds.length];
    List<Cell> cells = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int i = 0; i < bounds.length; i++) {
      LinearForm<Cell> form = LinearForm.of(inequalities.get(i).margin());
      bounds[i] = -form.constant();
      strict[i] = inequalities.get(i).strict();
      form.terms()
          .forEach(
              (leaf, weight) -> {
                cells.addAll(leaf.leaves());
                weights.add(-weight);
              });
      ends[i] = cells.size();
    }
    int[] rows = cells.stream().mapToInt(Cell::row).toArray();
    int[] cols = cells.stream().mapToInt(Cell::col).toArray();
    return new LinearTests(bounds, strict, ends, weights.build().toArray(), rows, cols);
  }
}
