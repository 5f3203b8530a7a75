package org.svar4j.internal.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.svar4j.internal.cli.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code svar4j check}: makes every check that {@code run} makes of a spec, and describes it. */
@Command(name = "check", description = "Read a spec and its data, and say what they mean.")
final class CheckCommand implements Runnable {
  private final Terminal terminal;

  @Mixin JobOptions options = new JobOptions();

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Spec spec = options.spec();
    Kind.calculation(spec).ifPresentOrElse(this::describe, () -> describe(options.load(spec)));
    if (ReportSpec.isWanted(spec)) {
      terminal.print("report", Report.FILE_NAME);
    }
  }

  private void describe(Calculation job) {
    list("data", paths(job.files()));
    job.describe().forEach(this::list);
  }

  private void describe(Job job) {
    Spec spec = job.spec();
    list("data", paths(job.files()));
    list(DataSpec.NOTES, job.data().columns().notes());
    terminal.print("sample", spec.get(JobData.SAMPLE));
    list("variables", definitions(spec, JobData.VARIABLES));
    list("exogenous", definitions(spec, JobData.EXOGENOUS));
    ModelSpec.describe(job).forEach(this::list);
    list("shocks", spec.get(IdentificationSpec.SHOCKS));
    list("restrictions", IdentificationSpec.describe(spec));
    list("inference", InferenceSpec.describe(spec));
    terminal.print("horizons", "0.." + spec.get(InferenceSpec.HORIZON));
    list("tables", OutputSpec.describe(spec));
    Stream.concat(
            HeteroskedasticitySpec.earlyWarnings(job).stream(),
            OutputWarnings.idleKeys(spec).stream())
        .forEach(warning -> terminal.tell("warning: " + warning));
  }

  private static List<String> paths(List<DataFile> files) {
    return files.stream().map(file -> file.path().toString()).toList();
  }

  static List<String> definitions(Spec spec, Key<Map<String, String>> key) {
    return spec.get(key).entrySet().stream().map(e -> e.getKey() + " = " + e.getValue()).toList();
  }

  private void list(String label, List<String> items) {
    list(terminal, label, items);
  }

  /** Prints items one to a line, with a label beside the first. */
  static void list(Terminal terminal, String label, List<String> items) {
    for (int i = 0; i < items.size(); i++) {
      terminal.print(i == 0 ? label : "", items.get(i));
    }
  }
}
