package org.svar4j.internal.bench.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.svar4j.internal.bench.Project;
import org.svar4j.internal.bench.measure.Child;

/** Runs ./svar4j and the NumPy baseline as whole processes. */
final class Launcher {
  private final Path out;

  /** What a process used, its start-up and its compiler included. */
  record Usage(double wallSeconds, double cpuSeconds, double megabytes) {}

  /**
   * Takes the folder for the runs' tables, and lets the launcher build before anything is timed.
   */
  Launcher(Path out) throws IOException {
    this.out = out;
    Child.run(new ProcessBuilder(Project.file("svar4j").toString(), "--version"), Child.PATIENCE)
        .require();
  }

  /** Runs a spec, which need not succeed. */
  Child attempt(Path spec, long draws, Duration limit, String... options) throws IOException {
    return Child.run(new ProcessBuilder(command(spec, draws, options)), limit);
  }

  /** Returns run.json of the last run that finished. */
  JsonNode lastRecord() throws IOException {
    return new ObjectMapper().readTree(out.resolve("run.json").toFile());
  }

  Usage measure(Path spec, long draws, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("python3", Project.file("bench/usage.py").toString()));
    command.addAll(command(spec, draws, options));
    String line = Child.run(new ProcessBuilder(command), Child.PATIENCE).require().lastLine();
    double[] used = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    return new Usage(used[0], used[1], used[2] / 1e6);
  }

  /** Returns NumPy's draws per CPU second by its own clock, which leaves out its start-up. */
  static double numpyRate(String job, long draws) throws IOException {
    ProcessBuilder numpy =
        new ProcessBuilder(
            "python3", Project.file("bench/peers/uhlig.py").toString(), job, Long.toString(draws));
    // Its matrices are too small to share, and idle threads would spin on its clock.
    numpy.environment().put("OPENBLAS_NUM_THREADS", "1");
    return Double.parseDouble(Child.run(numpy, Child.PATIENCE).require().lastLine());
  }

  private List<String> command(Path spec, long draws, String... options) {
    Stream<String> common =
        Stream.of(
            Project.file("svar4j").toString(),
            "run",
            spec.toString(),
            "--quiet",
            "--out",
            out.toString(),
            "--set",
            "inference.draws=" + draws);
    return Stream.concat(common, Arrays.stream(options)).toList();
  }
}
