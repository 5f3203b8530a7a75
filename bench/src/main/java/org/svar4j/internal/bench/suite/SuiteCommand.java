package org.svar4j.internal.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.bench.BenchException;
import org.svar4j.internal.bench.Commands;
import org.svar4j.internal.bench.Project;
import org.svar4j.internal.bench.jobs.TightModel;
import org.svar4j.internal.bench.measure.Machine;
import org.svar4j.internal.bench.results.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of bench/run. */
@Command(
    name = "bench/run",
    customSynopsis = "bench/run [OPTIONS] [PART|PATTERN...] [-- JMH-OPTIONS]",
    description = "Runs the benchmarks. Tables go to standard output, progress to standard error.",
    footer = "%nExample: bench/run rotation qr -- -p n=4,10 -f 3 -v SILENT",
    sortOptions = false)
public final class SuiteCommand implements Callable<Integer> {
  private final String[] jmhOptions;

  @Parameters(
      paramLabel = "PART|PATTERN",
      description =
          "kernels, jobs, scaling, processes, chains, dsge or tight; a workload's name; or a regular expression for such names. Default: everything.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for jmh.json and tables.md. Default: out/bench in the project.")
  private Path out = Project.file("out/bench");

  @Option(
      names = "--draws",
      paramLabel = "N",
      description =
          "Draws of the smaller whole process; the larger has ten times as many. Default: ${DEFAULT-VALUE}.")
  private long draws = 1_000_000;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "When to give up a run with tight restrictions. Default: ${DEFAULT-VALUE}.")
  private int timeLimit = 90;

  @Option(
      names = "--write-models",
      paramLabel = "DIR",
      description =
          "Write the models with tight restrictions as spec and CSV files, and run nothing.")
  private @Nullable Path modelFolder;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  @SuppressWarnings("UnusedVariable")
  private boolean help;

  private SuiteCommand(String[] jmhOptions) {
    this.jmhOptions = jmhOptions;
  }

  public static void main(String[] args) {
    int dashes = Arrays.asList(args).indexOf("--");
    String[] ours = dashes < 0 ? args : Arrays.copyOf(args, dashes);
    String[] theirs =
        dashes < 0 ? new String[0] : Arrays.copyOfRange(args, dashes + 1, args.length);
    System.exit(Commands.of(new SuiteCommand(theirs)).execute(ours));
  }

  @Override
  public Integer call() throws IOException {
    if (draws < 1 || timeLimit < 1) {
      throw new BenchException("--draws and --time-limit must be positive");
    }
    if (modelFolder == null) {
      measure(Selection.of(words));
    } else {
      for (TightModel model : TightModel.values()) {
        System.out.println(model.write(modelFolder));
      }
    }
    return 0;
  }

  private void measure(Selection selection) throws IOException {
    Files.createDirectories(out);
    Files.deleteIfExists(out.resolve("tables.md"));
    report(Machine.describe() + "\n\n");
    if (selection.needsJmh()) {
      List<Score> scores = JmhRun.run(selection, jmhOptions, out.resolve("jmh.json"));
      report(new JmhTables(scores, Machine.lanes()).markdown());
      if (selection.dsge()) {
        report(ModelTable.markdown(scores, Machine.lanes()));
      }
    }
    if (selection.processes()) {
      report(new ProcessTables(new Launcher(out.resolve("run")), draws).measure());
    }
    if (selection.chains()) {
      report(new ChainTable(new Launcher(out.resolve("run"))).measure(draws));
    }
    if (!selection.tight().isEmpty()) {
      TightTable tight =
          new TightTable(new Launcher(out.resolve("run")), Duration.ofSeconds(timeLimit));
      report(tight.measure(selection.tight(), out.resolve("models")));
    }
  }

  /** Saves each part as it ends, so that a later failure loses nothing. */
  private void report(String markdown) throws IOException {
    System.out.print(markdown);
    Files.writeString(
        out.resolve("tables.md"), markdown, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
