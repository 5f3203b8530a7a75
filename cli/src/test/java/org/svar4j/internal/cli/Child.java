package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A command in a process of its own. Closing it ends the process. */
record Child(Process process, Path out, Path err) implements AutoCloseable {
  static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

  /** Only so that a hang fails the test. Nothing here is timed. */
  private static final int PATIENCE_MINUTES = 10;

  /** Starts the command line in a new JVM like this one, keeping its output in a folder. */
  static Child jvm(Path logs, List<String> jvmFlags, String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(args));
    return start(logs, new ProcessBuilder(command));
  }

  static Child start(Path logs, ProcessBuilder command) throws IOException {
    Path out = Files.createTempFile(logs, "stdout", ".log");
    Path err = Files.createTempFile(logs, "stderr", ".log");
    return new Child(
        command.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }

  /** Waits until the process has printed this on standard error. */
  void awaitMessage(String part) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    while (!Files.readString(err).contains(part) && System.nanoTime() < deadline) {
      if (process.waitFor(20, TimeUnit.MILLISECONDS)) {
        break;
      }
    }
    assertThat(Files.readString(err)).contains(part);
  }

  Outcome finish() throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as("it ended").isTrue();
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
