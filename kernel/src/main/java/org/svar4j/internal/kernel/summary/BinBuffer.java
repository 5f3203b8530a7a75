package org.svar4j.internal.kernel.summary;

import java.util.List;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;

/**
 * One thread's bins for many histograms, held back until there are enough of them to be worth
 * bringing each histogram into the cache.
 */
public final class BinBuffer {
  private static final int MOST_BYTES = 16 << 20;

  private final List<Histogram> histograms;
  private final int depth;
  private final int stride;
  private final short[] bins;
  private final long[] weights;
  private int size;

  /** Buffers for these histograms, at least {@code capacity} draws at a time. */
  public BinBuffer(List<Histogram> histograms, int capacity) {
    this.histograms = histograms;
    depth = Math.max(capacity, Math.min(16384, MOST_BYTES / 2 / histograms.size()));
    // An odd number of cache lines, so that the histograms' bins do not compete for one cache set.
    stride = ((depth / 32 + 1) | 1) * 32;
    bins = new short[stride * histograms.size()];
    weights = new long[depth];
  }

  /** Makes room for {@code count} draws of these weights. Follow it with their bins. */
  public void open(long[] drawWeights, int count) {
    if (size + count > depth) {
      flush();
    }
    System.arraycopy(drawWeights, 0, weights, size, count);
    size += count;
  }

  /** Sets the bin, in one histogram, of the draw that is so many from the end of those opened. */
  public void put(int histogram, int fromEnd, short bin) {
    bins[histogram * stride + size - fromEnd] = bin;
  }

  /** Takes the bins that {@link Kernels#locate} left in a row, for the whole tiles just opened. */
  public void putLocated(Batch located, int count) {
    double[] data = located.data();
    for (int draw = 0; draw < count; draw += Batch.TILE) {
      int from = located.start(draw);
      int to = size - count + draw;
      for (int cell = located.cols(); cell > 0; cell--, from += located.colStep(), to += stride) {
        for (int lane = 0; lane < Batch.TILE; lane++) {
          bins[to + lane] = (short) Double.doubleToRawLongBits(data[from + lane]);
        }
      }
    }
  }

  /** Adds what is held to the histograms. */
  public void flush() {
    boolean unweighted = true;
    for (int i = 0; i < size; i++) {
      unweighted &= weights[i] == 1;
    }
    for (int i = 0; i < histograms.size(); i++) {
      if (unweighted) {
        histograms.get(i).add(bins, i * stride, size);
      } else {
        histograms.get(i).add(bins, i * stride, weights, size);
      }
    }
    size = 0;
  }
}
