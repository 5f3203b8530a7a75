package org.svar4j.internal.bench.measure;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.svar4j.internal.bench.BenchException;

/**
 * A process that has ended.
 *
 * @param status its exit status, or {@link #TIMED_OUT}
 * @param output what it wrote to both of its streams
 * @param seconds of wall time
 */
public record Child(List<String> command, int status, String output, double seconds) {
  /** The status of a process that was stopped for taking too long. */
  public static final int TIMED_OUT = -1;

  /** Far longer than anything here should take. */
  public static final Duration PATIENCE = Duration.ofMinutes(30);

  /** Runs a process to its end. It does not outlive the limit, or this JVM. */
  public static Child run(ProcessBuilder builder, Duration limit) throws IOException {
    Path log = Files.createTempFile("svar4j-bench", ".log");
    try {
      long start = System.nanoTime();
      int status =
          await(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), limit);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Child(
          builder.command(),
          status,
          new String(Files.readAllBytes(log), StandardCharsets.UTF_8),
          seconds);
    } finally {
      Files.delete(log);
    }
  }

  /** Returns this, or fails with the process's output unless it succeeded. */
  public Child require() {
    if (status != 0) {
      String end = status == TIMED_OUT ? " took too long" : " ended with status " + status;
      throw new BenchException(String.join(" ", command) + end + ":\n" + output.strip());
    }
    return this;
  }

  public String lastLine() {
    return output.lines().reduce("", (earlier, later) -> later);
  }

  private static int await(Process process, Duration limit) {
    Runnable stop =
        () -> {
          if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
          }
        };
    Thread hook = new Thread(stop);
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)
          ? process.exitValue()
          : TIMED_OUT;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BenchException("interrupted", e);
    } finally {
      stop.run();
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }
}
