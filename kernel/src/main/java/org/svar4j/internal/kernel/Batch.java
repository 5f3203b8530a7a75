package org.svar4j.internal.kernel;

import java.util.Arrays;

/**
 * Equally shaped matrices, one for each draw, or a view of part of them.
 *
 * <p>Draws are stored in tiles of {@value #TILE}. Within a tile the copies of one element lie side
 * by side, so that a vector of 2, 4 or 8 lanes loads one element of that many draws. The layout is
 * the same for every back end. Views share storage and allocate an object, so make them once,
 * outside any loop over draws.
 */
public final class Batch {
  /** Draws in a tile. */
  public static final int TILE = 8;

  /** A matrix of zeros of whatever size its reader expects. */
  public static final Batch ZEROS = constant(0);

  /** With a 16-byte array header, tiles fall on cache lines whenever the array starts on one. */
  public static final int PADDING = 6;

  /** About two first-level caches: measured best for the fused draw-and-test loop. */
  private static final int CACHED_ELEMENTS = 8192;

  /** Which elements may differ from zero. The others must really hold zeros. */
  public enum Shape {
    FULL,
    LOWER,
    UPPER;

    /** Returns the shape of the transpose. */
    public Shape mirrored() {
      return this == FULL ? FULL : this == LOWER ? UPPER : LOWER;
    }
  }

  private final double[] data;
  private final int origin;
  private final int rows;
  private final int cols;
  private final int rowStep;
  private final int colStep;
  private final int tileStep;
  private final Shape shape;

  private Batch(
      double[] data,
      int origin,
      int rows,
      int cols,
      int rowStep,
      int colStep,
      int tileStep,
      Shape shape) {
    this.data = data;
    this.origin = origin;
    this.rows = rows;
    this.cols = cols;
    this.rowStep = rowStep;
    this.colStep = colStep;
    this.tileStep = tileStep;
    this.shape = shape;
  }

  /** Returns zeroed storage for at least {@code capacity} draws. */
  public static Batch of(int rows, int cols, int capacity) {
    int tileStep = Math.multiplyExact(Math.multiplyExact(rows, cols), TILE);
    double[] data = new double[Math.multiplyExact(tileStep, tiles(capacity)) + PADDING];
    return new Batch(data, PADDING, rows, cols, cols * TILE, TILE, tileStep, Shape.FULL);
  }

  /** Returns one matrix that every draw sees. Kernels must only read it. */
  public static Batch shared(double[][] matrix) {
    Batch tile = of(matrix.length, matrix.length == 0 ? 0 : matrix[0].length, TILE);
    for (int i = 0, at = PADDING; i < tile.rows; i++) {
      for (int j = 0; j < tile.cols; j++, at += TILE) {
        Arrays.fill(tile.data, at, at + TILE, matrix[i][j]);
      }
    }
    return new Batch(tile.data, PADDING, tile.rows, tile.cols, tile.rowStep, TILE, 0, Shape.FULL);
  }

  /** Returns the identity matrix, for every draw to read. */
  public static Batch identity(int n) {
    double[][] unit = new double[n][n];
    for (int i = 0; i < n; i++) {
      unit[i][i] = 1;
    }
    return shared(unit);
  }

  /** Returns a read-only 1 by 1 batch whose value repeats in every direction. */
  public static Batch constant(double value) {
    double[] data = new double[PADDING + TILE];
    Arrays.fill(data, value);
    return new Batch(data, PADDING, 1, 1, 0, 0, 0, Shape.FULL);
  }

  /**
   * Returns a number of draws, in whole tiles, whose workspace of so many elements stays in cache.
   */
  public static int capacityFor(long elementsPerDraw) {
    return TILE
        * Integer.highestOneBit(
            (int) Math.max(1, Math.min(16, CACHED_ELEMENTS / TILE / Math.max(1, elementsPerDraw))));
  }

  /** Returns the number of tiles that hold so many draws. */
  public static int tiles(int draws) {
    return (draws + TILE - 1) / TILE;
  }

  public int rows() {
    return rows;
  }

  public int cols() {
    return cols;
  }

  public Shape shape() {
    return shape;
  }

  /** Returns the storage itself, for kernels. */
  public double[] data() {
    return data;
  }

  public int rowStep() {
    return rowStep;
  }

  public int colStep() {
    return colStep;
  }

  public int tileStep() {
    return tileStep;
  }

  /** Returns where element (0, 0) of a draw lies in {@link #data}. */
  public int start(int draw) {
    return origin + (draw >> 3) * tileStep + (draw & (TILE - 1));
  }

  /** Returns where an element of a draw lies in {@link #data}. */
  public int index(int draw, int row, int col) {
    return start(draw) + row * rowStep + col * colStep;
  }

  /** Returns whether the elements of a tile follow one another, row by row. */
  public boolean isDense() {
    return (cols <= 1 || colStep == TILE) && (rows <= 1 || rowStep == cols * TILE);
  }

  public double get(int draw, int row, int col) {
    return data[index(draw, row, col)];
  }

  public void set(int draw, int row, int col, double value) {
    data[index(draw, row, col)] = value;
  }

  /** Returns a copy of one draw's matrix. */
  public double[][] read(int draw) {
    double[][] matrix = new double[rows][cols];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        matrix[i][j] = get(draw, i, j);
      }
    }
    return matrix;
  }

  /** Returns the first {@code count} draws in dense storage of their own. */
  public Batch copy(int count) {
    Batch copy = of(rows, cols, count);
    copyTo(copy, count);
    return copy;
  }

  /** Overwrites the first {@code count} draws of an equally shaped batch, in whole tiles. */
  public void copyTo(Batch target, int count) {
    int run = colStep == TILE && target.colStep == TILE ? cols : 1;
    for (int draw = 0; draw < count; draw += TILE) {
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < cols; j += run) {
          System.arraycopy(
              data, index(draw, i, j), target.data, target.index(draw, i, j), run * TILE);
        }
      }
    }
  }

  /** Overwrites one draw's matrix. */
  public void write(int draw, double[][] matrix) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        set(draw, i, j, matrix[i][j]);
      }
    }
  }

  /** Returns a view of {@code height} by {@code width} elements, from (row, col). */
  public Batch block(int row, int col, int height, int width) {
    if (row < 0 || col < 0 || row + height > rows || col + width > cols) {
      throw new IndexOutOfBoundsException("block outside a " + rows + " by " + cols + " batch");
    }
    int corner = origin + row * rowStep + col * colStep;
    return new Batch(data, corner, height, width, rowStep, colStep, tileStep, Shape.FULL);
  }

  public Batch rowRange(int first, int height) {
    return block(first, 0, height, cols);
  }

  public Batch lastRows(int height) {
    return rowRange(rows - height, height);
  }

  public Batch colRange(int first, int width) {
    return block(0, first, rows, width);
  }

  public Batch row(int row) {
    return rowRange(row, 1);
  }

  public Batch cell(int row, int col) {
    return block(row, col, 1, 1);
  }

  /** Returns the diagonal as a row. */
  public Batch diagonal() {
    return new Batch(
        data, origin, 1, Math.min(rows, cols), 0, rowStep + colStep, tileStep, Shape.FULL);
  }

  public Batch transposed() {
    return new Batch(data, origin, cols, rows, colStep, rowStep, tileStep, shape.mirrored());
  }

  /** Returns the view with rows and columns in reverse order; upper triangles become lower. */
  public Batch reversed() {
    int last = origin + (rows - 1) * rowStep + (cols - 1) * colStep;
    return new Batch(data, last, rows, cols, -rowStep, -colStep, tileStep, shape.mirrored());
  }

  /** Returns a read-only view in which a single row or column, or both, repeats to fill a size. */
  public Batch repeated(int height, int width) {
    int down = rows == 1 ? 0 : rowStep;
    int across = cols == 1 ? 0 : colStep;
    return new Batch(data, origin, height, width, down, across, tileStep, Shape.FULL);
  }

  /** Returns the elements of a dense batch, row by row, as a matrix of another size. */
  public Batch reshaped(int height, int width) {
    if (!isDense() || height * width != rows * cols) {
      throw new IllegalArgumentException("cannot reshape this batch");
    }
    return new Batch(data, origin, height, width, width * TILE, TILE, tileStep, Shape.FULL);
  }

  /** Returns this square batch, declared triangular so that kernels may skip its zeros. */
  public Batch as(Shape declared) {
    return new Batch(data, origin, rows, cols, rowStep, colStep, tileStep, declared);
  }
}
