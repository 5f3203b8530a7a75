package org.svar4j.internal.kernel.vector;

import org.svar4j.internal.kernel.Batch;

/** The lag recursion, as one product of the recent path and the lag matrices for each horizon. */
final class Recursion extends Stage {
  private final Patches patches = new Patches();

  @Override
  void run(Batch lags, Batch unused, Batch paths, int count) {
    patches.left().set(paths, false);
    patches.right().set(lags, false);
    patches.addend().set(Batch.ZEROS, false);
    patches.out().set(paths, false);
    for (int draw = 0; draw < count; draw += Lanes.COUNT) {
      int shock = 0;
      for (; paths.rows() - shock >= 3; shock += 4) {
        advance(lags, paths, draw, shock, paths.rows() - shock);
      }
      for (; shock < paths.rows(); shock++) {
        advance(lags, paths, draw, shock, 1);
      }
    }
  }

  private void advance(Batch lags, Batch paths, int draw, int shock, int shocks) {
    int n = lags.cols();
    int zero = Batch.ZEROS.start(0);
    for (int known = n; known < paths.cols(); known += n) {
      int depth = Math.min(known, lags.rows());
      int past = paths.index(draw, shock, known - depth);
      for (int i = 0; i < n; i += shocks == 1 ? 6 : 3) {
        int column = lags.index(draw, lags.rows() - depth, i);
        int target = paths.index(draw, shock, known + i);
        if (shocks == 1) {
          patches.narrow(past, column, zero, target, n - i, depth);
        } else {
          patches.wide(past, column, zero, target, shocks, n - i, depth);
        }
      }
    }
  }
}
