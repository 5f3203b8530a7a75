package org.svar4j.internal.kernel.vector;

import org.svar4j.internal.kernel.Batch;

/**
 * Vector code that must be compiled on its own.
 *
 * <p>When several vector loops are inlined into one caller, C2 runs out of inlining budget and
 * turns vectors into heap objects, which is many times slower. C2 does not inline a call site that
 * has seen many classes, so every stage is started by the one call in {@link #launch}. For the same
 * reason no method of this package takes or returns a vector. A stage ignores the arguments that it
 * does not need, and keeps further ones in fields.
 */
abstract class Stage {
  /** This stage, in a field whose class the compiler cannot deduce. */
  private final Stage self = this;

  abstract void run(Batch a, Batch b, Batch out, int count);

  final void launch(Batch a, Batch b, Batch out, int count) {
    self.run(a, b, out, count);
  }
}
