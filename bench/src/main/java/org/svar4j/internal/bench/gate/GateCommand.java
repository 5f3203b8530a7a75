package org.svar4j.internal.bench.gate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.bench.BenchException;
import org.svar4j.internal.bench.Commands;
import org.svar4j.internal.bench.Project;
import org.svar4j.internal.bench.kernels.HotPath;
import org.svar4j.internal.bench.measure.Machine;
import org.svar4j.internal.bench.results.JmhFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command line of bench/gate. */
@Command(
    name = "bench/gate",
    description =
        "Measures the hot paths against their baselines, and compares the ratios with bench/floors.txt.",
    footer = "%nExit status: 0 passed, 1 regressed, 2 could not tell.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class GateCommand implements Callable<Integer> {
  private static final double DEFAULT_TOLERANCE = 0.1;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "Only the workloads whose names contain this regular expression.")
  private @Nullable Pattern pattern;

  @Option(names = "--quick", description = "Only the rows marked quick.")
  private boolean quick;

  @Option(
      names = "--self-test",
      description = "Sabotage a kernel in two ways, and pass only if the gate catches both.")
  private boolean selfTest;

  @Option(
      names = "--compare",
      arity = "2",
      paramLabel = "OLD.json NEW.json",
      hideParamSyntax = true,
      description = "Compare two JMH result files instead of measuring.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description =
          "With --compare, the fraction by which time or allocation may grow. Default: "
              + DEFAULT_TOLERANCE
              + ".")
  private @Nullable Double tolerance;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  @SuppressWarnings("UnusedVariable")
  private boolean help;

  public static void main(String[] args) {
    System.exit(Commands.of(new GateCommand()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    if (Stream.of(quick || pattern != null, selfTest, !files.isEmpty())
            .filter(chosen -> chosen)
            .count()
        > 1) {
      throw new BenchException("choose one of --compare, --self-test, and --quick or a pattern");
    }
    if (files.size() > 2 || (tolerance != null && files.isEmpty())) {
      throw new BenchException("give --compare once, and --tolerance only with it");
    }
    return (files.isEmpty() ? measure() : compare()) ? 0 : 1;
  }

  private boolean compare() {
    double allowed = tolerance == null ? DEFAULT_TOLERANCE : tolerance;
    if (!(allowed >= 0 && Double.isFinite(allowed))) {
      throw new BenchException("--tolerance must be a fraction from 0 up, such as 0.1 for 10%");
    }
    Comparison comparison =
        new Comparison(JmhFile.read(files.get(0)), JmhFile.read(files.get(1)), allowed);
    print(comparison.report());
    return comparison.passed();
  }

  private boolean measure() throws IOException {
    print(Machine.describe() + "\n");
    List<Check> checks =
        Floors.read(Project.file("bench/floors.txt"), Machine.lanes()).stream()
            .filter(check -> check.quick() || !quick)
            .filter(check -> pattern == null || pattern.matcher(check.workload()).find())
            .toList();
    if (checks.isEmpty()) {
      throw new BenchException("no row of bench/floors.txt was selected");
    }
    return selfTest ? selfTest(checks) : run(checks, Sabotage.NONE).failed().isEmpty();
  }

  /** The sound kernel must pass too, or a gate that failed everything would do. */
  private boolean selfTest(List<Check> checks) {
    Check check =
        checks.stream()
            .filter(each -> each.workload().equals(Commands.nameOf(HotPath.ROTATION)))
            .findFirst()
            .orElseThrow(() -> new BenchException("the self-test needs a floor for the rotation"));
    print("The kernel as it is, which must pass:\n");
    boolean sound = run(List.of(check), Sabotage.NONE).failed().isEmpty();
    print("\nOn the plain path, which must be too slow:\n");
    boolean slow =
        run(List.of(check), Sabotage.PLAIN_PATH).faults(check).contains(Check.Fault.TOO_SLOW);
    print("\nWith garbage at each call, which must be seen to allocate:\n");
    boolean allocates =
        run(List.of(check), Sabotage.ALLOCATION).faults(check).contains(Check.Fault.ALLOCATES);
    boolean passed = sound && slow && allocates;
    print(passed ? "\nSelf-test passed: the gate caught both." : "\nSelf-test FAILED.");
    return passed;
  }

  private Gate run(List<Check> checks, Sabotage sabotage) {
    Gate gate =
        new Gate(
            checks,
            open -> {
              spec.commandLine()
                  .getErr()
                  .println("Measuring " + open.size() + " of " + checks.size() + " checks");
              return Probe.inFreshJvm(open, sabotage);
            });
    print(gate.report());
    return gate;
  }

  private void print(String text) {
    spec.commandLine().getOut().println(text);
  }
}
