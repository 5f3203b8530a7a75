package org.svar4j.internal.kernel;

/**
 * Sparse linear inequalities over the cells of a matrix. Inequality r holds when {@code bounds[r] +
 * sum of weights[t] * cell(rows[t], cols[t])} is at most zero, the sum being over the terms t from
 * {@code ends[r - 1]} (or 0) up to {@code ends[r]}. The arrays must not change.
 */
public final class LinearTests {
  private final int[] ends;
  private final int[] rows;
  private final int[] cols;
  private final Batch bounds;
  private final Batch weights;

  /** Takes ownership of the arrays. */
  public LinearTests(double[] bounds, int[] ends, double[] weights, int[] rows, int[] cols) {
    this.ends = ends;
    this.rows = rows;
    this.cols = cols;
    this.bounds = Batch.shared(new double[][] {bounds});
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

  /** Returns the bounds as one shared row. */
  public Batch bounds() {
    return bounds;
  }

  /** Returns the weights as one shared row. */
  public Batch weights() {
    return weights;
  }
}
