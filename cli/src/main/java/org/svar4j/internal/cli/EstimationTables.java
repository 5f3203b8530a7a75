package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.svar4j.DatedBands;
import org.svar4j.Dsge;
import org.svar4j.DsgeFit;

/** The tables, record and summary of an estimated DSGE model. */
final class EstimationTables {
  /** The tables. Those from {@code PRICES} on are {@link PricingSpec}'s. */
  enum Output {
    PARAMETERS,
    SHOCKS,
    VARIABLES,
    TRACE,
    PRICES,
    BETAS,
    SPREADS,
    CORRELATIONS,
    PERSISTENCE;

    String fileName() {
      return Values.word(this) + ".csv";
    }
  }

  static final KeyGroup KEYS = new KeyGroup();
  static final List<String> FILE_NAMES =
      Arrays.stream(Output.values()).map(Output::fileName).toList();

  private static final Key<List<Output>> TABLES =
      KEYS.add("output", "tables", Values.someOf(Output.class), null);
  private static final Key<List<String>> VARIABLES =
      KEYS.add("output", "variables", Values::texts, null);

  /** Of each chain: enough to see whether it wanders. */
  private static final int TRACED_DRAWS = 200;

  private final Spec spec;
  private final DsgeFit fit;
  private final DatedBands shocks;
  private final PricingSpec.Priced priced;

  EstimationTables(Spec spec, DsgeFit fit, Optional<PricingSpec> pricing) {
    this.spec = spec;
    this.fit = fit;
    shocks = fit.shocks();
    priced =
        pricing
            .map(one -> one.tables(fit, fit.series(shocks), ofPricing(spec)))
            .orElse(new PricingSpec.Priced(Map.of(), List.of()));
  }

  /** Fills in the tables and the variables, and refuses those that the job cannot make. */
  static Spec resolve(Spec given, Dsge model, boolean drawn, Optional<PricingSpec> pricing) {
    List<Output> possible =
        Arrays.stream(Output.values()).filter(table -> applies(table, drawn, pricing)).toList();
    Spec spec =
        given
            .with(TABLES, given.find(TABLES).orElse(possible))
            .with(VARIABLES, given.find(VARIABLES).orElse(model.variables()));
    spec.use(TABLES, tables -> tables.stream().map(table -> offered(table, possible)).toList());
    spec.use(
        VARIABLES,
        names -> {
          if (names.isEmpty() || names.stream().distinct().count() < names.size()) {
            throw new BadInputException("name at least one variable, and each only once");
          }
          return names.stream().map(name -> variableOf(model, name)).toList();
        });
    pricing.ifPresent(one -> one.rehearse(ofPricing(spec)));
    return spec;
  }

  /** Returns the name, if the model has such a variable. */
  static String variableOf(Dsge model, String name) {
    if (!model.variables().contains(name)) {
      throw new BadInputException(
          Terminal.format(
              "the model has no variable \"%s\". Did you mean \"%s\"?",
              name, Values.nearest(name, model.variables(), known -> known)));
    }
    return name;
  }

  Map<String, OutputFolder.Content> files() {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    for (Output table : spec.get(TABLES)) {
      List<String> ofPrices = priced.tables().getOrDefault(table, List.of());
      if (isPricing(table) && ofPrices.isEmpty()) {
        continue; // A warning says why.
      }
      files.put(
          table.fileName(),
          switch (table) {
            case PARAMETERS -> lines(parameters());
            case SHOCKS -> Rows.byDate("shock", Optional.of(shocks));
            case VARIABLES ->
                Rows.byDate("variable", Optional.of(fit.variables(spec.get(VARIABLES))));
            case TRACE -> lines(trace());
            default -> lines(ofPrices);
          });
    }
    return files;
  }

  List<String> warnings() {
    return priced.warnings();
  }

  Findings findings() {
    var findings = new Findings();
    findings.put("backend", fit.backend());
    findings.put("threads", fit.threads());
    fit.logLikelihood().ifPresent(value -> findings.put("log_likelihood", value));
    findings.put("log_prior", fit.logPrior());
    fit.logMarginalLikelihood().ifPresent(value -> findings.put("log_marginal_likelihood", value));
    fit.diagnostics()
        .ifPresent(
            chains -> {
              findings.put("sampler", chains.sampler());
              findings.put("draws", chains.draws());
              findings.put("tries", chains.sweeps());
              findings.put("effective_draws", chains.effectiveDraws());
              findings.put("r_hat", chains.rHat());
              findings.put("paths", chains.paths());
              findings.put("acceptance_rates", chains.acceptanceRates());
              findings.put("proposals", chains.proposals());
              findings.put("unsolved", chains.unsolved());
            });
    return findings;
  }

  Map<String, List<String>> summary() {
    Map<String, List<String>> lines = new LinkedHashMap<>();
    fit.logLikelihood().ifPresent(value -> say(lines, "likelihood", "%.4f, in logs", value));
    fit.logMarginalLikelihood()
        .ifPresent(value -> say(lines, "marginal", "%.4f, in logs, by Laplace's method", value));
    fit.diagnostics()
        .ifPresent(
            chains -> {
              say(
                  lines,
                  "draws",
                  "%,d from %,d sweeps, at least %,.0f effective",
                  chains.draws(),
                  chains.sweeps(),
                  chains.effectiveDraws());
              say(lines, "R-hat", "%.3f", chains.rHat());
              say(lines, "sampler", "%s", Values.word(chains.sampler()));
              long unsolved = chains.unsolved().values().stream().mapToLong(n -> n).sum();
              say(lines, "unsolved", "%,d of %,d proposals", unsolved, chains.proposals());
            });
    int width = fit.parameters().stream().mapToInt(String::length).max().orElse(1);
    lines.put(
        "estimates",
        fit.parameters().stream()
            .map(name -> Terminal.format("%-" + width + "s  %.5g", name, fit.estimate(name)))
            .toList());
    return lines;
  }

  private List<String> parameters() {
    List<String> rows = new ArrayList<>();
    rows.add(
        "parameter,estimate,q05,q16,q50,q84,q95,standard_deviation,r_hat,effective_draws,"
            + "prior_mean,prior_standard_deviation");
    Optional<DsgeFit.Diagnostics> chains = fit.diagnostics();
    for (String name : fit.parameters()) {
      DoubleStream.Builder cells = DoubleStream.builder().add(fit.estimate(name));
      for (double probability : Rows.PROBABILITIES) {
        cells.add(chains.isPresent() ? fit.quantile(name, probability) : Double.NaN);
      }
      cells.add(orEmpty(fit.standardDeviation(name)));
      cells.add(chains.map(all -> all.rHat(name)).orElse(Double.NaN));
      cells.add(chains.map(all -> all.effectiveDraws(name)).orElse(Double.NaN));
      cells.add(orEmpty(fit.priorMean(name))).add(orEmpty(fit.priorStandardDeviation(name)));
      rows.add(Csv.text(name) + ',' + IndexTables.cells(cells.build().toArray()));
    }
    return rows;
  }

  private List<String> trace() {
    List<String> rows = new ArrayList<>(List.of("parameter,chain,draw,value"));
    for (String name : fit.parameters()) {
      double[][] chains = fit.draws(name);
      int stride = (chains[0].length - 1) / TRACED_DRAWS + 1;
      for (int chain = 0; chain < chains.length; chain++) {
        String keys = Csv.text(name) + ',' + (chain + 1) + ',';
        for (int draw = stride; draw <= chains[chain].length; draw += stride) {
          rows.add(keys + draw + ',' + Csv.number(chains[chain][draw - 1]));
        }
      }
    }
    return rows;
  }

  private static Output offered(Output table, List<Output> possible) {
    if (!possible.contains(table)) {
      throw new BadInputException(
          Terminal.format(
              "this job has no table \"%s\"; it has %s",
              Values.word(table),
              possible.stream().map(Values::word).collect(Collectors.joining(", "))));
    }
    return table;
  }

  private static List<Output> ofPricing(Spec spec) {
    return spec.get(TABLES).stream().filter(EstimationTables::isPricing).distinct().toList();
  }

  private static boolean isPricing(Output table) {
    return table.compareTo(Output.PRICES) >= 0;
  }

  private static boolean applies(Output table, boolean drawn, Optional<PricingSpec> pricing) {
    return switch (table) {
      case PARAMETERS, SHOCKS, VARIABLES -> true;
      case TRACE -> drawn;
      case SPREADS -> pricing.filter(PricingSpec::hasSpreads).isPresent();
      case PRICES, BETAS, CORRELATIONS, PERSISTENCE -> pricing.isPresent();
    };
  }

  private static OutputFolder.Content lines(List<String> rows) {
    return out -> out.append(String.join("\n", rows)).append('\n');
  }

  private static double orEmpty(OptionalDouble value) {
    return value.orElse(Double.NaN);
  }

  private static void say(
      Map<String, List<String>> lines, String label, String pattern, Object... values) {
    lines.put(label, List.of(Terminal.format(pattern, values)));
  }
}
