package org.svar4j.internal.models.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.summary.BinBuffer;
import org.svar4j.internal.kernel.summary.EvenGrid;
import org.svar4j.internal.kernel.summary.ExactSum;
import org.svar4j.internal.kernel.summary.Histogram;
import org.svar4j.internal.models.draws.Pass;

/**
 * Histograms of all draws, on grids that the first few thousand set. Where a bin is too wide for
 * the promised accuracy, as in the tail of an explosive response, the draws are made again to look
 * closer.
 */
final class BinnedValues implements CellSummary {
  static final int PILOT_DRAWS = 2048;

  private final Cells cells;
  private final List<EvenGrid> grids;
  private final List<Histogram> histograms;
  private final List<ExactSum> sums;
  private final double[] means;

  BinnedValues(Cells cells) {
    this.cells = cells;
    grids = gridsFor(cells);
    histograms = Stream.generate(Histogram::new).limit(cells.count()).toList();
    sums = Stream.generate(ExactSum::new).limit(cells.count()).toList();
    Batch grid =
        Batch.shared(
            new double[][] {
              grids.stream().mapToDouble(EvenGrid::centre).toArray(),
              grids.stream().mapToDouble(EvenGrid::scale).toArray()
            });
    cells.pass(
        new Pass("summarising", cells.draws().size(), cells.draws().grain()),
        (kernels, capacity) -> new Binner(kernels, grid, capacity));
    means =
        cells.checked(
            sums.stream().mapToDouble(sum -> sum.value() / cells.weights().total()).toArray());
  }

  @Override
  public double[] means() {
    return means;
  }

  @Override
  public double[][] quantiles(double[] probabilities) {
    return new Refinement(
            cells,
            probabilities,
            (cell, rank) -> grids.get(cell).bracket(histograms.get(cell).find(rank)))
        .quantiles();
  }

  private static List<EvenGrid> gridsFor(Cells cells) {
    StoredValues pilot = new StoredValues(cells, PILOT_DRAWS, "setting the grid");
    return IntStream.range(0, cells.count())
        .mapToObj(cell -> EvenGrid.around(pilot.sample(cell)))
        .toList();
  }

  private final class Binner implements Cells.Sink {
    private final Kernels kernels;
    private final Batch grid;
    private final Batch weights;
    private final Batch laneSums;
    private final BinBuffer buffer;

    Binner(Kernels kernels, Batch grid, int capacity) {
      this.kernels = kernels;
      this.grid = grid;
      weights = Batch.of(1, 1, capacity);
      laneSums = Batch.of(1, cells.count(), Batch.TILE);
      buffer = new BinBuffer(histograms, capacity);
    }

    @Override
    public void accept(long firstDraw, int draws, Batch values, long[] units) {
      int padded = Batch.tiles(draws) * Batch.TILE;
      for (int slot = 0; slot < padded; slot++) {
        weights.set(slot, 0, 0, (double) units[slot]);
      }
      kernels.locate(grid, Histogram.BINS, weights, values, laneSums, padded);
      buffer.open(units, padded);
      buffer.putLocated(values, padded);
    }

    @Override
    public void endTask() {
      synchronized (sums) {
        for (int cell = 0; cell < cells.count(); cell++) {
          double sum = 0;
          for (int lane = 0; lane < Batch.TILE; lane++) {
            sum += laneSums.get(lane, 0, cell);
          }
          sums.get(cell).add(sum);
        }
      }
      Arrays.fill(laneSums.data(), 0);
    }

    @Override
    public void finish() {
      buffer.flush();
    }
  }
}
