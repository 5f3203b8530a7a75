package org.svar4j.internal.cli;

import java.util.List;
import java.util.function.UnaryOperator;
import org.svar4j.Prior;
import org.svar4j.ReducedForm;
import org.svar4j.Restrictions;
import org.svar4j.Sampling;
import org.svar4j.TimeSeries;
import org.svar4j.Var;

/**
 * A spec turned into calls of the API: checked in every way, and ready to draw.
 *
 * @param spec with the defaults that depend on the data and the restrictions filled in
 */
record Job(Spec spec, List<DataFile> files, int observations, Var model, Sampling sampling) {

  /**
   * Reads the data and sets up the model.
   *
   * @param machine applies the settings that belong to the machine rather than to the spec
   */
  static Job of(Spec given, UnaryOperator<Sampling> machine) {
    JobData data = JobData.read(given);
    Spec spec = data.spec();
    Var model = model(spec, data);
    int observations = data.series().size() - spec.get(Keys.LAGS);
    Restrictions restrictions = restrictions(spec);
    Sampling identified = spec.blame(() -> reducedForm(spec, model).identify(restrictions));
    Sampling sampling = machine.apply(configure(spec, identified));
    return spec.blame(
        () -> {
          sampling.check();
          return new Job(
              spec.with(Keys.SHOCKS, sampling.shocks()),
              data.files(),
              observations,
              model,
              sampling);
        });
  }

  private static Var model(Spec spec, JobData data) {
    TimeSeries variables = data.select(Keys.VARIABLES);
    Var endogenous = spec.blame(() -> Var.of(variables));
    Var model =
        spec.use(Keys.LAGS, endogenous::lags)
            .constant(spec.get(Keys.CONSTANT))
            .covariance(spec.get(Keys.COVARIANCE));
    if (spec.get(Keys.EXOGENOUS).isEmpty()) {
      return model;
    }
    TimeSeries exogenous = data.select(Keys.EXOGENOUS);
    return spec.blame(Keys.EXOGENOUS, () -> model.exogenous(exogenous));
  }

  private static ReducedForm reducedForm(Spec spec, Var model) {
    return switch (spec.get(Keys.INFERENCE)) {
      case POSTERIOR -> model.posterior(Prior.flat());
      case POINT -> model.pointEstimate();
    };
  }

  private static Restrictions restrictions(Spec spec) {
    Restrictions parsed = spec.use(Keys.RESTRICTIONS, Restrictions::parse);
    return spec.has(Keys.SHOCKS) ? spec.use(Keys.SHOCKS, parsed::shocks) : parsed;
  }

  private static Sampling configure(Spec spec, Sampling identified) {
    Sampling sampling = spec.use(Keys.DRAWS, identified::draws);
    sampling = spec.use(Keys.SEED, sampling::seed);
    sampling = spec.use(Keys.HORIZON, sampling::horizon);
    sampling = spec.use(Keys.SAMPLER, sampling::sampler);
    sampling = spec.use(Keys.ROTATIONS, sampling::rotationsPerReducedForm);
    return spec.has(Keys.MAX_TRIES) ? spec.use(Keys.MAX_TRIES, sampling::maxTries) : sampling;
  }
}
