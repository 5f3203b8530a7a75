package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.svar4j.Dsge;
import org.svar4j.DsgeFit;
import org.svar4j.FactorPricing;
import org.svar4j.InputException;
import org.svar4j.PrincipalComponents;
import org.svar4j.StandardErrors;
import org.svar4j.TimeSeries;
import org.svar4j.internal.cli.EstimationTables.Output;

/** The section {@code [pricing]}: how an estimated model's shocks price some assets. */
final class PricingSpec {
  static final KeyGroup KEYS = new KeyGroup();

  private static final Key<List<DataSource>> FILE =
      KEYS.add("pricing", "excess_returns", DataSource::all, null);
  private static final Key<List<String>> ASSETS =
      KEYS.add("pricing", "assets", Values::texts, null);

  /** None by default, unlike a two-pass job: the paper's tables A1 and A4 have none. */
  private static final Key<Boolean> CONSTANT = KEYS.add("pricing", "constant", Values::flag, false);

  private static final Key<Map<String, List<List<String>>>> SPREADS =
      KEYS.add("pricing", "spreads", OutputValues.tableOf(PricingSpec::sides), Map.of());
  private static final Key<String> DISCOUNT_FACTOR =
      KEYS.add("pricing", "discount_factor", Values::text, null);
  private static final Key<Integer> COMPONENTS =
      KEYS.add("pricing", "components", Values::smallInteger, null);
  private static final ErrorSpec ERRORS = new ErrorSpec(KEYS, ErrorSpec.Method.NEWEY_WEST);

  /**
   * The tables that could be made, each with its header first.
   *
   * @param warnings say, among other things, what could not be made and why
   */
  record Priced(Map<Output, List<String>> tables, List<String> warnings) {}

  private final Spec spec;
  private final DataSpec data;
  private final TimeSeries returns;
  private final TimeSeries observed;
  private final StandardErrors errors;
  private final Optional<TimeSeries> components;

  /** The shocks that move, and those that are 0 on every date and so are no factors. */
  private final List<String> shocks = new ArrayList<>();

  private final List<String> switchedOff = new ArrayList<>();

  private PricingSpec(Spec spec, Dsge model, List<String> estimated, TimeSeries observed) {
    this.spec = spec;
    this.observed = observed;
    data = DataSpec.read(spec, FILE);
    TimeSeries all = data.columns();
    returns =
        spec.has(ASSETS)
            ? spec.use(ASSETS, names -> all.select(names.toArray(String[]::new)))
            : all;
    errors = ERRORS.read(spec, false);
    if (spec.has(DISCOUNT_FACTOR)) {
      spec.use(DISCOUNT_FACTOR, name -> EstimationTables.variableOf(model, name));
    }
    components =
        spec.has(COMPONENTS)
            ? Optional.of(
                spec.use(COMPONENTS, n -> PrincipalComponents.of(observed, n).factors(observed)))
            : Optional.empty();
    for (String shock : model.shocks()) {
      boolean moves = model.standardDeviation(shock) > 0 || estimated.contains("stderr " + shock);
      (moves ? shocks : switchedOff).add(shock);
    }
    if (shocks.isEmpty()) {
      throw new BadInputException(spec.file() + ": no shock has a variance, so none has a price");
    }
    if (shocks.contains("constant") || spec.find(DISCOUNT_FACTOR).orElse("").equals("constant")) {
      throw new BadInputException(
          spec.file()
              + ": a factor cannot be named \"constant\", as the regressions' own is; rename it in"
              + " the model");
    }
    int least = shocks.size() + (spec.get(CONSTANT) ? 1 : 0);
    if (returns.names().size() < least) {
      throw new BadInputException(
          Terminal.format("%s: pricing the shocks needs at least %d assets", spec.file(), least));
    }
  }

  /**
   * Reads and checks the section; empty if it names no file.
   *
   * @param estimated the names of what is estimated
   */
  static Optional<PricingSpec> read(
      Spec spec, Dsge model, List<String> estimated, TimeSeries observed) {
    if (spec.has(FILE)) {
      return Optional.of(new PricingSpec(spec, model, estimated, observed));
    }
    for (Key<?> key : KEYS.stream().toList()) {
      if (!Objects.equals(spec.find(key).orElse(null), key.fallback())) {
        throw new BadInputException(spec.file() + ": " + key + " applies only with " + FILE);
      }
    }
    return Optional.empty();
  }

  DataSpec data() {
    return data;
  }

  boolean hasSpreads() {
    return !spec.get(SPREADS).isEmpty();
  }

  String describe() {
    return Terminal.format("%,d assets; errors: %s", returns.names().size(), ERRORS.describe(spec));
  }

  /** Makes the tables from noise, to find bad names and dates before the chains have run. */
  void rehearse(List<Output> wanted) {
    var random = new Random(1);
    Function<List<String>, TimeSeries> noise = names -> noise(names, random);
    for (Supplier<PricingRows> set : sets(noise.apply(shocks), noise).values()) {
      PricingRows rows = set.get();
      spec.blame(FILE, () -> rows.pricing().prices());
      wanted.forEach(
          table -> spec.blame(table == Output.SPREADS ? SPREADS : FILE, () -> rows.of(table)));
    }
  }

  /** Makes what it can. The estimation may have taken hours, so a failure here only warns. */
  Priced tables(DsgeFit fit, TimeSeries allShocks, List<Output> wanted) {
    List<String> warnings = new ArrayList<>();
    if (!switchedOff.isEmpty()) {
      warnings.add(
          "pricing leaves out the shocks with no variance: " + String.join(", ", switchedOff));
    }
    Map<Output, List<String>> tables = new EnumMap<>(Output.class);
    TimeSeries factors = allShocks.select(shocks.toArray(String[]::new));
    for (var set : sets(factors, names -> fit.series(fit.variables(names))).entrySet()) {
      Map<String, List<String>> filesByReason = new LinkedHashMap<>();
      for (Output table : wanted) {
        try {
          PricingRows rows = set.getValue().get();
          List<String> made = rows.of(table);
          tables.computeIfAbsent(table, PricingSpec::headed).addAll(made);
          if (table == Output.PRICES) {
            warnings.addAll(rows.pricing().prices().warnings());
          }
        } catch (InputException | BadInputException e) {
          filesByReason
              .computeIfAbsent(String.valueOf(e.getMessage()), reason -> new ArrayList<>())
              .add(table.fileName());
        }
      }
      filesByReason.forEach(
          (reason, files) ->
              warnings.add(
                  Terminal.format(
                      "pricing failed for the factors \"%s\", which are left out of %s: %s",
                      set.getKey(), String.join(", ", files), reason)));
    }
    return new Priced(tables, warnings);
  }

  /**
   * Returns the sets of factors by name. Each is made when asked for, since that too may fail.
   *
   * @param variables gives the paths of the model's variables
   */
  private Map<String, Supplier<PricingRows>> sets(
      TimeSeries shockPaths, Function<List<String>, TimeSeries> variables) {
    List<TimeSeries> both = List.of(observed, shockPaths);
    Map<String, Supplier<PricingRows>> sets = new LinkedHashMap<>();
    sets.put("shocks", () -> rows("shocks", shockPaths, List.of(observed)));
    components.ifPresent(
        factors -> sets.put("components", () -> rows("components", factors, both)));
    // Its path solves the model again for each draw, so it is found only once.
    Map<List<String>, TimeSeries> found = new HashMap<>();
    spec.find(DISCOUNT_FACTOR)
        .ifPresent(
            name ->
                sets.put(
                    "discount_factor",
                    () ->
                        rows(
                            "discount_factor",
                            found.computeIfAbsent(List.of(name), variables),
                            both)));
    return sets;
  }

  private PricingRows rows(String set, TimeSeries factors, List<TimeSeries> compared) {
    FactorPricing pricing =
        FactorPricing.of(factors, returns).constant(spec.get(CONSTANT)).errors(errors);
    return new PricingRows(set, pricing, spec.get(SPREADS), compared);
  }

  /** Returns random series on the dates of the sample, or undated if that has none. */
  private TimeSeries noise(List<String> names, Random random) {
    double[][] rows = new double[observed.size()][];
    Arrays.setAll(rows, t -> random.doubles(names.size()).toArray());
    TimeSeries undated = TimeSeries.of(names, rows);
    return undated.dates().equals(observed.dates())
        ? undated
        : TimeSeries.of(observed.dates(), names, rows);
  }

  private static List<String> headed(Output table) {
    return new ArrayList<>(List.of(PricingRows.header(table)));
  }

  private static List<List<String>> sides(Object value) {
    List<List<String>> sides = SchemeValues.groups(value);
    if (sides.size() != 2) {
      throw new BadInputException(
          "expected what is bought and what is sold, as in [\"value\", \"growth\"]");
    }
    return sides;
  }
}
