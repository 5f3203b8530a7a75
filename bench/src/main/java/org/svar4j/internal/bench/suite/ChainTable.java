package org.svar4j.internal.bench.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.svar4j.internal.bench.Project;
import org.svar4j.internal.bench.results.Table;

/**
 * Measures ./svar4j on models that are identified through heteroskedasticity, each at two lengths.
 */
final class ChainTable {
  private static final double TARGET_SECONDS = 30;
  private static final double TARGET_RATE = 2000;

  /**
   * The paper's data may not be redistributed, so its model is measured only where they are at
   * hand.
   */
  private static final List<String> SPECS =
      List.of("examples/heteroskedastic.toml", "../shared/specs/vfci-bvar.toml");

  private final Launcher launcher;
  private final Table table =
      new Table(
          "Spec",
          "Draws",
          "Sweeps",
          "Effective",
          "MB",
          "Seconds a million sweeps",
          "Target",
          "Effective a CPU second",
          "Target");

  ChainTable(Launcher launcher) {
    this.launcher = launcher;
  }

  /** Takes the draws of the longer run; the shorter has a third as many. */
  String measure(long draws) throws IOException {
    for (Path spec : SPECS.stream().map(Project::file).filter(Files::exists).toList()) {
      measure(spec, (draws + 2) / 3);
      measure(spec, draws);
    }
    return "## Heteroskedastic chains\n\nOne whole process on two threads, with its start-up and the marginal likelihood, and no table.\n\n"
        + table
        + "\n";
  }

  private void measure(Path spec, long draws) throws IOException {
    System.err.println("Measuring " + spec.getFileName() + " with " + draws + " draws");
    Launcher.Usage used =
        launcher.measure(spec, draws, "--threads", "2", "--set", "output.tables=[]");
    JsonNode record = launcher.lastRecord();
    double sweeps = record.path("tries").asDouble();
    double effective = record.path("effective_draws").asDouble();
    double seconds = used.wallSeconds() * 1e6 / sweeps;
    double rate = effective / used.cpuSeconds();
    table.add(
        spec.getFileName(),
        (double) draws,
        sweeps,
        effective,
        used.megabytes(),
        seconds,
        Target.atMost(TARGET_SECONDS, seconds),
        rate,
        Target.atLeast(TARGET_RATE, rate));
  }
}
