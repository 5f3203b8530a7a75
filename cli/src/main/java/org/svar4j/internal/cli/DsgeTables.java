package org.svar4j.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.svar4j.DsgeMoments;
import org.svar4j.DsgeSolution;

/** The tables of a solved model. Its names are identifiers, so no cell needs quoting. */
final class DsgeTables {
  /** The tables. */
  enum Output {
    RULE("variable,term,value"),
    IRF("shock,variable,horizon,estimate,q05,q16,q50,q84,q95"),
    MOMENTS("variable,steady_state,mean,standard_deviation"),
    CORRELATIONS("variable,other,correlation"),
    AUTOCORRELATIONS("variable,lag,value"),
    VARIANCE_SHARES("shock,variable,value"),
    SIMULATION("variable,period,value");

    private final String header;

    Output(String header) {
      this.header = header;
    }

    String fileName() {
      return Values.word(this) + ".csv";
    }
  }

  static final List<String> FILE_NAMES =
      Arrays.stream(Output.values()).map(Output::fileName).toList();

  private final DsgeSolution solution;
  private final List<String> variables;
  private final Spec spec;
  private @Nullable DsgeMoments moments;

  DsgeTables(DsgeSolution solution, Spec spec) {
    this.solution = solution;
    this.spec = spec;
    variables = solution.variables();
  }

  /** Computes whatever can fail at once, and leaves only the writing. */
  OutputFolder.Content content(Output table) {
    OutputFolder.Content rows =
        switch (table) {
          case RULE -> this::rule;
          case IRF -> responses();
          case MOMENTS -> levels(moments());
          case CORRELATIONS -> pairs(variables, variables, moments()::correlation);
          case AUTOCORRELATIONS -> autocorrelations(moments());
          case VARIANCE_SHARES -> shares(moments());
          case SIMULATION -> simulation();
        };
    return out -> {
      out.append(table.header).append('\n');
      rows.writeTo(out);
    };
  }

  Optional<DsgeMoments> computedMoments() {
    return Optional.ofNullable(moments);
  }

  private DsgeMoments moments() {
    if (moments == null) {
      moments =
          spec.blame(
              () ->
                  solution.moments(
                      spec.get(DsgeSpec.PRUNING),
                      spec.get(DsgeSpec.HP_FILTER),
                      spec.get(DsgeSpec.LAGS)));
    }
    return moments;
  }

  private void rule(Writer out) throws IOException {
    List<String> terms = new ArrayList<>(solution.states());
    terms.addAll(solution.shocks());
    for (String variable : variables) {
      row(out, variable, "steady_state", solution.steadyState(variable));
      row(out, variable, "ghs2", solution.riskCorrection(variable));
      for (String term : terms) {
        row(out, variable, term, solution.coefficient(variable, term));
      }
      for (int a = 0; a < terms.size() && solution.order() == 2; a++) {
        for (String other : terms.subList(a, terms.size())) {
          String term = terms.get(a);
          row(out, variable, term + "*" + other, solution.coefficient(variable, term, other));
        }
      }
    }
  }

  private OutputFolder.Content responses() {
    int horizon = spec.get(DsgeSpec.HORIZON);
    Map<String, double[]> paths = new LinkedHashMap<>();
    if ((horizon + 1.0) * variables.size() * solution.shocks().size() > 5e7) {
      throw new BadInputException(
          spec.file() + ": " + DsgeSpec.HORIZON + " makes a table of more than 50 million rows");
    }
    for (String shock : solution.shocks()) {
      spec.blame(DsgeSpec.HORIZON, () -> solution.responses(shock, horizon))
          .forEach((variable, path) -> paths.put(shock + "," + variable, path));
    }
    return out -> {
      for (var path : paths.entrySet()) {
        for (int h = 0; h <= horizon; h++) {
          out.append(path.getKey() + "," + h + "," + number(path.getValue()[h]) + ",,,,,\n");
        }
      }
    };
  }

  private OutputFolder.Content levels(DsgeMoments found) {
    return out -> {
      for (String variable : variables) {
        String cells =
            IndexTables.cells(
                solution.steadyState(variable),
                found.mean(variable),
                found.standardDeviation(variable));
        out.append(variable + "," + cells + "\n");
      }
    };
  }

  private OutputFolder.Content autocorrelations(DsgeMoments found) {
    List<String> lags =
        IntStream.rangeClosed(1, spec.get(DsgeSpec.LAGS)).mapToObj(Integer::toString).toList();
    return pairs(
        variables, lags, (name, lag) -> found.autocorrelation(name, Integer.parseInt(lag)));
  }

  private OutputFolder.Content shares(DsgeMoments found) {
    return pairs(solution.shocks(), variables, (shock, name) -> found.varianceShare(name, shock));
  }

  private OutputFolder.Content simulation() {
    int burnIn = spec.get(DsgeSpec.BURN_IN);
    int length = (int) Math.min(Integer.MAX_VALUE, (long) burnIn + spec.get(DsgeSpec.PERIODS));
    Map<String, double[]> shocks =
        spec.blame(DsgeSpec.PERIODS, () -> solution.drawShocks(length, spec.get(DsgeSpec.SEED)));
    Map<String, double[]> paths =
        new LinkedHashMap<>(
            spec.blame(() -> solution.simulate(shocks, spec.get(DsgeSpec.PRUNING))));
    paths.putAll(shocks);
    return out -> {
      for (var path : paths.entrySet()) {
        for (int t = burnIn; t < length; t++) {
          row(out, path.getKey(), Integer.toString(t - burnIn + 1), path.getValue()[t]);
        }
      }
    };
  }

  private static OutputFolder.Content pairs(
      List<String> firsts, List<String> seconds, ToDoubleBiFunction<String, String> value) {
    return out -> {
      for (String first : firsts) {
        for (String second : seconds) {
          row(out, first, second, value.applyAsDouble(first, second));
        }
      }
    };
  }

  private static void row(Writer out, String first, String second, double value)
      throws IOException {
    out.append(first).append(',').append(second).append(',').append(number(value)).append('\n');
  }

  /** A zero has no sign here. */
  private static String number(double value) {
    return Csv.number(value + 0.0);
  }
}
