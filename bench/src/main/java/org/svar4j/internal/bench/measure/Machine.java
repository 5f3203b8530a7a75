package org.svar4j.internal.bench.measure;

import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.plain.PlainBackend;
import org.svar4j.internal.kernel.vector.VectorBackend;

/** What the measurements run on. */
public final class Machine {
  /** The names of our two paths. */
  public static final String VECTOR = VectorBackend.NAME;

  public static final String SCALAR = PlainBackend.NAME;

  private Machine() {}

  /** Returns a back end's kernels, or fails: a silent fallback would measure the wrong thing. */
  public static Kernels kernels(String name) {
    Backend backend =
        Backends.named(name)
            .orElseThrow(() -> new IllegalArgumentException("no back end is named " + name));
    Optional<String> obstacle = backend.obstacle();
    if (obstacle.isPresent()) {
      throw new IllegalStateException("the " + name + " back end cannot run: " + obstacle.get());
    }
    return backend.newKernels();
  }

  /** Returns the doubles in a vector of the vector kernels. */
  public static int lanes() {
    return Math.min(Batch.TILE, DoubleVector.SPECIES_PREFERRED.length());
  }
}
