package org.svar4j.internal.bench.measure;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.incubator.vector.DoubleVector;
import org.svar4j.Svar4j;
import org.svar4j.internal.bench.BenchException;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.plain.PlainBackend;
import org.svar4j.internal.kernel.vector.VectorBackend;

/** What the measurements run on. */
public final class Machine {
  /** The name of the path on the Vector API. */
  public static final String VECTOR = VectorBackend.NAME;

  /** The name of the plain path. */
  public static final String SCALAR = PlainBackend.NAME;

  private static final com.sun.management.OperatingSystemMXBean SYSTEM =
      (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Machine() {}

  /** Returns a back end's kernels, or fails: a silent fallback would measure the wrong thing. */
  public static Kernels kernels(String name) {
    return backend(name).newKernels();
  }

  /** Returns the doubles in a vector of the vector kernels. */
  public static int lanes() {
    return Math.min(Batch.TILE, DoubleVector.SPECIES_PREFERRED.length());
  }

  /** Allocates nothing, so it can be read while bytes are being counted. */
  public static long threadCpuNanos() {
    return THREADS.getCurrentThreadCpuTime();
  }

  public static long processCpuNanos() {
    return SYSTEM.getProcessCpuTime();
  }

  /** Returns one line on the hardware and the JDK. */
  public static String describe() throws IOException {
    return String.join(
        "; ",
        processor(),
        Runtime.getRuntime().availableProcessors() + " processors",
        backend(VECTOR).description(),
        System.getProperty("os.name"),
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        "svar4j " + Svar4j.version());
  }

  private static Backend backend(String name) {
    Backend backend =
        Backends.named(name).orElseThrow(() -> new BenchException("no back end is named " + name));
    Optional<String> obstacle = backend.obstacle();
    if (obstacle.isPresent()) {
      throw new BenchException("the " + name + " back end cannot run: " + obstacle.get());
    }
    return backend;
  }

  private static String processor() throws IOException {
    if (System.getProperty("os.name").startsWith("Mac")) {
      return Child.run(
              new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string"), Child.PATIENCE)
          .require()
          .lastLine();
    }
    Path info = Path.of("/proc/cpuinfo");
    Matcher model =
        Pattern.compile("model name\\s*: (.+)")
            .matcher(Files.exists(info) ? Files.readString(info) : "");
    return model.find() ? model.group(1) : System.getProperty("os.arch");
  }
}
