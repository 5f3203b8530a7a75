package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.svar4j.Dsge;
import org.svar4j.DsgeFit;
import org.svar4j.FactorPricing;
import org.svar4j.PrincipalComponents;
import org.svar4j.RegressionFit;
import org.svar4j.StandardErrors;
import org.svar4j.TimeSeries;
import org.svar4j.TwoPassFit;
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
  private static final String COEFFICIENT = RegressionSpec.COEFFICIENT_COLUMNS;

  private final Spec spec;
  private final DataSpec data;
  private final TimeSeries returns;
  private final TimeSeries observed;
  private final StandardErrors errors;
  private final Optional<TimeSeries> components;
  private final List<String> warnings;

  private PricingSpec(Spec spec, Dsge model, TimeSeries observed) {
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
    int least = model.shocks().size() + (spec.get(CONSTANT) ? 1 : 0);
    if (returns.names().size() < least) {
      throw new BadInputException(
          Terminal.format("%s: pricing the shocks needs at least %d assets", spec.file(), least));
    }
    // A rehearsal on a stand-in finds bad names and dates before the chains have run.
    FactorPricing trial = pricing(components.orElse(observed.select(observed.names().get(0))));
    warnings = spec.blame(FILE, () -> trial.prices().warnings());
    spec.blame(SPREADS, () -> spreadRows("", trial));
  }

  /** Reads and checks the section; empty if it names no file. */
  static Optional<PricingSpec> read(Spec spec, Dsge model, TimeSeries observed) {
    if (spec.has(FILE)) {
      return Optional.of(new PricingSpec(spec, model, observed));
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

  List<String> warnings() {
    return warnings;
  }

  boolean hasSpreads() {
    return !spec.get(SPREADS).isEmpty();
  }

  String describe() {
    return Terminal.format("%,d assets; errors: %s", returns.names().size(), ERRORS.describe(spec));
  }

  /** Returns the lines of each table, its header first. */
  Map<Output, List<String>> tables(DsgeFit fit, TimeSeries shocks) {
    Map<String, FactorPricing> sets = new LinkedHashMap<>();
    sets.put("shocks", pricing(shocks));
    components.ifPresent(factors -> sets.put("components", pricing(factors)));
    spec.find(DISCOUNT_FACTOR)
        .map(name -> pricing(fit.series(fit.variables(List.of(name)))))
        .ifPresent(priced -> sets.put("discount_factor", priced));

    var prices = headed("factors,model,regressor," + COEFFICIENT + ",average_r_squared");
    var betas = headed("factors,asset,factor," + COEFFICIENT);
    var spreads = headed("factors,spread,term," + COEFFICIENT);
    var correlations = headed("factors,factor,series,correlation,p_value");
    var persistence = headed("factors,factor,regressor," + COEFFICIENT + ",adjusted_r_squared");
    sets.forEach(
        (set, pricing) -> {
          String key = set + ',';
          prices.addAll(spec.blame(FILE, () -> priceRows(key, pricing)));
          betas.addAll(betaRows(key, pricing));
          spreads.addAll(spreadRows(key, pricing));
          correlations.addAll(correlationRows(key, pricing, observed));
          if (!set.equals("shocks")) {
            correlations.addAll(correlationRows(key, pricing, shocks));
          }
          persistence.addAll(persistenceRows(key, pricing));
        });
    return new EnumMap<>(
        Map.of(
            Output.PRICES, prices,
            Output.BETAS, betas,
            Output.SPREADS, spreads,
            Output.CORRELATIONS, correlations,
            Output.PERSISTENCE, persistence));
  }

  private FactorPricing pricing(TimeSeries factors) {
    return FactorPricing.of(factors, returns).constant(spec.get(CONSTANT)).errors(errors);
  }

  private static List<String> priceRows(String key, FactorPricing pricing) {
    List<String> rows = new ArrayList<>(modelRows(key + "joint,", pricing));
    if (pricing.factors().size() > 1) {
      for (String factor : pricing.factors()) {
        rows.addAll(modelRows(key + Csv.text(factor + " alone") + ',', pricing.only(factor)));
      }
    }
    return rows;
  }

  private static List<String> modelRows(String keys, FactorPricing pricing) {
    TwoPassFit fit = pricing.prices();
    String explained = ',' + Csv.number(pricing.averageRSquared());
    return fit.regressors().stream()
        .map(name -> keys + RegressionSpec.row(name, fit.price(name)) + explained)
        .toList();
  }

  private static List<String> betaRows(String key, FactorPricing pricing) {
    List<String> rows = new ArrayList<>();
    for (String asset : pricing.assets()) {
      String keys = key + Csv.text(asset) + ',';
      rows.add(keys + RegressionSpec.row("mean return", pricing.meanReturn(asset)));
      RegressionFit fit = pricing.loadings(asset);
      pricing.factors().forEach(f -> rows.add(keys + RegressionSpec.row(f, fit.coefficient(f))));
    }
    return rows;
  }

  private List<String> spreadRows(String key, FactorPricing pricing) {
    String noErrors = ",".repeat(COEFFICIENT.split(",", -1).length - 1);
    List<String> rows = new ArrayList<>();
    spec.get(SPREADS)
        .forEach(
            (name, sides) -> {
              var spread = Spec.at(name, () -> pricing.spread(sides.get(0), sides.get(1)));
              String keys = key + Csv.text(name) + ',';
              rows.add(keys + RegressionSpec.row("mean return", spread.mean()));
              rows.add(keys + "predicted return," + Csv.number(spread.predicted()) + noErrors);
              rows.add(keys + RegressionSpec.row("unexplained return", spread.unexplained()));
              spread
                  .contributions()
                  .forEach(
                      (by, part) ->
                          rows.add(keys + Csv.text(by) + ',' + Csv.number(part) + noErrors));
            });
    return rows;
  }

  private static List<String> correlationRows(String key, FactorPricing pricing, TimeSeries with) {
    List<String> rows = new ArrayList<>();
    for (String factor : pricing.factors()) {
      for (String name : with.names()) {
        FactorPricing.Correlation found = pricing.correlation(factor, with.select(name));
        String cells = IndexTables.cells(found.value(), found.pValue());
        rows.add(key + String.join(",", Csv.text(factor), Csv.text(name), cells));
      }
    }
    return rows;
  }

  private static List<String> persistenceRows(String key, FactorPricing pricing) {
    List<String> rows = new ArrayList<>();
    for (String factor : pricing.factors()) {
      RegressionFit fit = pricing.persistence(factor);
      for (String name : fit.regressors()) {
        String row = RegressionSpec.row(name, fit.coefficient(name));
        rows.add(key + String.join(",", Csv.text(factor), row, Csv.number(fit.adjustedRSquared())));
      }
    }
    return rows;
  }

  private static List<String> headed(String header) {
    return new ArrayList<>(List.of(header));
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
