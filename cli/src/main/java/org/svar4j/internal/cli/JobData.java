package org.svar4j.internal.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.svar4j.TimeSeries;

/**
 * The series that a spec's {@code [data]}, {@code [variables]} and {@code [exogenous]} describe.
 *
 * @param spec with its sample and its variables filled in
 * @param series the variables and the exogenous series together, so that they share one sample
 */
record JobData(Spec spec, List<DataFile> files, TimeSeries series) {

  static JobData read(Spec given) {
    List<DataFile> files =
        given.use(Keys.FILE, names -> names.stream().map(name -> locate(given, name)).toList());
    TimeSeries columns =
        given.blame(Keys.FILE, () -> TimeSeries.read(files.stream().map(DataFile::path).toList()));
    Spec spec =
        given.has(Keys.VARIABLES)
            ? given
            : given.with(Keys.VARIABLES, everyColumn(columns, given.get(Keys.EXOGENOUS).keySet()));
    TimeSeries series = define(spec, columns);
    return new JobData(spec.with(Keys.SAMPLE, span(series.dates())), files, series);
  }

  /** The series of {@code [variables]} or of {@code [exogenous]}. */
  TimeSeries select(Key<Map<String, String>> section) {
    return spec.use(section, formulas -> series.select(formulas.keySet().toArray(String[]::new)));
  }

  /** {@code FROM..TO}, as {@code data.sample} takes it. */
  static String span(List<String> dates) {
    return dates.get(0) + ".." + dates.get(dates.size() - 1);
  }

  private static TimeSeries define(Spec spec, TimeSeries columns) {
    List<Map.Entry<String, String>> formulas = new ArrayList<>(spec.get(Keys.VARIABLES).entrySet());
    formulas.addAll(spec.get(Keys.EXOGENOUS).entrySet());
    if (!spec.has(Keys.SAMPLE)) {
      return spec.blame(() -> columns.define(formulas));
    }
    spec.use(Keys.SAMPLE, columns::sample); // only so that a bad range is blamed on its key
    return spec.blame(() -> columns.define(formulas, spec.get(Keys.SAMPLE)));
  }

  private static Map<String, String> everyColumn(TimeSeries columns, Set<String> exogenous) {
    Map<String, String> formulas = new LinkedHashMap<>();
    for (String name : columns.names()) {
      formulas.put(
          name, name.matches("[A-Za-z_]\\w*") ? name : '`' + name.replace("`", "``") + '`');
    }
    formulas.keySet().removeAll(exogenous);
    return formulas;
  }

  private static DataFile locate(Spec spec, String name) {
    try {
      return DataFile.of(name, spec.file().resolveSibling(Path.of(name)));
    } catch (InvalidPathException e) {
      throw new BadInputException(name + " is not a valid path: " + e.getReason(), e);
    }
  }
}
