package org.svar4j.internal.kernel;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Kernels that start on the plain path and move to the vector one once the process has spent about
 * as long in them as compiling it takes. Both give the same bits, so the move can come in mid-run.
 * It serves jobs whose size cannot be told in advance, such as those with a low acceptance rate.
 */
final class Promoting implements Kernels {
  private static final int CALLS_A_LOOK = 64;

  private final Patience patience;
  private final Supplier<Kernels> promoted;
  private Kernels current;
  private boolean settled;
  private int calls;
  private long lastLook;

  /** The time that all threads together have spent on the plain path. */
  static final class Patience {
    private static final long ALL_NANOS = 1_000_000_000;

    /** A longer gap between two looks at the clock is probably idleness. */
    private static final long LONGEST_GAP_NANOS = 100_000_000;

    private final LongSupplier clock;
    private final AtomicLong spent = new AtomicLong();

    Patience(LongSupplier nanoClock) {
      clock = nanoClock;
    }

    boolean isSpent() {
      return spent.get() >= ALL_NANOS;
    }

    /** Counts the time since the last look, and returns the time now. */
    private long look(long last) {
      long now = clock.getAsLong();
      spent.addAndGet(Math.min(LONGEST_GAP_NANOS, now - last));
      return now;
    }
  }

  Promoting(Kernels plain, Supplier<Kernels> promoted, Patience patience) {
    current = plain;
    this.promoted = promoted;
    this.patience = patience;
    lastLook = patience.clock.getAsLong();
  }

  private Kernels next() {
    if (!settled && ++calls % CALLS_A_LOOK == 0) {
      lastLook = patience.look(lastLook);
      settled = patience.isSpent();
      current = settled ? promoted.get() : current;
    }
    return current;
  }

  @Override
  public void uniforms(Streams streams, int purpose, int first, Batch out, int count) {
    next().uniforms(streams, purpose, first, out, count);
  }

  @Override
  public void normals(Streams streams, int purpose, int first, Batch out, int count) {
    next().normals(streams, purpose, first, out, count);
  }

  @Override
  public void gammas(Streams streams, int purpose, GammaShapes shapes, Batch out, int count) {
    next().gammas(streams, purpose, shapes, out, count);
  }

  @Override
  public void apply(Operation operation, Batch a, Batch b, Batch out, int count) {
    next().apply(operation, a, b, out, count);
  }

  @Override
  public void combine(Batch a, Batch x, Batch b, Batch y, Batch out, int count) {
    next().combine(a, x, b, y, out, count);
  }

  @Override
  public void multiplyAdd(Batch a, Batch b, Batch addend, Batch out, int count) {
    next().multiplyAdd(a, b, addend, out, count);
  }

  @Override
  public void solveLower(Batch lower, Batch b, Batch x, int count) {
    next().solveLower(lower, b, x, count);
  }

  @Override
  public void cholesky(Batch a, Batch lower, int count) {
    next().cholesky(a, lower, count);
  }

  @Override
  public void triangularize(Batch a, Batch directions, Batch r, int count) {
    next().triangularize(a, directions, r, count);
  }

  @Override
  public void orthogonalize(Batch directions, Batch q, int count) {
    next().orthogonalize(directions, q, count);
  }

  @Override
  public void responses(Batch lags, Batch paths, int count) {
    next().responses(lags, paths, count);
  }

  @Override
  public void shortfall(LinearTests tests, Batch table, Batch addend, Batch out, int count) {
    next().shortfall(tests, table, addend, out, count);
  }

  @Override
  public void locate(Batch grid, int bins, Batch weights, Batch values, Batch sums, int count) {
    next().locate(grid, bins, weights, values, sums, count);
  }
}
