package org.svar4j.internal.cli;

import java.util.List;
import java.util.Objects;
import org.svar4j.Bootstrap;
import org.svar4j.ReducedForm;
import org.svar4j.Sampler;
import org.svar4j.Sampling;
import org.svar4j.Var;

/** What a spec says of where the reduced forms come from, and of how many draws to make. */
final class InferenceSpec {
  /** Where the reduced forms come from. */
  enum Method {
    POSTERIOR,
    POINT,
    BOOTSTRAP,
    KRINSKY_ROBB
  }

  /** How a bootstrap resamples. */
  enum Resampling {
    AUTO,
    RESIDUAL,
    WILD,
    BLOCK
  }

  static final KeyGroup KEYS = new KeyGroup();
  static final Key<Method> METHOD =
      KEYS.add("inference", "method", Values.oneOf(Method.class), Method.POSTERIOR);
  static final Key<Long> DRAWS =
      KEYS.add("inference", "draws", Values::integer, Sampling.DEFAULT_DRAWS);
  static final Key<Long> SEED =
      KEYS.add("inference", "seed", Values::integer, Sampling.DEFAULT_SEED);
  static final Key<Integer> HORIZON = KEYS.add("inference", "horizon", Values::smallInteger, 40);
  static final Key<Long> MAX_TRIES = KEYS.add("inference", "max_tries", Values::integer, null);
  static final Key<Sampler> SAMPLER =
      KEYS.add("inference", "sampler", Values.oneOf(Sampler.class), Sampler.AUTO);
  static final Key<Integer> ROTATIONS =
      KEYS.add("inference", "rotations_per_reduced_form", Values::smallInteger, 1);
  static final Key<Boolean> STABLE_ONLY = KEYS.add("inference", "stable_only", Values::flag, false);
  static final Key<Resampling> BOOTSTRAP =
      KEYS.add("inference", "bootstrap", Values.oneOf(Resampling.class), Resampling.AUTO);
  static final Key<Integer> BLOCK_LENGTH =
      KEYS.add("inference", "block_length", Values::smallInteger, null);
  static final Key<Boolean> BIAS_CORRECTION =
      KEYS.add("inference", "bias_correction", Values::flag, false);
  static final Key<Integer> REPLICATIONS =
      KEYS.add("inference", "replications", Values::smallInteger, null);

  /** Of a forecasting shock's regression. Projection IV reads the lags too. */
  static final ErrorSpec ERRORS = new ErrorSpec(KEYS, null);

  private InferenceSpec() {}

  static ReducedForm reducedForm(Spec spec, Var model, Findings findings) {
    refuseStrayKeys(spec);
    ReducedForm all =
        switch (spec.get(METHOD)) {
          case POSTERIOR -> ModelSpec.posterior(spec, model, findings);
          case POINT -> spec.blame(model::pointEstimate);
          case BOOTSTRAP -> bootstrap(spec, model, findings);
          case KRINSKY_ROBB ->
              throw new BadInputException(
                  Terminal.format(
                      "%s: %s = \"krinsky_robb\" applies only with %s = \"ipiv\"",
                      spec.file(), METHOD, IdentificationSpec.METHOD));
        };
    return spec.get(STABLE_ONLY) ? spec.blame(STABLE_ONLY, all::stableOnly) : all;
  }

  static Sampling configure(Spec spec, Sampling identified) {
    Sampling sampling = spec.use(DRAWS, identified::draws);
    sampling = spec.use(SEED, sampling::seed);
    sampling = spec.use(HORIZON, sampling::horizon);
    sampling = spec.use(SAMPLER, sampling::sampler);
    sampling = spec.use(ROTATIONS, sampling::rotationsPerReducedForm);
    return spec.has(MAX_TRIES) ? spec.use(MAX_TRIES, sampling::maxTries) : sampling;
  }

  /** Returns the lines that {@code check} prints. */
  static List<String> describe(Spec spec) {
    int rotations = spec.get(ROTATIONS);
    return List.of(
        switch (spec.get(METHOD)) {
          case POSTERIOR -> ModelSpec.describePosterior(spec);
          case POINT ->
              "least-squares reduced form held fixed, covariance "
                  + Values.word(spec.get(ModelSpec.COVARIANCE));
          case BOOTSTRAP -> describeBootstrap(spec);
          case KRINSKY_ROBB -> "Krinsky-Robb draws from the GMM estimates' normal distribution";
        },
        Terminal.format("%,d draws, seed %d", spec.get(DRAWS), spec.get(SEED))
            + (spec.get(STABLE_ONLY) ? ", stable ones only" : ""),
        "sampler "
            + Values.word(spec.get(SAMPLER))
            + (rotations == 1 ? "" : Terminal.format(", %,d rotations a reduced form", rotations)),
        spec.find(MAX_TRIES)
            .map(tries -> Terminal.format("at most %,d tries", tries))
            .orElse("default budget of tries"));
  }

  /**
   * Under "point" they are as idle as the seed is, so that one {@code --set} can turn draws off.
   */
  static void refuseStrayKeys(Spec spec) {
    refuseStrayErrors(spec);
    for (Key<?> key : List.of(BOOTSTRAP, BLOCK_LENGTH, BIAS_CORRECTION, REPLICATIONS)) {
      if (spec.get(METHOD) != Method.BOOTSTRAP
          && spec.get(METHOD) != Method.POINT
          && !Objects.equals(spec.find(key).orElse(null), key.fallback())) {
        throw new BadInputException(
            spec.file() + ": " + key + " applies only with " + METHOD + " = \"bootstrap\"");
      }
    }
  }

  private static void refuseStrayErrors(Spec spec) {
    if (OptimaTables.hasPredictions(spec)) {
      return;
    }
    String needed = " applies only with a forecasting objective";
    if (spec.has(ERRORS.method)) {
      throw new BadInputException(spec.file() + ": " + ERRORS.method + needed);
    }
    if (spec.has(ERRORS.lags) && !IpivSpec.applies(spec)) {
      throw new BadInputException(
          Terminal.format(
              "%s: %s%s, or with %s = \"ipiv\"",
              spec.file(), ERRORS.lags, needed, IdentificationSpec.METHOD));
    }
  }

  private static ReducedForm bootstrap(Spec spec, Var model, Findings findings) {
    findings.put("bootstrap", resampling(spec));
    Bootstrap plain = resampler(spec);
    Bootstrap corrected = spec.get(BIAS_CORRECTION) ? plain.biasCorrected() : plain;
    Bootstrap pooled =
        spec.has(REPLICATIONS) ? spec.use(REPLICATIONS, corrected::replications) : corrected;
    return spec.blame(() -> model.bootstrap(pooled));
  }

  private static Bootstrap resampler(Spec spec) {
    if (spec.has(BLOCK_LENGTH) && resampling(spec) != Resampling.BLOCK) {
      throw new BadInputException(
          spec.file() + ": " + BLOCK_LENGTH + " applies only with " + BOOTSTRAP + " = \"block\"");
    }
    return switch (resampling(spec)) {
      case AUTO, RESIDUAL -> Bootstrap.residual();
      case WILD -> Bootstrap.wild();
      case BLOCK ->
          spec.has(BLOCK_LENGTH)
              ? spec.use(BLOCK_LENGTH, Bootstrap::movingBlock)
              : Bootstrap.movingBlock();
    };
  }

  /** Settles "auto" as {@link Bootstrap#automatic} does, so that it can be reported. */
  private static Resampling resampling(Spec spec) {
    if (spec.get(BOOTSTRAP) != Resampling.AUTO) {
      return spec.get(BOOTSTRAP);
    }
    return spec.has(BLOCK_LENGTH) || IdentificationSpec.isProxy(spec)
        ? Resampling.BLOCK
        : Resampling.RESIDUAL;
  }

  private static String describeBootstrap(Spec spec) {
    return Values.word(resampling(spec))
        + " bootstrap"
        + spec.find(BLOCK_LENGTH).map(length -> ", blocks of " + length).orElse("")
        + (spec.get(BIAS_CORRECTION) ? ", corrected for bias" : "")
        + spec.find(REPLICATIONS)
            .map(count -> Terminal.format(", %,d shared replications", count))
            .orElse("");
  }
}
