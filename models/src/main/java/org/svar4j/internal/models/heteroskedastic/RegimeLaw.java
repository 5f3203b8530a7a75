package org.svar4j.internal.models.heteroskedastic;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.chain.SavedStates;
import org.svar4j.internal.models.chain.SelfSampled;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.reducedform.Regressors;

/**
 * The posterior under one seed. Chains wander among the orders and signs of the shocks, and
 * whatever is read from them is matched first.
 */
final class RegimeLaw implements SelfSampled.OwnLaw {
  private final HeteroskedasticVar var;
  private final long seed;
  private final Backend backend;
  private final double[][] reference;

  RegimeLaw(HeteroskedasticVar var, long seed, Backend backend) {
    this.var = var;
    this.seed = seed;
    this.backend = backend;
    reference = Reference.find(backend.newKernels(), var.equations());
  }

  /** Estimates the marginal likelihood from states of these chains. */
  Optional<Bridge.Estimate> density(SavedStates run) {
    return Bridge.estimate(
        backend.newKernels(), var.equations(), reference, run.states(Bridge.MOST_TILES), seed);
  }

  @Override
  public Regressors regressors() {
    return var.regressors();
  }

  @Override
  public int shocks() {
    return var.equations().shocks();
  }

  @Override
  public Batch newState() {
    return var.equations().newState().all();
  }

  @Override
  public Batch start(int group) {
    State state = var.equations().newState();
    Sweeper.start(
        backend.newKernels(), var.equations(), new Streams(seed, Batch.TILE), group, state);
    return state.all();
  }

  @Override
  public String adviceIfUnmixed() {
    return "they have not converged, or the posterior has separate modes. Do not trust the results; try more draws, Student-t shocks if"
        + " there are outliers, or breaks at which the variances change more";
  }

  @Override
  public String adviceIfBroken() {
    String cause = "as they do when a shock can be exactly zero through most of a regime";
    return var.pegs().isEmpty()
        ? cause
            + "; look for a series that the other series and the lags fit exactly on most dates of"
            + " one, and merge that regime with another or replace the series"
        : cause
            + ": "
            + String.join(", and ", var.pegs())
            + "; merge that regime with another, or replace the series";
  }

  @Override
  public String nameOf(int quantity) {
    int columns = Monitored.columns(var.equations());
    return var.names().of(quantity / columns, quantity % columns);
  }

  @Override
  public List<String> review(SavedStates run) {
    return Separation.warnings(
        var.equations(), reference, run.states(Separation.MOST_TILES), var.names().shocks());
  }

  @Override
  public Walker walker(Kernels kernels) {
    Sweeper sweeper = new Sweeper(kernels, var.equations(), seed);
    MatchedDraws draws =
        new MatchedDraws(kernels, var.equations(), sweeper.state(), reference, var.size());
    return new Walker() {
      @Override
      public Batch state() {
        return sweeper.cells();
      }

      @Override
      public void sweep(int group, long sweep) {
        sweeper.sweep(group, sweep);
      }

      @Override
      public Supplier<double[]> monitor() {
        return draws::monitor;
      }

      @Override
      public DrawBlock reader(int coefficientRows) {
        return draws;
      }
    };
  }
}
