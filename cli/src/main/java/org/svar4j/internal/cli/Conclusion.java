package org.svar4j.internal.cli;

import static org.svar4j.internal.cli.Terminal.format;
import static org.svar4j.internal.cli.Terminal.percent;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.svar4j.Draws;
import org.svar4j.Rejection;

/**
 * The end of a job, however its draws were made: the tables, the record and a word on how it went.
 */
record Conclusion(RunRecord record, List<String> fileNames) {
  private static final int REJECTIONS_SHOWN = 10;

  /**
   * Summarises the draws and writes every file.
   *
   * @param start when the command began, by {@link System#nanoTime}
   */
  static Conclusion publish(Job job, Draws draws, OutputFolder folder, long start) {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>(OutputSpec.compute(job, draws));
    if (ReportSpec.isWanted(job.spec()) && draws.size() > 0 && draws.chain(0).isPresent()) {
      files.put(TraceTable.FILE_NAME, TraceTable.compute(draws));
    }
    OutputWarnings.of(job, draws).forEach(job.findings()::warn);
    RunRecord record = RunRecord.of(job, draws, start);
    files.put(RunRecord.FILE_NAME, record::write);
    return new Conclusion(record, folder.publish(job.spec(), files));
  }

  /** Tells the user, and returns the exit status. */
  int report(Terminal terminal, OutputOptions output) {
    return report(terminal, output, List.of());
  }

  /** Leaves out the warnings that were told before the run. */
  int report(Terminal terminal, OutputOptions output, List<String> told) {
    if (!output.quiet) {
      summarize(terminal, output.folder);
    }
    record.warnings().stream()
        .filter(warning -> !told.contains(warning))
        .forEach(warning -> terminal.tell("warning: " + warning));
    if (!record.draws().isComplete()) {
      explainShortfall(terminal);
      return ExitStatus.BUDGET_SPENT;
    }
    return ExitStatus.DONE;
  }

  private void summarize(Terminal terminal, Path out) {
    Draws draws = record.draws();
    if (!record.isDrawn()) {
      terminal.print("estimate", "least squares; nothing was drawn");
    } else if (record.isBootstrap()) {
      long dropped = draws.tries() - draws.size();
      terminal.print(
          "replications",
          format("%,d", draws.size()) + (dropped == 0 ? "" : format(", and %,d dropped", dropped)));
    } else {
      String tries =
          draws.rHat().isPresent()
              ? "sweeps"
              : "tries (" + percent(record.acceptanceRate()) + " accepted)";
      terminal.print(
          "draws",
          format(
              "%,d from %,d %s, %,.0f effective",
              draws.size(), draws.tries(), tries, draws.effectiveDraws()));
      draws.rHat().ifPresent(rHat -> terminal.print("R-hat", format("%.3f", rHat)));
      terminal.print("sampler", Values.word(draws.sampler()));
    }
    record
        .unstableTries()
        .ifPresent(tries -> terminal.print("unstable", format("%,d tries dropped", tries)));
    terminal.print("back end", draws.backend());
    terminal.print("threads", Integer.toString(draws.threads()));
    terminal.print("seconds", format("%.2f", record.seconds()));
    terminal.print("written", String.join(", ", fileNames) + " in " + out);
    terminal.out().flush();
  }

  /** Follows the warning that gives the numbers. */
  private void explainShortfall(Terminal terminal) {
    if (!record.isDrawn()) {
      terminal.tell("The tables have empty cells.");
      return;
    }
    terminal.tell(
        record.draws().size() == 0
            ? "With no draw, the tables have empty cells."
            : "The tables hold the draws that were found.");
    if (record.rejections().isEmpty()) {
      terminal.tell("To allow more tries, raise " + InferenceSpec.MAX_TRIES + ".");
      return;
    }
    terminal.tell("The restrictions that reject most, with the share of tries that fail each:");
    for (Rejection rejection : record.rejections().stream().limit(REJECTIONS_SHOWN).toList()) {
      terminal.tell(format("  %5.1f%%  %s", 100 * rejection.share(), rejection.restriction()));
    }
    terminal.tell("Loosen the restrictions, or raise " + InferenceSpec.MAX_TRIES + ".");
  }
}
