package org.svar4j.internal.bench.suite;

import java.util.List;
import java.util.Objects;
import org.svar4j.internal.bench.Commands;
import org.svar4j.internal.bench.jmh.FilterBenchmark;
import org.svar4j.internal.bench.jmh.ModelBenchmark;
import org.svar4j.internal.bench.jobs.ModelTask;
import org.svar4j.internal.bench.results.Score;
import org.svar4j.internal.bench.results.Table;

/** Sets the DSGE benchmarks beside recorded times of Dynare 5.3 under Octave, which is not run. */
final class ModelTable {
  /** Dynare's milliseconds on one kind of processor. */
  private record Recorded(
      String processor, double first, double second, double path, double filter) {}

  private static final Recorded WIDE = new Recorded("Zen 5, 8 lanes", 9.6, 27, 13, 16);
  private static final Recorded NARROW = new Recorded("Zen 3, 4 lanes", 9.4, 30.3, 18.4, 25.9);

  private final Table table =
      new Table("Task", "Ours, ms", "Bytes", "Dynare, ms", "Ratio", "Target");

  private ModelTable() {}

  static String markdown(List<Score> scores, int lanes) {
    Recorded dynare = lanes == 8 ? WIDE : NARROW;
    var rows = new ModelTable();
    for (Score score : scores) {
      if (score.benchmark().startsWith(ModelBenchmark.class.getName())) {
        ModelTask task = ModelTask.valueOf(Objects.requireNonNull(score.params().get("task")));
        String name = Commands.nameOf(task);
        switch (task) {
          case FIRST_ORDER -> rows.add(name, score, dynare.first, 0);
          case SECOND_ORDER -> rows.add(name, score, dynare.second, 20);
          case PRUNED_SIMULATION -> rows.add(name, score, dynare.path, 150);
        }
      } else if (score.benchmark().startsWith(FilterBenchmark.class.getName())) {
        rows.add("kalman_filter", score, dynare.filter, 20);
      }
    }
    return "## DSGE solutions\n\nOne thread. Dynare's times were recorded on an AMD EPYC (%s).\n\n%s\n"
        .formatted(dynare.processor, rows.table);
  }

  /** Takes the least ratio that is wanted, or 0 for none. */
  private void add(String task, Score score, double dynare, double wanted) {
    double ours = score.nanos() / 1e6;
    String target = wanted == 0 ? Table.NONE : Target.atLeast(wanted, dynare / ours);
    table.add(task, ours, score.bytes(), dynare, dynare / ours, target);
  }
}
