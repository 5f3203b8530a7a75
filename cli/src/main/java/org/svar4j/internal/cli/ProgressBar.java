package org.svar4j.internal.cli;

import static org.svar4j.internal.cli.Terminal.format;

import java.time.Duration;
import java.util.function.Consumer;
import org.svar4j.Progress;

/** Progress on standard error: a bar redrawn in place on a screen, an occasional line in a log. */
final class ProgressBar implements Consumer<Progress>, AutoCloseable {
  private static final Duration FIRST_LINE_AFTER = Duration.ofSeconds(2);
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(15);
  private static final int BAR_WIDTH = 12;

  /** A line that wraps cannot be redrawn, and few screens are narrower than 80 columns. */
  private static final int LINE_WIDTH = 79;

  private static final String ERASE_TO_END = "\033[K";

  private final Terminal terminal;
  private long nextLineAt;
  private boolean onScreen;

  ProgressBar(Terminal terminal) {
    this.terminal = terminal;
    this.nextLineAt = System.nanoTime() + FIRST_LINE_AFTER.toNanos();
  }

  @Override
  public void accept(Progress progress) {
    long now = System.nanoTime();
    if (terminal.redraws()) {
      String line = progress.stage() + " " + bar(progress) + " " + figures(progress);
      redraw(line.substring(0, Math.min(line.length(), LINE_WIDTH)));
      onScreen = true;
    } else if (now - nextLineAt >= 0) {
      terminal.tell(progress.stage() + ": " + figures(progress));
      nextLineAt = now + BETWEEN_LINES.toNanos();
    }
  }

  /** Takes the bar off the screen. */
  @Override
  public void close() {
    if (onScreen) {
      redraw("");
    }
  }

  private void redraw(String line) {
    terminal.err().print('\r' + line + ERASE_TO_END);
    terminal.err().flush();
  }

  private static String bar(Progress progress) {
    int filled =
        (int) Math.min(BAR_WIDTH, BAR_WIDTH * progress.done() / Math.max(1, progress.total()));
    return '[' + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + ']';
  }

  private static String figures(Progress progress) {
    var text = new StringBuilder(format("%,d/%,d", progress.done(), progress.total()));
    progress
        .acceptanceRate()
        .ifPresent(rate -> text.append(", ").append(Terminal.percent(rate)).append(" accepted"));
    if (progress.done() == 0 && progress.tries() > 0) {
      text.append(format(" of %,d tries", progress.tries()));
    }
    progress.remaining().ifPresent(left -> text.append(", ").append(clock(left)).append(" left"));
    return text.toString();
  }

  private static String clock(Duration time) {
    return time.toHours() == 0
        ? format("%d:%02d", time.toMinutesPart(), time.toSecondsPart())
        : format("%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }
}
