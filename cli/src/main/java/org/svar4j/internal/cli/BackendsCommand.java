package org.svar4j.internal.cli;

import org.svar4j.BackendStatus;
import picocli.CommandLine.Command;

/** {@code svar4j backends}: what {@code --backend} can name on this machine. */
@Command(name = "backends", description = "List the back ends, and why any is unavailable.")
final class BackendsCommand implements Runnable {
  private final Terminal terminal;

  BackendsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    for (BackendStatus backend : BackendStatus.all()) {
      String state = backend.isAvailable() ? "available" : "unavailable";
      terminal.print(Terminal.format("%-8s %-12s %s", backend.name(), state, backend.detail()));
    }
  }
}
