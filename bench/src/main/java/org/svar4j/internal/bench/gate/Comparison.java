package org.svar4j.internal.bench.gate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.svar4j.internal.bench.BenchException;
import org.svar4j.internal.bench.results.Score;
import org.svar4j.internal.bench.results.Table;

/** Two saved JMH runs, side by side. */
final class Comparison {
  /** JMH's own garbage adds a few bytes to a slow operation, and not the same in each run. */
  private static final double SLACK_BYTES = 8;

  private final Table table =
      new Table("Benchmark", "Old ns/op", "New ns/op", "Change", "Old B/op", "New B/op", "Verdict");
  private int compared;
  private int regressed;
  private int missing;

  /** Takes the fraction by which time and allocation may grow. */
  Comparison(List<Score> before, List<Score> after, double tolerance) {
    Map<String, Score> unmatched = new LinkedHashMap<>();
    after.forEach(score -> unmatched.put(score.key(), score));
    for (Score old : before) {
      Score now = unmatched.remove(old.key());
      if (now == null) {
        missing++;
        table.add(
            old.key(),
            old.nanos(),
            Table.NONE,
            Table.NONE,
            old.bytes(),
            Table.NONE,
            "only in the old file");
      } else {
        compare(old, now, tolerance);
      }
    }
    for (Score now : unmatched.values()) {
      missing++;
      table.add(
          now.key(),
          Table.NONE,
          now.nanos(),
          Table.NONE,
          Table.NONE,
          now.bytes(),
          "only in the new file");
    }
    if (compared == 0) {
      throw new BenchException(
          "the files share no benchmark with the same parameters, mode and threads; they begin with "
              + before.get(0).key()
              + " and "
              + after.get(0).key());
    }
  }

  boolean passed() {
    return regressed == 0;
  }

  String report() {
    return table
        + "\n"
        + (passed() ? "Passed: " : "FAILED: ")
        + compared
        + " compared, "
        + regressed
        + " regressed, "
        + missing
        + " in one file only.";
  }

  private void compare(Score old, Score now, double tolerance) {
    List<String> faults = new ArrayList<>();
    if (now.nanos() > old.nanos() * (1 + tolerance)) {
      faults.add("SLOWER");
    }
    if (now.bytes() > old.bytes() * (1 + tolerance) + SLACK_BYTES) {
      faults.add("ALLOCATES MORE");
    }
    compared++;
    regressed += faults.isEmpty() ? 0 : 1;
    String change = String.format(Locale.ROOT, "%+.1f%%", 100 * (now.nanos() / old.nanos() - 1));
    table.add(
        old.key(),
        old.nanos(),
        now.nanos(),
        change,
        old.bytes(),
        now.bytes(),
        faults.isEmpty() ? "ok" : String.join(", ", faults));
  }
}
