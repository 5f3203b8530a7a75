package org.svar4j.internal.cli;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.svar4j.TimeSeries;

/** The tables of the kinds that lead up to the volatility index, gathered as a job finds them. */
final class IndexTables {
  /** The tables. */
  enum Output {
    INDEX("date,value"),
    INDEX_APPLIED("date,value"),
    COMPONENTS("component,eigenvalue,share,cumulative_share"),
    LOADINGS("component,variable,weight,loading"),
    FACTORS("component,date,score,factor"),
    COEFFICIENTS("equation,regressor," + RegressionSpec.COEFFICIENT_COLUMNS),
    TESTS("equation,method,test," + RegressionSpec.TEST_COLUMNS),
    FITTED("date,mean,log_volatility"),
    PREDICTIVE(
        "premium,regressor," + RegressionSpec.COEFFICIENT_COLUMNS + ",observations,r_squared");

    private final String header;

    Output(String header) {
      this.header = header;
    }

    String fileName() {
      return Values.word(this) + ".csv";
    }
  }

  static final KeyGroup KEYS = new KeyGroup();
  static final List<String> FILE_NAMES =
      Arrays.stream(Output.values()).map(Output::fileName).toList();

  private static final Key<List<Output>> TABLES =
      KEYS.add("output", "tables", Values.someOf(Output.class), null);

  private final Map<Output, Supplier<Stream<String>>> rows = new EnumMap<>(Output.class);

  /** Offers a table, whose rows are made only if it is written. */
  void offer(Output table, Supplier<Stream<String>> lines) {
    rows.put(table, lines);
  }

  /** Returns a row for each date, with a cell for each series. */
  static Stream<String> byDate(TimeSeries... singles) {
    List<String> dates = singles[0].dates();
    List<double[]> columns =
        Arrays.stream(singles).map(one -> one.column(one.names().get(0))).toList();
    return IntStream.range(0, dates.size())
        .mapToObj(
            t ->
                dates.get(t)
                    + ','
                    + cells(columns.stream().mapToDouble(column -> column[t]).toArray()));
  }

  static String cells(double... numbers) {
    return Arrays.stream(numbers).mapToObj(Csv::number).collect(Collectors.joining(","));
  }

  /** Fills in the tables as all those offered, or refuses one that was asked for and is not. */
  Spec resolve(Spec given) {
    Spec spec = given.has(TABLES) ? given : given.with(TABLES, List.copyOf(rows.keySet()));
    spec.use(TABLES, tables -> tables.stream().map(this::content).toList());
    return spec;
  }

  Map<String, OutputFolder.Content> files(Spec resolved) {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    resolved.get(TABLES).forEach(table -> files.put(table.fileName(), content(table)));
    return files;
  }

  private OutputFolder.Content content(Output table) {
    Supplier<Stream<String>> lines = rows.get(table);
    if (lines == null) {
      throw new BadInputException(
          Terminal.format(
              "this job has no table \"%s\"; it has %s",
              Values.word(table),
              rows.keySet().stream().map(Values::word).collect(Collectors.joining(", "))));
    }
    return out -> {
      out.append(table.header).append('\n');
      for (var each = lines.get().iterator(); each.hasNext(); ) {
        out.append(each.next()).append('\n');
      }
    };
  }
}
