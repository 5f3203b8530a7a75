package org.svar4j.internal.models.heteroskedastic;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Optional;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.routine.LinearSystem;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.draws.Volatility;

/** Turns a tile of chains into draws, matched to the reference and in the units of the data. */
final class MatchedDraws implements DrawBlock {
  private final Kernels kernels;
  private final State state;
  private final Matching matching;
  private final ShockSize size;
  private final Volatility volatility;
  private final Batch structural;
  private final Batch variances;
  private final Batch degrees;
  private final Batch sizes;
  private final Batch sizesAcross;
  private final Batch toStructural;
  private final Batch toSlopes;
  private final Batch variableRoot;
  private final Batch rowColumns;
  private final Batch squareColumns;
  private final Batch slopes;
  private final Batch impacts;
  private final Batch coefficients;
  private final LinearSystem system;
  private final Batch monitored;
  private final double[] values;

  MatchedDraws(
      Kernels kernels, Equations model, State state, double[][] reference, ShockSize size) {
    int n = model.shocks();
    int k = model.regressors();
    this.kernels = kernels;
    this.state = state;
    this.size = size;
    matching = new Matching(model, reference);
    volatility = Volatility.of(n, model.regimes());
    structural = volatility.structural();
    variances = volatility.variances();
    degrees = volatility.degreesOfFreedom();
    sizes = volatility.sizes();
    sizesAcross = sizes.repeated(n, n);
    Batch toNatural = Batch.shared(model.toNatural());
    toStructural = toNatural.block(k, k, n, n).transposed();
    toSlopes = toNatural.rowRange(0, k);
    variableRoot = Batch.shared(model.variableRoot());
    rowColumns = matching.matched().rows().transposed();
    squareColumns = matching.matched().square().transposed();
    slopes = Batch.of(k, n, TILE);
    impacts = Batch.of(n, n, TILE);
    coefficients = Batch.of(k, n, TILE);
    system = new LinearSystem(kernels, impacts, TILE);
    monitored = volatility.table().colRange(0, Monitored.columns(model));
    values = new double[n * monitored.cols() * TILE];
  }

  /**
   * Returns the structural matrix, the variances and any estimated degrees of freedom, as {@link
   * Monitored} orders them, in an array that the next call overwrites.
   */
  double[] monitor() {
    match();
    int length = monitored.cols() * TILE;
    for (int i = 0; i < monitored.rows(); i++) {
      System.arraycopy(monitored.data(), monitored.index(0, i, 0), values, i * length, length);
    }
    return values;
  }

  @Override
  public int capacity() {
    return TILE;
  }

  @Override
  public void load(long first, int count) {
    match();
    system.solve(squareColumns, variableRoot, TILE);
    kernels.multiply(toSlopes, rowColumns, slopes, TILE);
    kernels.multiply(slopes, impacts, coefficients, TILE);
    for (int lane = 0; lane < TILE; lane++) {
      for (int i = 0; i < sizes.rows(); i++) {
        sizes.set(lane, i, 0, size.of(variances, lane, i, state.degrees(lane)));
      }
    }
    kernels.apply(Operation.MULTIPLY, impacts, sizesAcross, impacts, TILE);
  }

  private void match() {
    matching.apply(state);
    kernels.multiply(matching.matched().square(), toStructural, structural, TILE);
    matching.matched().variances().copyTo(variances, TILE);
    state.degrees().copyTo(degrees, TILE);
  }

  @Override
  public Batch impacts() {
    return impacts;
  }

  @Override
  public Batch coefficients() {
    return coefficients;
  }

  @Override
  public Optional<Volatility> volatility() {
    return Optional.of(volatility);
  }

  @Override
  public double logWeight(int slot) {
    return 0;
  }
}
