package org.svar4j.internal.kernel;

import java.util.Optional;

/** A provider of kernels, found by {@link java.util.ServiceLoader}. Creating one must be cheap. */
public interface Backend {

  /** Returns the name by which users ask for it. */
  String name();

  /** Returns why it cannot run in this process, if so, with the remedy where there is one. */
  Optional<String> obstacle();

  /** Describes it in a few words. Call only when there is no obstacle. */
  String description();

  /** Returns kernels for one thread. Call only when there is no obstacle. */
  Kernels newKernels();
}
