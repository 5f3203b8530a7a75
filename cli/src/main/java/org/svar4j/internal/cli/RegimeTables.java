package org.svar4j.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.svar4j.Draws;
import org.svar4j.ParameterSummary;
import org.svar4j.Regimes;

/**
 * The parameters of a model that is identified through heteroskedasticity, as tables. A run that
 * found no draw has only their headings.
 */
final class RegimeTables {
  private static final Set<Table> TABLES =
      Set.of(Table.STRUCTURAL, Table.VARIANCES, Table.DEGREES_OF_FREEDOM);

  private final Draws draws;
  private final Optional<Regimes> regimes;

  RegimeTables(Draws draws) {
    this.draws = draws;
    regimes = draws.size() == 0 ? Optional.empty() : Optional.of(draws.regimes());
  }

  /** Refuses a table that the spec's model does not have. */
  static void check(Spec spec) {
    for (Table table : spec.get(OutputSpec.TABLES)) {
      if (TABLES.contains(table) && !HeteroskedasticitySpec.applies(spec)) {
        throw new BadInputException(
            Values.word(table)
                + " needs "
                + IdentificationSpec.METHOD
                + " = \"heteroskedasticity\"");
      }
      if (table == Table.DEGREES_OF_FREEDOM && !spec.has(HeteroskedasticitySpec.DEGREES)) {
        throw new BadInputException(
            Values.word(table) + " needs " + HeteroskedasticitySpec.DEGREES);
      }
    }
  }

  OutputFolder.Content structural() {
    return byShock(
        "variable",
        found -> draws.variables(),
        (found, shock, column) -> found.structural(shock, draws.variables().get(column)));
  }

  OutputFolder.Content variances() {
    return byShock("regime", Regimes::spans, Regimes::variance);
  }

  OutputFolder.Content degreesOfFreedom() {
    return Rows.parameters(
        "parameter",
        regimes
            .flatMap(Regimes::degreesOfFreedom)
            .map(degrees -> Map.of("degrees_of_freedom", degrees))
            .orElse(Map.of()));
  }

  private interface Cell {
    ParameterSummary of(Regimes regimes, String shock, int column);
  }

  private OutputFolder.Content byShock(
      String heading, Function<Regimes, List<String>> columns, Cell cell) {
    Map<String, ParameterSummary> rows = new LinkedHashMap<>();
    regimes.ifPresent(
        found -> {
          List<String> names = columns.apply(found);
          for (String shock : draws.shocks()) {
            for (int column = 0; column < names.size(); column++) {
              rows.put(
                  Csv.text(shock) + ',' + Csv.text(names.get(column)),
                  cell.of(found, shock, column));
            }
          }
        });
    return Rows.parameters("shock," + heading, rows);
  }
}
