package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.svar4j.Dsge;
import org.svar4j.DsgeMoments;
import org.svar4j.DsgeOptions;
import org.svar4j.DsgeSolution;
import org.svar4j.Sampling;
import org.svar4j.internal.cli.DsgeTables.Output;

/** {@code model.kind = "dsge"}, which a {@code .mod} file given in place of a spec implies. */
final class DsgeSpec implements Calculation {
  static final KeyGroup KEYS = new KeyGroup();
  static final Key<Boolean> PRUNING = KEYS.add("dsge", "pruning", Values::flag, null);
  static final Key<Integer> PERIODS = KEYS.add("dsge", "periods", Values::smallInteger, null);
  static final Key<Integer> BURN_IN = KEYS.add("dsge", "burn_in", Values::smallInteger, null);
  static final Key<Double> HP_FILTER = KEYS.add("dsge", "hp_filter", DsgeFile::number, null);
  static final Key<Integer> LAGS = KEYS.add("dsge", "autocorrelations", Values::smallInteger, null);
  static final Key<Integer> HORIZON = KEYS.add("inference", "horizon", Values::smallInteger, null);
  static final Key<Long> SEED =
      KEYS.add("inference", "seed", Values::integer, Sampling.DEFAULT_SEED);
  private static final Key<List<Output>> TABLES =
      KEYS.add("output", "tables", Values.someOf(Output.class), null);

  private static final int DEFAULT_HORIZON = 40;

  private final DsgeFile source;
  private final DsgeSolution solution;
  private final Spec spec;
  private final double[] roots;

  DsgeSpec(Spec given) {
    refuseData(given);
    source = DsgeFile.read(given);
    Dsge model = source.model();
    int order = given.find(DsgeFile.ORDER).orElse(0);
    if (given.has(DsgeFile.ORDER) && order != 1 && order != 2) {
      throw new BadInputException(
          given.file() + ": " + DsgeFile.ORDER + " must be 1 or 2, not " + order);
    }
    solution = order == 0 ? model.solve() : model.solve(order);
    roots = solution.roots();
    spec = withDefaults(given.with(DsgeFile.ORDER, solution.order()), model);
    for (Key<Integer> key : List.of(PERIODS, BURN_IN, LAGS, HORIZON)) {
      if (spec.get(key) < 0) {
        throw new BadInputException(spec.file() + ": " + key + " must not be negative");
      }
    }
    if (spec.get(TABLES).contains(Output.SIMULATION) && model.shocks().isEmpty()) {
      throw new BadInputException(
          spec.file() + ": the table \"simulation\" needs a model with shocks");
    }
    if (spec.get(TABLES).contains(Output.SIMULATION) && spec.get(PERIODS) == 0) {
      throw new BadInputException(spec.file() + ": the table \"simulation\" needs " + PERIODS);
    }
  }

  private static void refuseData(Spec given) {
    JobData.KEYS.stream()
        .filter(key -> given.has(key) && !Objects.equals(given.get(key), key.fallback()))
        .forEach(
            key -> {
              throw new BadInputException(
                  given.file() + ": " + key + " has no use in solving a model; remove it");
            });
  }

  /** Whatever the spec leaves open, the file's {@code stoch_simul} decides. */
  private static Spec withDefaults(Spec given, Dsge model) {
    DsgeOptions options = model.options();
    int irf = options.responsePeriods();
    int periods = options.simulationPeriods();
    int drop = options.burnIn();
    Spec spec = fill(given, PRUNING, options.isPruned());
    spec = fill(spec, HORIZON, irf == 0 ? DEFAULT_HORIZON : irf - 1);
    spec = fill(spec, BURN_IN, periods > drop || given.has(PERIODS) ? drop : 0);
    spec = fill(spec, PERIODS, periods > drop ? periods - drop : periods);
    spec = fill(spec, HP_FILTER, options.hpFilter());
    spec = fill(spec, LAGS, options.autocorrelations());
    boolean simulates = spec.get(PERIODS) > 0 && !model.shocks().isEmpty();
    return fill(
        spec,
        TABLES,
        Arrays.stream(Output.values()).filter(t -> simulates || t != Output.SIMULATION).toList());
  }

  private static <T> Spec fill(Spec spec, Key<T> key, T value) {
    return spec.has(key) ? spec : spec.with(key, value);
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public List<DataFile> files() {
    return source.files();
  }

  @Override
  public Map<String, List<String>> describe() {
    Map<String, List<String>> lines = new LinkedHashMap<>();
    lines.put("variables", wrapped(solution.variables()));
    lines.put("states", wrapped(solution.states()));
    lines.put("shocks", wrapped(solution.shocks()));
    lines.put("observed", wrapped(source.model().observed()));
    lines.putAll(summary());
    lines.put("tables", wrapped(spec.get(TABLES).stream().map(Values::word).toList()));
    lines.put("notices", notices());
    return lines;
  }

  @Override
  public Result compute() {
    List<String> warnings = notices();
    var tables = new DsgeTables(solution, spec);
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    spec.get(TABLES).forEach(table -> files.put(table.fileName(), tables.content(table)));
    tables.computedMoments().ifPresent(moments -> warnOfUnitRoots(moments, warnings));
    var findings = new Findings();
    findings.put("parameters", finite(solution.parameters()));
    findings.put("states", solution.states());
    findings.put("unstable_roots", unstableCount());
    if (files.containsKey(Output.SIMULATION.fileName())) {
      findings.putSeed(spec.get(SEED));
    }
    return new Result(files, findings, summary(), warnings);
  }

  private List<String> notices() {
    List<String> notices = new ArrayList<>(source.model().warnings());
    if (spec.get(PERIODS) > 0 && solution.shocks().isEmpty()) {
      notices.add("skipped the simulation: with no shocks, the model stays at its steady state");
    }
    return notices;
  }

  private void warnOfUnitRoots(DsgeMoments moments, List<String> warnings) {
    List<String> lacking =
        solution.variables().stream().filter(name -> Double.isNaN(moments.mean(name))).toList();
    if (!lacking.isEmpty()) {
      warnings.add("a unit root leaves some moments empty for " + String.join(", ", lacking));
    }
  }

  private static Map<String, Double> finite(Map<String, Double> values) {
    Map<String, Double> kept = new LinkedHashMap<>(values);
    kept.values().removeIf(value -> !Double.isFinite(value));
    return kept;
  }

  private int unstableCount() {
    return (int) Arrays.stream(roots).filter(root -> root > 1 + 1e-6).count();
  }

  private Map<String, List<String>> summary() {
    int unstable = unstableCount();
    int stable = roots.length - unstable;
    Map<String, List<String>> lines = new LinkedHashMap<>();
    lines.put(
        "model",
        List.of(
            Terminal.format(
                "variables: %d, states: %d, shocks: %d",
                solution.variables().size(), solution.states().size(), solution.shocks().size())));
    lines.put(
        "solution",
        List.of(
            "order "
                + solution.order()
                + (solution.order() == 2 && spec.get(PRUNING) ? ", pruned" : "")));
    lines.put(
        "roots",
        List.of(
            Terminal.format("%d unstable, one for each forward-looking variable", unstable)
                + (stable == 0
                    ? ""
                    : Terminal.format("; the largest stable one is %.6f", roots[stable - 1]))));
    return lines;
  }

  private static List<String> wrapped(List<String> names) {
    List<String> lines = new ArrayList<>();
    for (String name : names) {
      int last = lines.size() - 1;
      if (last < 0 || lines.get(last).length() + name.length() > 70) {
        lines.add(name);
      } else {
        lines.set(last, lines.get(last) + " " + name);
      }
    }
    return lines;
  }
}
