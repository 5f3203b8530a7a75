package org.svar4j.internal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.svar4j.Dsge;
import org.svar4j.DsgeEstimation;
import org.svar4j.DsgeFit;
import org.svar4j.DsgeSampler;
import org.svar4j.Progress;
import org.svar4j.Sampling;

/** {@code model.kind = "dsge_estimation"}. */
final class EstimationSpec implements Calculation {
  enum Method {
    POSTERIOR,
    MODE,
    SMOOTH
  }

  static final KeyGroup KEYS = new KeyGroup();

  private static final Key<Boolean> DEMEAN = KEYS.add("dsge", "demean", Values::flag, null);
  private static final Key<Map<String, List<Double>>> PRIORS =
      KEYS.add("dsge", "normal_priors", OutputValues.tableOf(EstimationSpec::prior), Map.of());
  private static final Key<Map<String, Double>> ERRORS =
      KEYS.add("dsge", "measurement_errors", OutputValues.tableOf(DsgeFile::number), Map.of());
  private static final Key<Double> ERROR_SHARE =
      KEYS.add("dsge", "error_share", DsgeFile::number, null);
  private static final Key<Double> ERROR_SHAPE =
      KEYS.add("dsge", "error_shape", DsgeFile::number, null);
  private static final Key<Method> METHOD =
      KEYS.add("inference", "method", Values.oneOf(Method.class), Method.POSTERIOR);
  private static final Key<DsgeSampler> SAMPLER =
      KEYS.add("inference", "sampler", Values.oneOf(DsgeSampler.class), DsgeSampler.AUTO);
  private static final Key<Long> SWEEPS = KEYS.add("inference", "sweeps", Values::integer, 50_000L);
  private static final Key<Long> WARM_UP = KEYS.add("inference", "warm_up", Values::integer, null);
  private static final Key<Integer> CHAINS =
      KEYS.add("inference", "chains", Values::smallInteger, 16);
  private static final Key<Long> SEED =
      KEYS.add("inference", "seed", Values::integer, Sampling.DEFAULT_SEED);

  private final Spec spec;
  private final List<DataFile> files = new ArrayList<>();
  private final GappedData data;
  private final Dsge model;
  private final Optional<PricingSpec> pricing;
  private DsgeEstimation estimation;

  EstimationSpec(Spec given) {
    DsgeFile source = DsgeFile.read(given);
    model = source.model();
    data = new GappedData(given, List.of());
    for (Key<Map<String, String>> idle : List.of(JobData.EXOGENOUS, JobData.SERIES)) {
      if (!given.get(idle).isEmpty()) {
        throw new BadInputException(
            given.file() + ": " + idle + " has no use in a DSGE model; remove it");
      }
    }
    if (given.get(METHOD) != Method.POSTERIOR) {
      refuseKeysOfChains(given);
    }
    estimation = given.blame(() -> DsgeEstimation.of(model, data.variables()));
    configure(given);
    Spec resolved =
        data.spec().with(DsgeFile.ORDER, estimation.order()).with(DEMEAN, estimation.isDemeaned());
    pricing =
        PricingSpec.read(
            resolved,
            model,
            resolved.blame(estimation::parameters),
            data.variables().select(model.observed().toArray(String[]::new)));
    spec =
        EstimationTables.resolve(
            resolved, model, resolved.get(METHOD) == Method.POSTERIOR, pricing);
    files.addAll(source.files());
    files.addAll(data.files());
    pricing.ifPresent(one -> files.addAll(one.data().files()));
    spec.blame(this::check);
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public List<DataFile> files() {
    return files.stream().distinct().toList();
  }

  @Override
  public Map<String, List<String>> describe() {
    Map<String, List<String>> lines = new LinkedHashMap<>(data.describe());
    lines.put("observed", List.of(String.join(", ", model.observed())));
    lines.put("estimated", estimation.parameters());
    lines.put("order", List.of(spec.get(DsgeFile.ORDER) + (spec.get(DEMEAN) ? ", demeaned" : "")));
    lines.put(
        "inference",
        List.of(
            spec.get(METHOD) == Method.POSTERIOR
                ? Terminal.format(
                    "posterior: %,d sweeps of %d chains, seed %d",
                    spec.get(SWEEPS), spec.get(CHAINS), spec.get(SEED))
                : Values.word(spec.get(METHOD))));
    pricing.ifPresent(
        one -> {
          lines.put("pricing", List.of(one.describe()));
          lines.merge(
              DataSpec.NOTES,
              one.data().columns().notes(),
              (first, second) -> Stream.concat(first.stream(), second.stream()).toList());
        });
    return lines;
  }

  @Override
  public boolean saveTo(Path checkpoint, Optional<Duration> interval) {
    estimation =
        interval
            .map(every -> estimation.checkpoint(checkpoint, every))
            .orElseGet(() -> estimation.checkpoint(checkpoint));
    return spec.get(METHOD) == Method.POSTERIOR;
  }

  @Override
  public Result compute() {
    return compute(new MachineOptions(), progress -> {});
  }

  @Override
  public Result compute(MachineOptions machine, Consumer<Progress> listener) {
    DsgeEstimation ready =
        machine
            .applyTo(estimation, DsgeEstimation::backend, DsgeEstimation::threads)
            .progress(listener);
    DsgeFit fit =
        switch (spec.get(METHOD)) {
          case POSTERIOR -> ready.run();
          case MODE -> ready.mode();
          case SMOOTH -> ready.smooth();
        };
    var tables = new EstimationTables(spec, fit, pricing);
    Findings findings = tables.findings();
    fit.diagnostics().ifPresent(chains -> findings.putSeed(spec.get(SEED)));
    List<String> warnings = new ArrayList<>(model.warnings());
    warnings.addAll(fit.warnings());
    warnings.addAll(tables.warnings());
    return new Result(tables.files(), findings, tables.summary(), warnings);
  }

  private void configure(Spec given) {
    set(given, DsgeFile.ORDER, DsgeEstimation::order);
    set(given, DEMEAN, DsgeEstimation::demean);
    for (var error : given.get(ERRORS).entrySet()) {
      set(given, ERRORS, (now, all) -> now.measurementError(error.getKey(), error.getValue()));
    }
    for (var prior : given.get(PRIORS).entrySet()) {
      List<Double> numbers = prior.getValue();
      double lower = numbers.size() > 1 ? numbers.get(1) : Double.NEGATIVE_INFINITY;
      double upper = numbers.size() > 2 ? numbers.get(2) : Double.POSITIVE_INFINITY;
      set(
          given,
          PRIORS,
          (now, all) -> now.normalPrior(prior.getKey(), numbers.get(0), lower, upper));
    }
    set(given, ERROR_SHARE, DsgeEstimation::errorShare);
    set(given, ERROR_SHAPE, DsgeEstimation::errorShape);
    set(given, SWEEPS, DsgeEstimation::sweeps);
    set(given, WARM_UP, DsgeEstimation::warmUp);
    set(given, CHAINS, DsgeEstimation::chains);
    set(given, SEED, DsgeEstimation::seed);
    set(given, SAMPLER, DsgeEstimation::sampler);
  }

  /** A key at its default passes, so that {@code --set} can take back what a file says. */
  private static void refuseKeysOfChains(Spec given) {
    for (Key<?> key : List.of(SAMPLER, SWEEPS, WARM_UP, CHAINS)) {
      if (!Objects.equals(given.find(key).orElse(null), key.fallback())) {
        throw new BadInputException(
            given.file() + ": " + key + " applies only with " + METHOD + " = \"posterior\"");
      }
    }
  }

  private <T> void set(
      Spec given, Key<T> key, BiFunction<DsgeEstimation, T, DsgeEstimation> setting) {
    if (given.has(key)) {
      estimation = given.use(key, value -> setting.apply(estimation, value));
    }
  }

  private Method check() {
    Method method = spec.get(METHOD);
    if (method == Method.POSTERIOR) {
      estimation.check();
    } else if (method == Method.MODE && estimation.parameters().isEmpty()) {
      throw new BadInputException("nothing is estimated, so there is no mode to find");
    } else {
      estimation.logLikelihood();
    }
    return method;
  }

  private static List<Double> prior(Object value) {
    List<Double> numbers = OutputValues.numbers(value);
    if (numbers.isEmpty() || numbers.size() > 3) {
      throw new BadInputException(
          "expected a standard deviation, or [deviation, lower] or [deviation, lower, upper]");
    }
    return numbers;
  }
}
