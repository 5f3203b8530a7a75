package org.svar4j.internal.bench.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.svar4j.internal.bench.Commands;
import org.svar4j.internal.bench.jobs.SimulatedModel;
import org.svar4j.internal.bench.jobs.TightModel;
import org.svar4j.internal.bench.measure.Child;
import org.svar4j.internal.bench.results.Table;

/** Measures how long ./svar4j takes, on two threads, to reach 1,000 effective draws. */
final class TightTable {
  private static final int EFFECTIVE_DRAWS = 1000;
  private static final int TARGET_SECONDS = 60;
  private static final int BUDGET_SPENT = 3;

  /** Asks for more than the last run suggests, as an effective size is itself an estimate. */
  private static final double MARGIN = 1.25;

  /** The effective size of a very short run says little, so no step is larger. */
  private static final double MOST_GROWTH = 20;

  private final Launcher launcher;
  private final Duration limit;
  private final Table table =
      new Table(
          "Variables",
          "Lags",
          "Shocks",
          "Restrictions",
          "Sampler",
          "Draws",
          "Effective",
          "R-hat",
          "Seconds",
          "Target");

  /** Takes the time after which a run is given up. */
  TightTable(Launcher launcher, Duration limit) {
    this.launcher = launcher;
    this.limit = limit;
  }

  String measure(List<TightModel> models, Path folder) throws IOException {
    for (TightModel model : models) {
      measure(model, model.write(folder));
    }
    return "## Tight restrictions\n\nOne whole process on two threads with the default sampler, long enough for 1,000 effective draws.\n\n"
        + table
        + "\n";
  }

  /** Nobody knows beforehand how many draws that takes, so runs grow until one is enough. */
  private void measure(TightModel model, Path spec) throws IOException {
    long draws = 2 * EFFECTIVE_DRAWS;
    while (true) {
      System.err.println("Measuring " + Commands.nameOf(model) + " with " + draws + " draws");
      Child run = launcher.attempt(spec, draws, limit, "--threads", "2");
      if (run.status() == Child.TIMED_OUT) {
        add(
            model.size(),
            new ObjectMapper().createObjectNode(),
            run,
            "MISSED: stopped short of " + draws + " draws");
        return;
      }
      if (run.status() == BUDGET_SPENT) {
        add(model.size(), launcher.lastRecord(), run, "MISSED: the budget of tries ran out");
        return;
      }
      run.require();
      JsonNode record = launcher.lastRecord();
      double effective = record.path("effective_draws").asDouble();
      if (effective >= EFFECTIVE_DRAWS) {
        add(model.size(), record, run, Target.atMost(TARGET_SECONDS, run.seconds()));
        return;
      }
      if (run.seconds() > TARGET_SECONDS) {
        add(model.size(), record, run, "MISSED: too few effective draws");
        return;
      }
      draws = (long) (draws * Math.min(MOST_GROWTH, MARGIN * EFFECTIVE_DRAWS / effective));
    }
  }

  private void add(SimulatedModel.Size size, JsonNode record, Child run, String verdict) {
    JsonNode rHat = record.path("r_hat");
    table.add(
        size.variables(),
        size.lags(),
        size.shocks(),
        size.signs() + size.rankings(),
        record.path("sampler").asText(Table.NONE),
        record.path("draws").asDouble(Double.NaN),
        record.path("effective_draws").asDouble(Double.NaN),
        rHat.isNumber() ? String.format(Locale.ROOT, "%.3f", rHat.asDouble()) : Table.NONE,
        run.seconds(),
        verdict);
  }
}
