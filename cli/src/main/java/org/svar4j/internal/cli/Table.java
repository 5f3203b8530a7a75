package org.svar4j.internal.cli;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import org.svar4j.Bands;
import org.svar4j.Draws;

/** The tables that a run can write: long-format CSV, a row for each shock, variable and horizon. */
enum Table {
  IRF,
  FEVD;

  private static final String HEADER = "shock,variable,horizon,estimate,q05,q16,q50,q84,q95\n";
  private static final double[] PROBABILITIES = {0.05, 0.16, 0.5, 0.84, 0.95};

  String fileName() {
    return Values.word(this) + ".csv";
  }

  /** Summarises the draws now, and returns what will write the result. */
  OutputFolder.Content compute(Draws draws, int horizon) {
    Bands bands = draws.size() == 0 ? null : bands(draws, horizon);
    return out -> write(out, draws, bands, horizon);
  }

  private Bands bands(Draws draws, int horizon) {
    return switch (this) {
      case IRF -> draws.impulseResponses(horizon);
      case FEVD -> draws.varianceDecomposition(horizon);
    };
  }

  private static void write(Writer out, Draws draws, @Nullable Bands bands, int horizon)
      throws IOException {
    out.write(HEADER);
    for (String shock : draws.shocks()) {
      for (String variable : draws.variables()) {
        String names = Csv.text(shock) + ',' + Csv.text(variable) + ',';
        for (int h = 0; h <= horizon; h++) {
          out.append(names).append(Integer.toString(h));
          cell(out, bands == null ? Double.NaN : bands.mean(variable, shock, h));
          for (double p : PROBABILITIES) {
            cell(out, bands == null ? Double.NaN : bands.quantile(variable, shock, h, p));
          }
          out.write('\n');
        }
      }
    }
  }

  private static void cell(Writer out, double value) throws IOException {
    out.append(',').append(Csv.number(value));
  }
}
