package org.svar4j.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code svar4j run}: draws, writes the tables and the run record, and says how it went. */
@Command(name = "run", description = "Run a spec and write its tables.")
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final long start = System.nanoTime();

  @Mixin JobOptions options = new JobOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin CheckpointOptions checkpoints = new CheckpointOptions();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only part I, from 1, of N, and write it for 'svar4j merge'.")
  @Nullable String shard;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Optional<ShardPlace> place = Optional.ofNullable(shard).map(ShardPlace::parse);
    Spec spec = options.spec();
    Optional<Calculation> calculation = Kind.calculation(spec);
    if (calculation.isEmpty()) {
      return place.isPresent()
          ? runShard(JobTags.apply(spec, options.loadShard(spec, place.get().count())), place.get())
          : runWhole(JobTags.apply(spec, options.load(spec)));
    }
    boolean resumable = checkpoints.offerTo(calculation.get(), output);
    if (place.isPresent() || (checkpoints.resume && !resumable)) {
      throw new BadInputException(
          (place.isPresent() ? "--shard" : "--resume")
              + ": a job of this "
              + Keys.KIND
              + " runs in one go");
    }
    return CalculationRun.run(
        calculation.get(),
        options.machine,
        Optional.of(checkpoints).filter(unused -> resumable),
        output,
        terminal,
        start);
  }

  private List<String> warnEarly(Job job) {
    List<String> warnings = HeteroskedasticitySpec.earlyWarnings(job);
    warnings.forEach(warning -> terminal.tell("warning: " + warning));
    return warnings;
  }

  private int runWhole(Job job) {
    List<String> told = warnEarly(job);
    return checkpoints
        .guard(
            job,
            output,
            terminal,
            (sampling, folder) -> Conclusion.publish(job, sampling.run(), folder, start))
        .report(terminal, output, told);
  }

  /** Only the merge can know whether the budget was spent, so a shard that ends is done. */
  private int runShard(Job job, ShardPlace place) {
    warnEarly(job);
    byte[] inputs = JobBundle.pack(job, options.overrides);
    Set<String> written =
        checkpoints.guard(
            job,
            output,
            terminal,
            (sampling, folder) -> {
              sampling.shard(
                  place.index(),
                  place.count(),
                  folder.draft(ShardPlace.FILE_NAME),
                  draws -> OutputSpec.compute(job, draws));
              Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
              files.put(JobBundle.FILE_NAME, (OutputFolder.Binary) out -> out.write(inputs));
              folder.publish(files, List.of(ShardPlace.FILE_NAME));
              return files.keySet();
            });
    if (!output.quiet) {
      terminal.print("shard", place.toString());
      terminal.print("seconds", Terminal.format("%.2f", RunRecord.secondsSince(start)));
      terminal.print(
          "written",
          String.join(", ", written) + ", " + ShardPlace.FILE_NAME + " in " + output.folder);
      terminal.out().flush();
    }
    return ExitStatus.DONE;
  }
}
