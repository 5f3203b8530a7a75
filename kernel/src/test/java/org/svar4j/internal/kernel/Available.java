package org.svar4j.internal.kernel;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.svar4j.internal.kernel.plain.PlainBackend;

/** The back ends that can run in this process. A new one joins the tests by being registered. */
public final class Available {
  private Available() {}

  public static Stream<Named<Kernels>> kernels() {
    return Backends.all().stream()
        .filter(backend -> backend.obstacle().isEmpty())
        .map(backend -> Named.of(backend.description(), backend.newKernels()));
  }

  public static Kernels plain() {
    return new PlainBackend().newKernels();
  }
}
