package org.svar4j.internal.kernel.vector;

import static org.svar4j.internal.kernel.Batch.TILE;

import org.svar4j.internal.kernel.Batch;

/** Cuts an element-by-element job into lines that are as long as the layout allows. */
abstract class Elementwise extends Stage {

  /** Does {@code length} vectors, each a step further on in each array. */
  abstract void line(
      double[] a,
      int ai,
      int as,
      double[] b,
      int bi,
      int bs,
      double[] c,
      int ci,
      int cs,
      int length);

  @Override
  final void run(Batch a, Batch b, Batch out, int count) {
    int rows = out.rows();
    int length = out.cols();
    int as = a.colStep();
    int bs = b.colStep();
    int cs = out.colStep();
    int draws = count;
    int aNext = a.rowStep();
    int bNext = b.rowStep();
    int outNext = out.rowStep();
    if (rows * length == 1) {
      length = Batch.tiles(count);
      as = a.tileStep();
      bs = b.tileStep();
      cs = out.tileStep();
      draws = Math.min(count, TILE);
    } else if (a.rowStep() == length * as
        && b.rowStep() == length * bs
        && out.rowStep() == length * cs) {
      length *= rows;
      rows = 1;
    } else if (rows > length) {
      // Down the columns, one after another, which still does each row from left to right.
      rows = out.cols();
      length = out.rows();
      aNext = as;
      bNext = bs;
      outNext = cs;
      as = a.rowStep();
      bs = b.rowStep();
      cs = out.rowStep();
    }
    for (int draw = 0; draw < draws; draw += Lanes.COUNT) {
      for (int i = 0; i < rows; i++) {
        int ai = a.start(draw) + i * aNext;
        int bi = b.start(draw) + i * bNext;
        int ci = out.start(draw) + i * outNext;
        line(a.data(), ai, as, b.data(), bi, bs, out.data(), ci, cs, length);
      }
    }
  }
}
