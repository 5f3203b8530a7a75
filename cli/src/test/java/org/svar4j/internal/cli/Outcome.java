package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command returned and printed. */
record Outcome(int status, String out, String err) {

  /** Runs a command in this JVM. */
  static Outcome of(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    var terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
    int status = Svar4jCommand.execute(terminal, words(args));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Runs a spec in this JVM. */
  static Outcome ofRun(Path spec, Path out, String... options) {
    return of((Object[]) runArguments(spec, out, options));
  }

  /** The arguments of {@code run}, in which a {@code key=value} stands for a {@code --set}. */
  static String[] runArguments(Path spec, Path out, String... options) {
    List<String> args = new ArrayList<>(List.of("run", spec.toString(), "--out", out.toString()));
    for (String option : options) {
      args.add(option.startsWith("--") ? option : "--set=" + option);
    }
    return args.toArray(String[]::new);
  }

  static String[] words(Object... args) {
    return Arrays.stream(args).map(Object::toString).toArray(String[]::new);
  }

  Outcome assertStatus(int expected) {
    assertThat(status).as("exit status, after: %s", err).isEqualTo(expected);
    return this;
  }

  Outcome assertDone() {
    return assertStatus(0);
  }

  /** Status 2, and a message with these parts and no stack trace. */
  void assertBadInput(String... parts) {
    assertStatus(2);
    assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
    assertThat(out).isEmpty();
  }
}
