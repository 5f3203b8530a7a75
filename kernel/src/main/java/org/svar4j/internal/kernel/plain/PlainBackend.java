package org.svar4j.internal.kernel.plain;

import java.util.Optional;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.math.Elementary;

/** Plain Java, which runs everywhere. */
public final class PlainBackend implements Backend {
  /** The name by which users ask for it. */
  public static final String NAME = "scalar";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  @Override
  public String description() {
    return Elementary.FUSED ? "plain Java" : "plain Java, without fused multiply-add";
  }

  @Override
  public Kernels newKernels() {
    return new PlainKernels();
  }
}
