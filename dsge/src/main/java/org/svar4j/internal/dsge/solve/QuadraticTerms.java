package org.svar4j.internal.dsge.solve;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * Sums a rule's quadratic terms over a stretch, laid out as {@link Recursion} says. The products of
 * most terms are formed a diagonal at a time, since those are contiguous, and are used up a few
 * diagonals at a time, while they are in the first-level cache. A <em>rare</em> state, such as a
 * lag that serves only a growth rate, is added to its few variables alone.
 */
final class QuadraticTerms {
  private static final int CACHED_PRODUCTS = 80;
  private static final int RARE_SHARE = 8;

  private final Kernels kernels;
  private final Rule rule;
  private final int[] terms;
  private final Batch[] values;
  private final int[] variables;
  private final Batch[] sums;
  private final Batch scratch;
  private final List<Runnable> steps = new ArrayList<>();

  /**
   * The rows of {@code values} are those terms, the rare ones first, and the rows of {@code sums}
   * are those variables.
   */
  QuadraticTerms(
      Kernels kernels, Rule rule, int[] terms, Batch[] values, int[] variables, Batch[] sums) {
    this.kernels = kernels;
    this.rule = rule;
    this.terms = terms;
    this.values = values;
    this.variables = variables;
    this.sums = sums;
    scratch = Batch.of(Math.max(terms.length, CACHED_PRODUCTS), sums[0].cols(), TILE);
    int rare = (int) Arrays.stream(terms).takeWhile(term -> isRare(rule, term)).count();
    int gap = 0;
    do {
      gap = planDiagonals(rare, gap);
    } while (rare + gap < terms.length);
    IntStream.range(0, rare).forEach(this::planRare);
  }

  static boolean isRare(Rule rule, int term) {
    int n = rule.variableCount();
    return term < rule.stateCount()
        && IntStream.range(0, n).filter(i -> rule.isCurvedIn(i, term)).count() * RARE_SHARE <= n;
  }

  /**
   * Plans for the products of each term, from the first on, with the one some places later. Returns
   * the first gap for which there was no room.
   */
  private int planDiagonals(int first, int firstGap) {
    int m = terms.length - first;
    int endGap = firstGap;
    int count = 0;
    while (endGap < m && count + m - endGap <= scratch.rows()) {
      count += m - endGap++;
    }
    double[][] rows = new double[variables.length][count];
    for (int i = 0; i < rows.length; i++) {
      for (int gap = firstGap, p = 0; gap < endGap; gap++) {
        for (int a = first; a + gap < terms.length; a++) {
          rows[i][p++] = coefficient(i, a, a + gap);
        }
      }
    }
    Batch coefficients = Batch.shared(rows);
    for (int t = 0; t < sums.length; t++) {
      for (int gap = firstGap, p = 0; gap < endGap; p += m - gap++) {
        planProducts(
            values[t].rowRange(first, m - gap), values[t].rowRange(first + gap, m - gap), p);
      }
      planSum(coefficients, firstGap == 0 ? Batch.ZEROS : sums[t], sums[t]);
    }
    return endGap;
  }

  /** Plans for the products of a term with itself and with every later one. */
  private void planRare(int a) {
    int count = terms.length - a;
    int[] curved =
        IntStream.range(0, variables.length)
            .filter(i -> rule.isCurvedIn(variables[i], terms[a]))
            .toArray();
    double[][] rows = new double[curved.length][count];
    for (int j = 0; j < rows.length; j++) {
      int i = curved[j];
      Arrays.setAll(rows[j], gap -> coefficient(i, a, a + gap));
    }
    Batch coefficients = Batch.shared(rows);
    for (int t = 0; t < sums.length && rows.length > 0; t++) {
      planProducts(
          values[t].row(a).repeated(count, scratch.cols()), values[t].rowRange(a, count), 0);
      for (int j = 0; j < rows.length; j++) {
        planSum(coefficients.row(j), sums[t].row(curved[j]), sums[t].row(curved[j]));
      }
    }
  }

  private double coefficient(int row, int a, int b) {
    return rule.curvature(variables[row], terms[a], terms[b]) * (a == b ? 0.5 : 1);
  }

  private void planProducts(Batch left, Batch right, int firstProduct) {
    Batch products = scratch.rowRange(firstProduct, left.rows());
    steps.add(() -> kernels.apply(Operation.MULTIPLY, left, right, products, TILE));
  }

  private void planSum(Batch coefficients, Batch addend, Batch sum) {
    Batch products = scratch.rowRange(0, coefficients.cols());
    steps.add(() -> kernels.multiplyAdd(coefficients, products, addend, sum, TILE));
  }

  void compute() {
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).run();
    }
  }
}
