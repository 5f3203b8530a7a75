package org.svar4j.internal.bench.gate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.svar4j.internal.bench.results.Table;

/**
 * Judges readings against floors. Noise seldom strikes three times, so a failure is measured again.
 */
final class Gate {
  static final int ATTEMPTS = 3;

  private final Map<Check, List<Reading>> attempts = new LinkedHashMap<>();

  /** Runs the checks, with a function that returns one reading for each that it is given. */
  Gate(List<Check> checks, Function<List<Check>, List<Reading>> measure) {
    List<Check> open = checks;
    for (int attempt = 0; attempt < ATTEMPTS && !open.isEmpty(); attempt++) {
      List<Reading> readings = measure.apply(open);
      for (int i = 0; i < open.size(); i++) {
        attempts.computeIfAbsent(open.get(i), check -> new ArrayList<>()).add(readings.get(i));
      }
      open = failed();
    }
  }

  List<Check> failed() {
    return attempts.keySet().stream().filter(check -> !faults(check).isEmpty()).toList();
  }

  /** Returns what was wrong at the last attempt. */
  List<Check.Fault> faults(Check check) {
    return check.faults(last(check));
  }

  String report() {
    Table table =
        new Table(
            "Workload",
            "n",
            "Ours, ns",
            "Baseline, ns",
            "Ratio",
            "Floor",
            "Bytes a draw",
            "Limit",
            "Attempts",
            "Verdict");
    attempts.forEach(
        (check, readings) -> {
          Reading last = last(check);
          String verdict =
              faults(check).stream()
                  .map(fault -> fault.name().replace('_', ' '))
                  .collect(Collectors.joining(", "));
          table.add(
              check.workload(),
              check.isJob() ? Table.NONE : check.n(),
              last.ourNanos(),
              last.baselineNanos(),
              last.ratio(),
              check.floor(),
              last.bytes(),
              check.mostBytes(),
              readings.size(),
              verdict.isEmpty() ? "ok" : verdict);
        });
    return table
        + "\n"
        + (failed().isEmpty() ? "Passed: all " : "FAILED: " + failed().size() + " of ")
        + attempts.size()
        + " checks.";
  }

  private Reading last(Check check) {
    List<Reading> readings = Objects.requireNonNull(attempts.get(check));
    return readings.get(readings.size() - 1);
  }
}
