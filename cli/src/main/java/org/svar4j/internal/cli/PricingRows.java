package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.svar4j.FactorPricing;
import org.svar4j.RegressionFit;
import org.svar4j.TimeSeries;
import org.svar4j.TwoPassFit;
import org.svar4j.internal.cli.EstimationTables.Output;

/**
 * Lays out the tables of {@link PricingSpec} for one set of factors.
 *
 * @param set its name, which begins each row
 * @param spreads by name, the assets bought and those sold
 * @param compared the series that each factor is correlated with
 */
record PricingRows(
    String set,
    FactorPricing pricing,
    Map<String, List<List<String>>> spreads,
    List<TimeSeries> compared) {
  private static final String COEFFICIENT = RegressionSpec.COEFFICIENT_COLUMNS;

  static String header(Output table) {
    return switch (table) {
      case PRICES -> "factors,model,regressor," + COEFFICIENT + ",average_r_squared";
      case BETAS -> "factors,asset,factor," + COEFFICIENT;
      case SPREADS -> "factors,spread,term," + COEFFICIENT;
      case CORRELATIONS -> "factors,factor,series,correlation,p_value";
      case PERSISTENCE -> "factors,factor,regressor," + COEFFICIENT + ",adjusted_r_squared";
      default -> throw new IllegalArgumentException(table + " is no table of pricing");
    };
  }

  List<String> of(Output table) {
    String key = set + ',';
    return switch (table) {
      case PRICES -> priceRows(key, pricing);
      case BETAS -> betaRows(key, pricing);
      case SPREADS -> spreadRows(key, pricing);
      case CORRELATIONS ->
          compared.stream().flatMap(with -> correlationRows(key, pricing, with).stream()).toList();
      case PERSISTENCE -> persistenceRows(key, pricing);
      default -> throw new IllegalArgumentException(table + " is no table of pricing");
    };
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
    spreads.forEach(
        (name, sides) -> {
          var spread = Spec.at(name, () -> pricing.spread(sides.get(0), sides.get(1)));
          String keys = key + Csv.text(name) + ',';
          rows.add(keys + RegressionSpec.row("mean return", spread.mean()));
          rows.add(keys + "predicted return," + Csv.number(spread.predicted()) + noErrors);
          rows.add(keys + RegressionSpec.row("unexplained return", spread.unexplained()));
          spread
              .contributions()
              .forEach(
                  (by, part) -> rows.add(keys + Csv.text(by) + ',' + Csv.number(part) + noErrors));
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
}
