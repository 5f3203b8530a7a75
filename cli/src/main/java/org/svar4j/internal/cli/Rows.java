package org.svar4j.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.svar4j.Bands;
import org.svar4j.DatedBands;
import org.svar4j.History;
import org.svar4j.JointBands;
import org.svar4j.Outputs;
import org.svar4j.ParameterSummary;
import org.svar4j.VarianceShares;

/** Lays out results as long-format CSV. A run that found no draw has no result. */
final class Rows {
  private static final String BANDS = ",estimate,q05,q16,q50,q84,q95\n";

  /** Of the columns of every banded table. */
  static final double[] PROBABILITIES = {0.05, 0.16, 0.5, 0.84, 0.95};

  private static final String NO_QUANTILES = ",".repeat(PROBABILITIES.length);

  /** Writes the rows of one shock and variable, each of which starts with {@code keys}. */
  private interface Pair {
    void write(String keys, String variable, String shock) throws IOException;
  }

  private Rows() {}

  static OutputFolder.Content byHorizon(Outputs names, int horizon, Optional<Bands> result) {
    return out -> {
      out.write("shock,variable,horizon" + BANDS);
      forEachPair(
          names,
          (keys, variable, shock) -> {
            for (int h = 0; h <= horizon; h++) {
              int at = h;
              out.append(keys).append(Integer.toString(h));
              cells(
                  out,
                  result.map(bands -> bands.estimate(variable, shock, at)).orElse(Double.NaN),
                  result.filter(Bands::isDrawn).isPresent(),
                  i -> result.orElseThrow().quantile(variable, shock, at, PROBABILITIES[i]));
            }
          });
    };
  }

  static OutputFolder.Content atInfinity(Outputs names, Optional<VarianceShares> result) {
    return shares(names, result, ",horizon", ',' + Csv.number(Double.POSITIVE_INFINITY));
  }

  static OutputFolder.Content peaks(Outputs names, Optional<VarianceShares> result) {
    return shares(names, result, "", "");
  }

  private static OutputFolder.Content shares(
      Outputs names, Optional<VarianceShares> result, String moreColumns, String moreKeys) {
    return out -> {
      out.write("shock,variable" + moreColumns + BANDS);
      forEachPair(
          names,
          (keys, variable, shock) -> {
            out.append(keys, 0, keys.length() - 1).append(moreKeys);
            cells(
                out,
                result.map(shares -> shares.estimate(variable, shock)).orElse(Double.NaN),
                result.filter(VarianceShares::isDrawn).isPresent(),
                i -> result.orElseThrow().quantile(variable, shock, PROBABILITIES[i]));
          });
    };
  }

  /** Lists each shock's rises of at least a size, and then its falls, the largest first. */
  static OutputFolder.Content beyond(double size, Optional<DatedBands> result) {
    return out -> {
      out.write("shock,date" + BANDS);
      for (String shock : result.map(DatedBands::names).orElse(List.of())) {
        DatedBands bands = result.orElseThrow();
        for (double threshold : new double[] {size, -size}) {
          for (String date : bands.datesBeyond(shock, threshold)) {
            out.append(Csv.text(shock)).append(',').append(date);
            cells(
                out,
                bands.estimate(shock, date),
                bands.isDrawn(),
                i -> bands.quantile(shock, date, PROBABILITIES[i]));
          }
        }
      }
    };
  }

  static OutputFolder.Content joint(Outputs names, int horizon, Map<Double, JointBands> byLevel) {
    return out -> {
      out.write("shock,variable,horizon,level,lower,upper\n");
      forEachPair(
          names,
          (keys, variable, shock) -> {
            for (int h = 0; h <= horizon; h++) {
              for (var band : byLevel.entrySet()) {
                out.append(keys).append(Integer.toString(h));
                cell(out, band.getKey());
                cell(out, band.getValue().lower(variable, shock, h));
                cell(out, band.getValue().upper(variable, shock, h));
                out.write('\n');
              }
            }
          });
    };
  }

  static OutputFolder.Content byDate(String column, Optional<DatedBands> result) {
    return out -> {
      out.write(column + ",date" + BANDS);
      if (result.isPresent()) {
        series(out, "", result.get());
      }
    };
  }

  static OutputFolder.Content history(Optional<History> result) {
    return out -> {
      out.write("component,variable,date" + BANDS);
      for (String name : result.map(History::components).orElse(List.of())) {
        series(out, Csv.text(name) + ',', result.orElseThrow().component(name));
      }
    };
  }

  /** Takes each row's keys as they are to be written. */
  static OutputFolder.Content parameters(String columns, Map<String, ParameterSummary> rows) {
    return out -> {
      out.write(columns + BANDS.strip() + ",r_hat,effective_draws\n");
      for (var row : rows.entrySet()) {
        out.write(row.getKey());
        ParameterSummary parameter = row.getValue();
        cell(out, parameter.mean());
        for (double probability : PROBABILITIES) {
          cell(out, parameter.quantile(probability));
        }
        cell(out, parameter.rHat().orElse(Double.NaN));
        cell(out, parameter.effectiveDraws().orElse(Double.NaN));
        out.write('\n');
      }
    };
  }

  private static void series(Writer out, String prefix, DatedBands bands) throws IOException {
    for (String name : bands.names()) {
      String keys = prefix + Csv.text(name) + ',';
      double[] estimates = bands.estimate(name);
      List<double[]> quantiles =
          Arrays.stream(PROBABILITIES).mapToObj(p -> bands.quantile(name, p)).toList();
      for (int t = 0; t < estimates.length; t++) {
        int at = t;
        out.append(keys).append(bands.dates().get(t));
        cells(out, estimates[t], bands.isDrawn(), i -> quantiles.get(i)[at]);
      }
    }
  }

  private static void forEachPair(Outputs names, Pair pair) throws IOException {
    for (String shock : names.shocks()) {
      for (String variable : names.variables()) {
        pair.write(Csv.text(shock) + ',' + Csv.text(variable) + ',', variable, shock);
      }
    }
  }

  private static void cells(
      Writer out, double estimate, boolean drawn, IntToDoubleFunction quantile) throws IOException {
    cell(out, estimate);
    if (drawn) {
      for (int i = 0; i < PROBABILITIES.length; i++) {
        cell(out, quantile.applyAsDouble(i));
      }
    } else {
      out.write(NO_QUANTILES);
    }
    out.write('\n');
  }

  private static void cell(Writer out, double value) throws IOException {
    out.append(',').append(Csv.number(value));
  }
}
