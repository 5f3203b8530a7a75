package org.svar4j;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Batch;

/**
 * Equally shaped matrices, one for each draw: what {@link Batches} takes and gives. Immutable.
 *
 * <p>Where a method takes several batches, one that holds a single matrix serves for every draw.
 */
public final class Matrices {
  private final double[] values;
  private final int count;
  private final int rows;
  private final int columns;

  /** Makes zeros, for this package to fill. */
  Matrices(int count, int rows, int columns) {
    SizeLimits.check("the number of matrices", count, 1, SizeLimits.DRAWS);
    SizeLimits.check("the number of rows", rows, 1, SizeLimits.REGRESSORS);
    SizeLimits.check("the number of columns", columns, 1, SizeLimits.REGRESSORS);
    this.count = count;
    this.rows = rows;
    this.columns = columns;
    values =
        new double
            [(int)
                SizeLimits.check(
                    "the number of elements in a batch",
                    (long) count * rows * columns,
                    1,
                    SizeLimits.BATCH_ELEMENTS)];
  }

  /** Copies matrices given as [draw][row][column]. */
  public static Matrices of(double[][]... matrices) {
    int rows = matrices.length == 0 ? 0 : matrices[0].length;
    Matrices batch = new Matrices(matrices.length, rows, rows == 0 ? 0 : matrices[0][0].length);
    for (int draw = 0; draw < matrices.length; draw++) {
      double[][] matrix = matrices[draw];
      if (matrix.length != rows
          || Arrays.stream(matrix).anyMatch(row -> row.length != batch.columns)) {
        throw new InputException("matrix " + draw + " is not " + rows + " by " + batch.columns);
      }
      for (int i = 0; i < rows; i++) {
        System.arraycopy(matrix[i], 0, batch.values, batch.index(draw, i, 0), batch.columns);
      }
    }
    return batch;
  }

  /** Copies matrices laid end to end, each row by row, as in a NumPy array of three dimensions. */
  public static Matrices of(double[] values, int rows, int columns) {
    long size = (long) rows * columns;
    if (rows < 1 || columns < 1 || values.length % size != 0) {
      throw new InputException(
          values.length + " values do not make matrices of " + rows + " by " + columns);
    }
    Matrices batch = new Matrices((int) (values.length / size), rows, columns);
    System.arraycopy(values, 0, batch.values, 0, values.length);
    return batch;
  }

  /** Returns the number of matrices. */
  public int count() {
    return count;
  }

  /** Returns the number of rows of each. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns of each. */
  public int columns() {
    return columns;
  }

  /** Returns one element. Everything is numbered from 0. */
  public double get(int draw, int row, int column) {
    return values[
        index(
            Objects.checkIndex(draw, count),
            Objects.checkIndex(row, rows),
            Objects.checkIndex(column, columns))];
  }

  /** Returns a copy of one matrix. */
  public double[][] get(int draw) {
    Objects.checkIndex(draw, count);
    double[][] matrix = new double[rows][];
    Arrays.setAll(
        matrix, i -> Arrays.copyOfRange(values, index(draw, i, 0), index(draw, i, columns)));
    return matrix;
  }

  /**
   * Returns whether a matrix could not be computed: its input was not finite, was singular or not
   * positive definite, or the result overflowed. It then holds NaN or infinity. The others are
   * sound. Rounding can hide that a matrix is singular; the result is then huge, and not flagged.
   */
  public boolean isFailed(int draw) {
    Objects.checkIndex(draw, count);
    for (int i = index(draw, 0, 0); i < index(draw, rows, 0); i++) {
      if (!Double.isFinite(values[i])) {
        return true;
      }
    }
    return false;
  }

  /** Returns a copy of all the matrices laid end to end, each row by row. */
  public double[] toFlatArray() {
    return values.clone();
  }

  /** Returns a copy of all the matrices as [draw][row][column]. */
  public double[][][] toNestedArray() {
    return IntStream.range(0, count).mapToObj(this::get).toArray(double[][][]::new);
  }

  /**
   * Returns the number of draws that batches, some of which may hold one matrix, have in common.
   */
  static int commonCount(Matrices... batches) {
    int most = Arrays.stream(batches).mapToInt(Matrices::count).max().orElse(1);
    for (Matrices batch : batches) {
      if (batch.count != 1 && batch.count != most) {
        throw new InputException("one batch has " + most + " matrices and another " + batch.count);
      }
    }
    return most;
  }

  /** Copies draws into the slots of a batch. */
  void load(int first, int slots, Batch target) {
    loadColumns(0, first, slots, target);
  }

  /** Copies draws of [A_1 ... A_p] into the kernels' layout: transposed, the oldest lag first. */
  void loadLags(int first, int slots, Batch lags) {
    for (int column = 0; column < columns; column += rows) {
      loadColumns(column, first, slots, lags.rowRange(columns - rows - column, rows).transposed());
    }
  }

  /** Copies the slots of a batch into draws. Only for matrices that are still being made. */
  void store(Batch source, int first, int slots) {
    for (int slot = 0, at = index(first, 0, 0); slot < slots; slot++) {
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          values[at++] = source.get(slot, i, j);
        }
      }
    }
  }

  /** Returns p, for matrices [A_1 ... A_p]. */
  int lagOrder() {
    SizeLimits.check("the number of variables", rows, 1, SizeLimits.VARIABLES);
    if (columns % rows != 0) {
      throw new InputException(
          "lag coefficients must be n by n times the lags, not " + rows + " by " + columns);
    }
    return columns / rows;
  }

  void checkShape(String what, int wantedRows, int wantedColumns) {
    if (rows != wantedRows || columns != wantedColumns) {
      throw new InputException(
          what
              + " must be "
              + wantedRows
              + " by "
              + wantedColumns
              + ", not "
              + rows
              + " by "
              + columns);
    }
  }

  void checkFinite(String what) {
    for (int draw = 0; draw < count; draw++) {
      if (isFailed(draw)) {
        throw new InputException(what + " of draw " + draw + " hold NaN or infinity");
      }
    }
  }

  private void loadColumns(int firstColumn, int first, int slots, Batch target) {
    for (int slot = 0; slot < slots; slot++) {
      for (int i = 0; i < rows; i++) {
        int at = index(count == 1 ? 0 : first + slot, i, firstColumn);
        for (int j = 0; j < target.cols(); j++) {
          target.set(slot, i, j, values[at + j]);
        }
      }
    }
  }

  private int index(int draw, int row, int column) {
    return (draw * rows + row) * columns + column;
  }
}
