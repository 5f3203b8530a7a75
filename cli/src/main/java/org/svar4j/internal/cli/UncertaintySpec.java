package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.svar4j.Progress;
import org.svar4j.Sampling;
import org.svar4j.TimeSeries;
import org.svar4j.UncertaintyIndex;
import org.svar4j.UncertaintyIndexFit;
import org.svar4j.internal.cli.UncertaintyTables.Output;

/** {@code model.kind = "uncertainty_index"}. */
final class UncertaintySpec implements Calculation {
  static final KeyGroup KEYS = new KeyGroup();

  private static final int MOST_HORIZONS = 120;

  private static final Key<Map<String, Integer>> CODES =
      KEYS.add("transformations", "", section(Values::smallInteger), Map.of());
  private static final Key<Map<String, List<String>>> GROUPS =
      KEYS.add("groups", "", section(Values::texts), Map.of());
  private static final Key<List<DataSource>> SECOND_PANEL =
      KEYS.add("model", "also_factors_of", DataSource::all, null);
  private static final Key<List<Integer>> HORIZONS =
      KEYS.add("model", "horizons", UncertaintySpec::horizons, List.of(1));
  private static final Key<Double> MIN_COVERAGE =
      KEYS.add("model", "min_coverage", PriorSpec::number, 0.5);
  private static final Key<Integer> FACTORS =
      KEYS.add("model", "factors", Values::smallInteger, null);
  private static final Key<Integer> MAX_FACTORS =
      KEYS.add("model", "max_factors", Values::smallInteger, null);
  private static final Key<Integer> LAGS = KEYS.add("model", "lags", Values::smallInteger, 4);
  private static final Key<Integer> PREDICTOR_LAGS =
      KEYS.add("model", "predictor_lags", Values::smallInteger, 2);
  private static final Key<Double> THRESHOLD =
      KEYS.add("model", "threshold", PriorSpec::number, 2.575);
  private static final Key<Integer> DRAWS =
      KEYS.add("inference", "draws", Values::smallInteger, (int) Sampling.DEFAULT_DRAWS);
  private static final Key<Integer> WARM_UP =
      KEYS.add("inference", "warm_up", Values::smallInteger, 1_000);
  private static final Key<Long> SEED =
      KEYS.add("inference", "seed", Values::integer, Sampling.DEFAULT_SEED);
  private static final Key<List<Output>> TABLES =
      KEYS.add("output", "tables", Values.someOf(Output.class), List.of(Output.values()));

  private final Spec spec;
  private final List<DataFile> files = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final TimeSeries panel;
  private final UncertaintyIndex model;

  UncertaintySpec(Spec given) {
    refuseStrayKeys(given);
    if (given.has(JobData.VARIABLES)) {
      var data = new GappedData(given, List.of());
      files.addAll(data.files());
      notes.addAll(data.describe().getOrDefault(DataSpec.NOTES, List.of()));
      panel = data.variables();
    } else {
      TimeSeries columns = read(given, JobData.FILE);
      TimeSeries all =
          given.get(CODES).isEmpty()
              ? given.blame(JobData.FILE, columns::transformed)
              : given.use(CODES, columns::transformed);
      panel = given.has(JobData.SAMPLE) ? given.use(JobData.SAMPLE, all::sample) : all;
    }
    spec = given.with(JobData.SAMPLE, JobData.span(panel.dates()));
    model = configure();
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
    List<String> warnings = spec.blame(model::check);
    Map<String, List<String>> lines = new LinkedHashMap<>();
    lines.put(DataSpec.NOTES, notes);
    lines.put("sample", List.of(spec.get(JobData.SAMPLE)));
    lines.put("panel", List.of(Terminal.format("%,d series", panel.names().size())));
    lines.put("groups", List.copyOf(spec.get(GROUPS).keySet()));
    lines.put("horizons", List.of(spec.get(HORIZONS).toString()));
    lines.put("sweeps", List.of(sweeps()));
    lines.put("tables", spec.get(TABLES).stream().map(Output::fileName).toList());
    lines.put("warnings", warnings);
    return lines;
  }

  /** Spares a run the fitting that {@link #describe} does. */
  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public Result compute() {
    return compute(new MachineOptions(), progress -> {});
  }

  @Override
  public Result compute(MachineOptions machine, Consumer<Progress> listener) {
    UncertaintyIndex ready =
        machine.applyTo(model, UncertaintyIndex::backend, UncertaintyIndex::threads);
    UncertaintyIndexFit fit = spec.blame(ready.progress(listener)::fit);
    var tables = spec.use(HORIZONS, horizons -> new UncertaintyTables(fit, horizons));

    Findings findings = new Findings();
    findings.put("seed", spec.get(SEED));
    findings.put("backend", fit.backend());
    findings.put("threads", fit.threads());
    findings.put("draws", spec.get(DRAWS));
    findings.put("tries", spec.get(WARM_UP) + spec.get(DRAWS));
    findings.put("effective_draws", fit.effectiveDraws());
    findings.put("series", fit.series().size());
    findings.put("factors", fit.factorCount());

    Map<String, List<String>> summary = new LinkedHashMap<>();
    summary.put(
        "panel",
        List.of(Terminal.format("%,d series, %d factors", fit.series().size(), fit.factorCount())));
    summary.put(
        "sweeps",
        List.of(
            sweeps(),
            Terminal.format("at least %,.0f effective for each parameter", fit.effectiveDraws())));
    summary.put("index", List.of(tables.describeIndex()));
    return new Result(tables.files(spec.get(TABLES)), findings, summary, fit.warnings());
  }

  private UncertaintyIndex configure() {
    UncertaintyIndex index = spec.blame(() -> UncertaintyIndex.of(panel));
    if (spec.has(SECOND_PANEL)) {
      TimeSeries other = read(spec, SECOND_PANEL);
      index = set(index, SECOND_PANEL, (to, sources) -> to.alsoFactorsOf(other.transformed()));
    }
    index = set(index, GROUPS, UncertaintySpec::withGroups);
    index = set(index, MIN_COVERAGE, UncertaintyIndex::minCoverage);
    index = set(index, FACTORS, UncertaintyIndex::factors);
    index = set(index, MAX_FACTORS, UncertaintyIndex::maxFactors);
    index = set(index, LAGS, UncertaintyIndex::lags);
    index = set(index, PREDICTOR_LAGS, UncertaintyIndex::predictorLags);
    index = set(index, THRESHOLD, UncertaintyIndex::threshold);
    index = set(index, DRAWS, UncertaintyIndex::draws);
    index = set(index, WARM_UP, UncertaintyIndex::warmUp);
    return set(index, SEED, UncertaintyIndex::seed);
  }

  private <T> UncertaintyIndex set(
      UncertaintyIndex index, Key<T> key, BiFunction<UncertaintyIndex, T, UncertaintyIndex> step) {
    return spec.has(key) ? spec.use(key, value -> step.apply(index, value)) : index;
  }

  private TimeSeries read(Spec given, Key<List<DataSource>> key) {
    DataSpec data = DataSpec.read(given, key);
    files.addAll(data.files());
    notes.addAll(data.columns().notes());
    return data.columns();
  }

  private String sweeps() {
    return Terminal.format(
        "%,d for each series after %,d of warm-up, seed %d",
        spec.get(DRAWS), spec.get(WARM_UP), spec.get(SEED));
  }

  private static UncertaintyIndex withGroups(
      UncertaintyIndex index, Map<String, List<String>> groups) {
    UncertaintyIndex grouped = index;
    for (var group : groups.entrySet()) {
      if (group.getKey().equals(UncertaintyTables.WHOLE_PANEL)) {
        throw new BadInputException(
            "\"" + group.getKey() + "\" stands for the whole panel; give the group another name");
      }
      UncertaintyIndex before = grouped;
      grouped = Spec.at(group.getKey(), () -> before.group(group.getKey(), group.getValue()));
    }
    return grouped;
  }

  private static void refuseStrayKeys(Spec given) {
    String fault = "";
    if (!given.get(JobData.EXOGENOUS).isEmpty() || !given.get(JobData.SERIES).isEmpty()) {
      fault = JobData.EXOGENOUS + " and " + JobData.SERIES + " have no use in an uncertainty index";
    } else if (given.has(JobData.VARIABLES) && !given.get(CODES).isEmpty()) {
      fault = JobData.VARIABLES + " are used as they are written, so remove them or " + CODES;
    } else if (given.has(FACTORS) && given.has(MAX_FACTORS)) {
      fault = FACTORS + " fixes the number of factors, so remove it or " + MAX_FACTORS;
    }
    if (!fault.isEmpty()) {
      throw new BadInputException(given.file() + ": " + fault);
    }
  }

  private static List<Integer> horizons(Object value) {
    List<?> given = value instanceof List<?> list ? list : List.of(value);
    List<Integer> horizons = given.stream().map(Values::smallInteger).distinct().toList();
    if (horizons.isEmpty()
        || horizons.size() > MOST_HORIZONS
        || horizons.stream().anyMatch(h -> h < 1 || h > UncertaintyIndex.MAX_HORIZON)) {
      throw new BadInputException(
          Terminal.format(
              "give from 1 to %d horizons, each from 1 to %,d",
              MOST_HORIZONS, UncertaintyIndex.MAX_HORIZON));
    }
    return horizons;
  }

  /** Reads a section whose keys are the user's own, in order. */
  private static <T> Function<Object, Map<String, T>> section(Function<Object, T> reader) {
    return value -> {
      Map<String, T> entries = new LinkedHashMap<>();
      Values.table(value)
          .forEach((name, entry) -> entries.put(name, Spec.at(name, () -> reader.apply(entry))));
      return entries;
    };
  }
}
