package org.svar4j.internal.models.optimal;

import java.util.Optional;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.bootstrap.Replica;
import org.svar4j.internal.models.reducedform.Dataset;
import org.svar4j.internal.models.reducedform.Residuals;

/**
 * The reduced forms in the eight lanes, and where they came from. With neither a replica nor a
 * posterior, they are all the estimate.
 *
 * @param centres the shocks around which a draw makes its returns
 * @param posterior the lanes' streams, if they hold draws from a posterior
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tile(
    Decomposition estimate,
    double[][] centres,
    Batch coefficients,
    Batch factor,
    Optional<Replica> replica,
    Optional<Streams> posterior) {

  Dataset dataset() {
    return estimate.dataset();
  }

  int variables() {
    return factor.rows();
  }

  /** Prepares the residuals of the sample that each lane was fitted to. */
  Residuals ownResiduals(Kernels kernels) {
    return replica.map(own -> own.residuals(kernels)).orElseGet(() -> actualResiduals(kernels));
  }

  /** Prepares the residuals that each lane's coefficients leave in the actual data. */
  Residuals actualResiduals(Kernels kernels) {
    return new Residuals(kernels, dataset(), coefficients);
  }

  /** Returns a variable's response on impact to a shock. */
  double impact(int lane, int variable, double[] shock) {
    double sum = 0;
    for (int j = 0; j <= variable; j++) {
      sum += factor.get(lane, variable, j) * shock[j];
    }
    return sum;
  }
}
