package org.svar4j.internal.bench;

import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** What the two command lines have in common. */
public final class Commands {
  private Commands() {}

  /** Returns a command line on which every error has status 2, since 1 means a regression. */
  public static CommandLine of(Callable<Integer> command) {
    return new CommandLine(command)
        .setExecutionExceptionHandler(
            (error, line, parsed) -> {
              if (error instanceof BenchException) {
                line.getErr().println(line.getCommandName() + ": " + error.getMessage());
              } else {
                error.printStackTrace(line.getErr());
              }
              return 2;
            });
  }

  /** Returns the name by which users know a workload. */
  public static String nameOf(Enum<?> workload) {
    return workload.name().toLowerCase(Locale.ROOT);
  }
}
