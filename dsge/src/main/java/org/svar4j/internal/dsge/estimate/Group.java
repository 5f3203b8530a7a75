package org.svar4j.internal.dsge.estimate;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.svar4j.internal.dsge.filter.Lanes;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.models.store.Decoder;
import org.svar4j.internal.models.store.Encoder;

/**
 * A tile of chains, one in each lane, with all that they have done. It belongs to one thread at a
 * time, and is whole between sweeps.
 */
final class Group {
  final int number;
  final double[][] positions;
  final Batch latent;

  /** The log posterior, for a sampler that does not work it out again. */
  final double[] heights = new double[TILE];

  /** Each chain's step sizes, as logs of their ratios to where the sampler starts them. */
  final double[][] logSteps;

  final Tuning.Sums sums;

  /** Of each {@link Move}, after the warm-up. */
  final double[] proposed = new double[Move.values().length];

  final double[] accepted = new double[Move.values().length];

  /** The proposals of parameters with each {@link Flaw} or none, the warm-up's included. */
  final double[] flaws = new double[Flaw.values().length];

  /** The values of the unknowns that were kept: by draw, lane and unknown. */
  final List<double[][]> draws = new ArrayList<>();

  /** The latent rows of some of those draws. */
  final List<Batch> rows = new ArrayList<>();

  /** How many sweeps each chain has made. */
  long sweeps;

  Group(int number, Problem problem, Method method) {
    this.number = number;
    positions = new double[TILE][problem.size()];
    latent = Lanes.of(1, method.latentSize(problem));
    logSteps = new double[TILE][method.stepCount(problem)];
    sums = new Tuning.Sums(problem.size(), latent.cols());
  }

  void write(Encoder out) {
    out.count(sweeps).tile(latent);
    Stream.of(state(), counts(), sums.arrays()).flatMap(List::stream).forEach(out::reals);
    out.count(draws.size());
    draws.stream().flatMap(Arrays::stream).forEach(out::reals);
    out.count(rows.size());
    rows.forEach(out::tile);
  }

  /** Takes up what a group of the same job wrote. This one must be new. */
  void read(Decoder in) {
    sweeps = in.count();
    in.tile(latent);
    state().forEach(in::reals);
    for (double[] counts : counts()) {
      // An earlier release may have known fewer moves or flaws. It counted none of the others.
      double[] stored = in.reals();
      Decoder.require(stored.length <= counts.length);
      System.arraycopy(stored, 0, counts, 0, stored.length);
    }
    sums.arrays().forEach(in::reals);
    for (int left = in.length(); left > 0; left--) {
      double[][] draw = new double[TILE][positions[0].length];
      Arrays.stream(draw).forEach(in::reals);
      draws.add(draw);
    }
    for (int left = in.upTo(draws.size()); left > 0; left--) {
      rows.add(in.tile(Lanes.of(1, latent.cols())));
    }
  }

  private List<double[]> state() {
    return Stream.of(positions, logSteps, new double[][] {heights})
        .flatMap(Arrays::stream)
        .toList();
  }

  private List<double[]> counts() {
    return List.of(proposed, accepted, flaws);
  }
}
