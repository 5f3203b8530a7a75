package org.svar4j.internal.dsge.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.dsge.expression.Graph;
import org.svar4j.internal.dsge.expression.Node;
import org.svar4j.internal.dsge.expression.Op;
import org.svar4j.internal.dsge.expression.Tape;

/**
 * The file's assignments to parameters and its {@code shocks} blocks, kept as formulas so that they
 * can be worked out again when a user replaces a parameter.
 */
public final class Values {
  /** What a line of {@code shocks} gives. */
  public enum Measure {
    DEVIATION,
    VARIANCE,
    COVARIANCE,
    CORRELATION
  }

  /**
   * A line of {@code shocks}.
   *
   * @param error whether the indices are among the observed variables, and not the shocks
   */
  public record Entry(
      Measure measure, boolean error, int first, int second, Node value, String place) {
    /** Whether it concerns this pair of errors or of shocks, in either order. */
    public boolean isAbout(boolean errors, int i, int j) {
      return error == errors && ((first == i && second == j) || (first == j && second == i));
    }
  }

  /**
   * A value that the file computes from a parameter.
   *
   * @param parameter the one that is computed, or -1 for a line of {@code shocks}
   * @param entry that line, or null for a parameter
   * @param source a parameter that it is computed from
   */
  public record Dependent(int parameter, @Nullable Entry entry, int source) {}

  private final Tape tape;
  private final List<Node> formulas;

  /** Every part of the formulas, each after its arguments. */
  private final List<Node> parts;

  private final int parameterCount;
  private final int shockCount;
  private final int observedCount;
  private final List<Entry> entries;

  /** In the formulas, a parameter's leaf stands for the value given in its place, or NaN. */
  public Values(
      Graph graph, List<Node> parameters, List<Entry> entries, int shockCount, int observedCount) {
    List<Node> all = new ArrayList<>(parameters);
    entries.forEach(entry -> all.add(entry.value()));
    tape = new Tape(graph, all);
    formulas = List.copyOf(all);
    parts = graph.within(all);
    parameterCount = parameters.size();
    this.shockCount = shockCount;
    this.observedCount = observedCount;
    this.entries = List.copyOf(entries);
  }

  /** Returns the file's own values. */
  public Calibration calibrate() {
    double[] none = new double[parameterCount];
    Arrays.fill(none, Double.NaN);
    return calibrate(none);
  }

  Calibration calibrate(double[] given) {
    Tape.Run run = tape.newRun().evaluate(given, new double[0]);
    var result = new Calibration(parameterCount, shockCount, observedCount);
    for (int i = 0; i < parameterCount; i++) {
      result.parameters()[i] = run.get(i);
    }
    // A covariance becomes a correlation, which needs the variances first.
    for (boolean own : new boolean[] {true, false}) {
      for (int i = 0; i < entries.size(); i++) {
        Entry entry = entries.get(i);
        if (own == (entry.first() == entry.second())) {
          set(
              entry.error() ? result.errors() : result.shocks(),
              entry,
              run.get(parameterCount + i));
        }
      }
    }
    for (Entry entry : entries.stream().filter(e -> e.first() != e.second()).limit(1).toList()) {
      for (Spread spread : List.of(result.shocks(), result.errors())) {
        if (!spread.factor(new double[spread.size() * spread.size()])) {
          throw new ModelException(
              entry.place(), "no covariance matrix has these variances and correlations");
        }
      }
    }
    return result;
  }

  /**
   * Lists what is computed from some parameters, however indirectly, but not those themselves.
   *
   * @param replaced the parameters whose formulas do not count, because the user gave a value
   */
  public List<Dependent> dependents(IntPredicate sources, IntPredicate replaced) {
    Map<Node, Integer> sourceOf = new HashMap<>();
    for (Node node : parts) {
      boolean assigned = node.op() == Op.OR_ELSE && node.left().op() == Op.PARAMETER;
      if (node.op() == Op.PARAMETER && sources.test(node.index())) {
        sourceOf.put(node, node.index());
      } else if (sourceOf.containsKey(node.left())) {
        sourceOf.put(node, sourceOf.get(node.left()));
      } else if (sourceOf.containsKey(node.right())
          && !(assigned && replaced.test(node.left().index()))) {
        sourceOf.put(node, sourceOf.get(node.right()));
      }
    }
    List<Dependent> found = new ArrayList<>();
    for (int i = 0; i < formulas.size(); i++) {
      Integer source = sourceOf.get(formulas.get(i));
      if (source != null && i < parameterCount && !sources.test(i)) {
        found.add(new Dependent(i, null, source));
      } else if (source != null && i >= parameterCount && isInForce(i - parameterCount)) {
        found.add(new Dependent(-1, entries.get(i - parameterCount), source));
      }
    }
    return found;
  }

  /** A later line of {@code shocks} replaces an earlier one about the same thing. */
  private boolean isInForce(int index) {
    Entry entry = entries.get(index);
    return entries.subList(index + 1, entries.size()).stream()
        .noneMatch(later -> later.isAbout(entry.error(), entry.first(), entry.second()));
  }

  private static void set(Spread spread, Entry entry, double value) {
    int i = entry.first();
    int j = entry.second();
    if (!Double.isFinite(value)) {
      throw new ModelException(entry.place(), "the value is " + value + ", not a finite number");
    }
    if (i == j) {
      boolean variance = entry.measure() == Measure.VARIANCE;
      if (variance && value < 0) {
        throw new ModelException(entry.place(), "the variance is negative: " + value);
      }
      if (!variance && Spread.overflows(value)) {
        throw new ModelException(
            entry.place(), "the standard deviation " + value + " has a variance that overflows");
      }
      // Dynare squares a standard error, so its sign does not count.
      spread.setDeviation(i, variance ? Math.sqrt(value) : Math.abs(value));
      return;
    }
    if (entry.measure() == Measure.CORRELATION) {
      spread.setCorrelation(i, j, value);
    } else {
      spread.setCovariance(i, j, value);
    }
    double correlation = spread.correlation(i, j);
    if (Math.abs(correlation) > 1 + 1e-12) {
      throw new ModelException(
          entry.place(), "the correlation comes to " + correlation + ", outside -1 to 1");
    }
  }
}
