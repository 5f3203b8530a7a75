package org.svar4j.internal.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.svar4j.Draws;
import org.svar4j.Heteroskedasticity;
import org.svar4j.MarginalLikelihood;
import org.svar4j.Sampling;
import org.svar4j.SimsZha;
import org.svar4j.Var;

/** What a spec says of identification through heteroskedasticity, and what a run records of it. */
final class HeteroskedasticitySpec {
  private static final String ESTIMATE = "estimate";
  private static final String SCALE = "scale";
  private static final String DEVIATION = "sd";

  /** Past this the bridge has too little overlap for its own error to be trusted. */
  private static final double LARGE_ERROR = 0.3;

  static final KeyGroup KEYS = new KeyGroup();

  static final Key<List<String>> BREAKS = KEYS.add("identification", "breaks", Values::texts, null);

  /** A Double or "estimate". */
  static final Key<Object> DEGREES =
      KEYS.add("identification", "degrees_of_freedom", HeteroskedasticitySpec::degrees, null);

  static final Key<String> SHOCK_SIZE =
      KEYS.add("identification", "shock_size", Values::text, null);

  /** The prior without the default of the other methods. */
  private static final Key<Object> GIVEN_PRIOR =
      new Key<>(ModelSpec.PRIOR.section(), ModelSpec.PRIOR.name(), ModelSpec.PRIOR.reader(), null);

  private HeteroskedasticitySpec() {}

  static boolean applies(Spec spec) {
    return spec.get(IdentificationSpec.METHOD) == IdentificationSpec.Method.HETEROSKEDASTICITY;
  }

  static boolean estimatesDegrees(Spec spec) {
    return spec.find(DEGREES).filter(ESTIMATE::equals).isPresent();
  }

  /** Fills in the defaults that belong to this method, if it is the spec's. */
  static Spec resolve(Spec spec) {
    return applies(spec)
        ? spec.with(ModelSpec.PRIOR, spec.find(GIVEN_PRIOR).orElse(PriorSpec.SIMS_ZHA))
            .with(SHOCK_SIZE, spec.find(SHOCK_SIZE).orElse(SCALE))
        : spec;
  }

  /** Takes a resolved spec. */
  static Sampling identify(Spec spec, Var model) {
    IdentificationSpec.refuseStrayKeys(spec);
    InferenceSpec.refuseStrayKeys(spec);
    require(
        spec,
        InferenceSpec.METHOD,
        spec.get(InferenceSpec.METHOD) == InferenceSpec.Method.POSTERIOR,
        "needs \"posterior\"");
    require(
        spec,
        InferenceSpec.STABLE_ONLY,
        !spec.get(InferenceSpec.STABLE_ONLY),
        "cannot keep to stable draws");
    require(
        spec,
        IdentificationSpec.RESTRICTIONS,
        !spec.has(IdentificationSpec.RESTRICTIONS),
        "takes no restrictions");
    require(
        spec,
        ModelSpec.PRIOR,
        PriorSpec.kind(spec.get(ModelSpec.PRIOR)).equals(PriorSpec.SIMS_ZHA),
        "needs the \"sims-zha\" prior");
    SimsZha prior = spec.use(ModelSpec.PRIOR, written -> PriorSpec.simsZha(written, true));
    Heteroskedasticity normal =
        spec.use(BREAKS, dates -> Heteroskedasticity.breaks(dates.toArray(String[]::new)));
    Heteroskedasticity shaped =
        spec.has(DEGREES)
            ? spec.use(
                DEGREES,
                value ->
                    value instanceof Double degrees ? normal.studentT(degrees) : normal.studentT())
            : normal;
    Heteroskedasticity named =
        spec.has(IdentificationSpec.SHOCKS)
            ? spec.use(IdentificationSpec.SHOCKS, shaped::shocks)
            : shaped;
    Heteroskedasticity sized = spec.use(SHOCK_SIZE, size -> sized(named, size));
    return spec.blame(() -> model.identify(sized, prior));
  }

  /** Returns the lines that {@code check} prints. */
  static Stream<String> describe(Spec spec) {
    List<String> breaks = spec.get(BREAKS);
    String size = spec.get(SHOCK_SIZE);
    return Stream.of(
        breaks.isEmpty()
            ? "none; the variances are constant"
            : "none; the variances change at " + String.join(", ", breaks),
        spec.find(DEGREES)
            .map(
                value ->
                    "Student-t shocks, "
                        + (estimatesDegrees(spec) ? "estimated" : value)
                        + " degrees of freedom")
            .orElse("normal shocks"),
        switch (size) {
          case SCALE -> "responses to one unit of scale at the regimes' average";
          case DEVIATION -> "responses to one standard deviation at the regimes' average";
          default -> "responses to one standard deviation in the regime of " + size;
        });
  }

  /**
   * Returns what the data and the breaks show to be wrong before the chains, which are slow, run.
   */
  static List<String> earlyWarnings(Job job) {
    return applies(job.spec()) ? job.sampling().warnings() : List.of();
  }

  /** Records the marginal likelihood, if the model has one, and returns any warning about it. */
  static Stream<String> record(Job job, Draws draws) {
    if (!applies(job.spec()) || draws.size() == 0) {
      return Stream.empty();
    }
    Optional<MarginalLikelihood> estimate = draws.marginalLikelihood();
    if (estimate.isEmpty()) {
      return Stream.of("there are too few draws to estimate the marginal likelihood");
    }
    double error = estimate.get().standardError();
    job.findings().put("log_marginal_likelihood", estimate.get().logValue());
    job.findings().put("log_marginal_likelihood_error", error);
    return error > LARGE_ERROR
        ? Stream.of(
            Terminal.format(
                "the log marginal likelihood has an error of %.1f or more; use more draws before comparing models",
                error))
        : Stream.empty();
  }

  private static Heteroskedasticity sized(Heteroskedasticity regimes, String size) {
    if (!size.isEmpty() && Character.isDigit(size.charAt(size.length() - 1))) {
      return regimes.standardDeviationsAt(size);
    }
    return switch (size) {
      case SCALE -> regimes;
      case DEVIATION -> regimes.standardDeviations();
      default ->
          throw new BadInputException(
              "expected \"scale\", \"sd\" or a date, but found \"" + size + '"');
    };
  }

  private static void require(Spec spec, Key<?> key, boolean met, String why) {
    OutputSpec.check(
        spec,
        key,
        () -> {
          if (!met) {
            throw new BadInputException("identification through heteroskedasticity " + why);
          }
        });
  }

  private static Object degrees(Object value) {
    return value instanceof String ? Values.oneOf(ESTIMATE).apply(value) : PriorSpec.number(value);
  }
}
