package org.svar4j.internal.models.summary;

import java.util.function.IntConsumer;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.draws.DrawSet;

/** A row of numbers computed from each draw. */
public interface Statistic {

  int cells();

  /** Returns one thread's workspace. */
  Evaluator open(Kernels kernels, DrawSet draws);

  /**
   * Computes the statistic for a block of draws.
   *
   * @param values the dense row that {@code computation} fills for a count of loaded draws; the
   *     caller may then overwrite it
   */
  record Evaluator(DrawBlock block, Batch values, IntConsumer computation) {}
}
