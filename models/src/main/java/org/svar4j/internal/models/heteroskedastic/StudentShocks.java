package org.svar4j.internal.models.heteroskedastic;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.routine.LogLikelihood;
import org.svar4j.internal.kernel.routine.MixingGammas;

/**
 * Student-t shocks. With v degrees of freedom and f = v times the squared scale, the density is
 * proportional to f^(v/2) (f + e^2)^-((v+1)/2). Given e, the precision of the normal variate that
 * it is mixed from is 2 Gamma((v+1)/2) / (f + e^2).
 */
final class StudentShocks implements ShockLaw {
  private final Kernels kernels;
  private final Equations model;
  private final Batch floors;
  private final Batch logFloors;
  private final Batch byDate;
  private final Batch[] squareParts;
  private final Batch[] floorParts;
  private final Batch[] dateParts;
  private final RegimeLogs sums;
  private final MixingGammas gammas;
  private final WeightedProducts products;

  StudentShocks(Kernels kernels, Equations model, Batch squares, Batch precisions) {
    int n = model.shocks();
    this.kernels = kernels;
    this.model = model;
    floors = Batch.of(model.regimes(), n, TILE);
    logFloors = Batch.of(model.regimes(), n, TILE);
    byDate = Batch.of(model.observations(), n, TILE);
    squareParts = new Batch[model.regimes()];
    floorParts = new Batch[model.regimes()];
    dateParts = new Batch[model.regimes()];
    Arrays.setAll(squareParts, m -> model.during(m, squares));
    Arrays.setAll(floorParts, m -> floors.row(m).repeated(model.length(m), n));
    Arrays.setAll(dateParts, m -> model.during(m, byDate));
    sums = new RegimeLogs(kernels, model, squares, floors);
    gammas = new MixingGammas(kernels, model.observations(), n);
    products = new WeightedProducts(kernels, model, byDate, precisions);
  }

  @Override
  public void evaluate(Batch scales, Batch degrees, Batch out) {
    kernels.apply(Operation.MULTIPLY, scales, degrees, floors, TILE);
    kernels.apply(Operation.LOG, floors, logFloors, TILE);
    sums.compute();
    for (int lane = 0; lane < TILE; lane++) {
      double half = degrees.get(lane, 0, 0) / 2;
      double normalizer = model.tails().estimated() ? LogLikelihood.logNormalizer(half) : 0;
      for (int m = 0; m < out.rows(); m++) {
        for (int i = 0; i < out.cols(); i++) {
          double eachDate = normalizer + half * logFloors.get(lane, m, i);
          out.set(
              lane,
              m,
              i,
              model.length(m) * eachDate - (half + 0.5) * sums.values().get(lane, m, i));
        }
      }
    }
  }

  @Override
  public void weigh(Streams streams, Batch scales, Batch degrees) {
    for (int lane = 0; lane < TILE; lane++) {
      gammas.shape(lane, (degrees.get(lane, 0, 0) + 1) / 2);
    }
    gammas.draw(streams);
    kernels.apply(Operation.MULTIPLY, scales, degrees, floors, TILE);
    for (int m = 0; m < dateParts.length; m++) {
      kernels.apply(Operation.ADD, squareParts[m], floorParts[m], dateParts[m], TILE);
    }
    kernels.apply(Operation.DIVIDE, gammas.values(), byDate, byDate, TILE);
    kernels.apply(Operation.ADD, byDate, byDate, byDate, TILE);
    products.compute();
  }
}
