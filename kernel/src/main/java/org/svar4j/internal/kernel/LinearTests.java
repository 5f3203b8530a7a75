package org.svar4j.internal.kernel;

import java.util.Arrays;

/**
 * Sparse linear inequalities over the cells of a matrix. Inequality r holds when {@code bounds[r] +
 * sum of weights[t] * cell(rows[t], cols[t])} is at most zero, or below zero if it is strict, the
 * sum being over the terms t from {@code ends[r - 1]} (or 0) up to {@code ends[r]}. The arrays must
 * not change.
 */
public final class LinearTests {
  private final int[] ends;
  private final int[] rows;
  private final int[] cols;
  private final Batch bounds;
  private final Batch weights;

  /** Takes ownership of the arrays. */
  public LinearTests(
      double[] bounds, boolean[] strict, int[] ends, double[] weights, int[] rows, int[] cols) {
    this.ends = ends;
    this.rows = rows;
    this.cols = cols;
    double[] slack = new double[bounds.length];
    // Not the smallest subnormal number, which would slow some CPUs down.
    Arrays.setAll(slack, test -> strict[test] ? Double.MIN_NORMAL : 0);
    this.bounds = Batch.shared(new double[][] {bounds, slack});
    this.weights = Batch.shared(new double[][] {weights});
  }

  public int[] ends() {
    return ends;
  }

  public int[] rows() {
    return rows;
  }

  public int[] cols() {
    return cols;
  }

  /** Returns the bounds, above what is added after the terms to make a tie fail a strict test. */
  public Batch bounds() {
    return bounds;
  }

  /** Returns the weights as one shared row. */
  public Batch weights() {
    return weights;
  }
}
