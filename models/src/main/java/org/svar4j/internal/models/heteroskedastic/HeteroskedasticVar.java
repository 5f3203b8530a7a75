package org.svar4j.internal.models.heteroskedastic;

import java.util.List;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.chain.SelfSampled;
import org.svar4j.internal.models.reducedform.ReducedForms;
import org.svar4j.internal.models.reducedform.Regressors;

/**
 * A VAR that is identified through heteroskedasticity, ready for chains.
 *
 * @param constantVariances the reduced form's posterior under the same dummy observations
 * @param pegs a clause for each series that stands still through most of a regime
 */
public record HeteroskedasticVar(
    Equations equations,
    ReducedForms constantVariances,
    ShockSize size,
    ParameterNames names,
    List<String> pegs)
    implements SelfSampled {
  /** Part of the layout of the streams. */
  public static final int MOST_VARIABLES = 32;

  @Override
  public Regressors regressors() {
    return constantVariances.regressors();
  }

  @Override
  public Source open(Kernels kernels, int coefficientRows, int capacity) {
    return constantVariances.open(kernels, coefficientRows, capacity);
  }

  @Override
  public OwnLaw law(long seed, Backend backend) {
    return new RegimeLaw(this, seed, backend);
  }

  @Override
  public double sweepWork() {
    double width = equations.width();
    double eachDate = equations.tails().isNormal() ? width : width * width / 2 + 200;
    return equations.shocks()
        * (equations.observations() * eachDate + width * width * width / 6 + 5000);
  }
}
