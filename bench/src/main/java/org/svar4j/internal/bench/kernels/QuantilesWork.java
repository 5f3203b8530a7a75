package org.svar4j.internal.bench.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.summary.BinBuffer;
import org.svar4j.internal.kernel.summary.Histogram;

/** Adds a weighted draw of n responses at 21 horizons to each cell's histogram and sum. */
final class QuantilesWork extends Workload {
  private static final int HORIZONS = 21;

  /** Enough different draws to touch the bins as widely as a run does. */
  private static final int POOL = 1024;

  /** Seven standard deviations span the grid, as in a run. */
  private static final double SCALE = Histogram.BINS / 7.0;

  private final int cells;
  private final DMatrixRMaj[] pool;
  private final long[] units;
  private final double[] centres;
  private final double[] scales;

  QuantilesWork(int n) {
    super(n, 2L * n * HORIZONS);
    cells = n * HORIZONS;
    pool = new Inputs(POOL).normal(1, cells);
    units = new Random(1).longs(capacity, 1, 5).toArray();
    centres = new Inputs(1).uniform(1, cells, -0.1, 0.1)[0].data;
    scales = new Inputs(1).uniform(1, cells, 0.9 * SCALE, 1.1 * SCALE)[0].data;
  }

  @Override
  public double multiplyAdds() {
    return 2.0 * cells;
  }

  @Override
  public Agreement agreement() {
    return Agreement.TOTAL;
  }

  @Override
  public Ours ours(Kernels kernels) {
    Buffered summary = new Buffered(kernels);
    return new Ours(summary::addBlock, draw -> summary.answer());
  }

  @Override
  public Baseline baseline() {
    Direct summary = new Direct();
    return new Baseline(summary::add, summary::answer);
  }

  private long medianRank() {
    return Arrays.stream(units).sum() / 2;
  }

  /** The steps of a run's summary. The kernel overwrites the values, so they are copied first. */
  private final class Buffered {
    private final Kernels kernels;
    private final Batch[] blocks = new Batch[POOL / capacity];
    private final Batch grid = Batch.shared(new double[][] {centres, scales});
    private final Batch weights = Batch.of(1, 1, capacity);
    private final Batch values = Batch.of(1, cells, capacity);
    private final Batch sums = Batch.of(1, cells, Batch.TILE);
    private final List<Histogram> histograms =
        Stream.generate(Histogram::new).limit(cells).toList();
    private final BinBuffer buffer = new BinBuffer(histograms, capacity);
    private int next;

    Buffered(Kernels kernels) {
      this.kernels = kernels;
      Arrays.setAll(
          blocks, i -> Inputs.batch(Arrays.copyOfRange(pool, i * capacity, (i + 1) * capacity)));
      for (int slot = 0; slot < capacity; slot++) {
        weights.set(slot, 0, 0, (double) units[slot]);
      }
    }

    void addBlock() {
      blocks[next].copyTo(values, capacity);
      next = (next + 1) % blocks.length;
      kernels.locate(grid, Histogram.BINS, weights, values, sums, capacity);
      buffer.open(units, capacity);
      buffer.putLocated(values, capacity);
    }

    /** Returns each cell's sum, above the bin of its first block's median. */
    double[][] answer() {
      buffer.flush();
      double[][] answer = new double[2][cells];
      for (int cell = 0; cell < cells; cell++) {
        for (int lane = 0; lane < Batch.TILE; lane++) {
          answer[0][cell] += sums.get(lane, 0, cell);
        }
        answer[1][cell] = histograms.get(cell).find(medianRank()).bin();
      }
      return answer;
    }
  }

  /** The same histograms, updated as each draw arrives. */
  private final class Direct {
    private final long[][] histograms = new long[cells][Histogram.BINS];
    private final double[] sums = new double[cells];
    private int next;

    void add(int draw) {
      double[] values = pool[next].data;
      next = (next + 1) % POOL;
      long weight = units[draw];
      for (int cell = 0; cell < cells; cell++) {
        int bin =
            (int) ((values[cell] - centres[cell]) * scales[cell] + (Histogram.BINS + 1) / 2.0);
        histograms[cell][Math.max(0, Math.min(Histogram.BINS - 1, bin))] += weight;
        sums[cell] += (double) weight * values[cell];
      }
    }

    double[][] answer() {
      return new double[][] {
        sums.clone(), Arrays.stream(histograms).mapToDouble(this::medianBin).toArray()
      };
    }

    private int medianBin(long[] histogram) {
      int bin = 0;
      for (long seen = histogram[0]; seen <= medianRank(); seen += histogram[bin]) {
        bin++;
      }
      return bin;
    }
  }
}
