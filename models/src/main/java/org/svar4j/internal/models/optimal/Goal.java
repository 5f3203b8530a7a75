package org.svar4j.internal.models.optimal;

import org.svar4j.internal.kernel.Kernels;

/** What one or more shocks maximise. Immutable, and shared by all threads. */
public abstract class Goal {
  /**
   * Where a goal's shocks lie among all shocks.
   *
   * @param own the goal's first shock
   * @param first the first shock that is sought together with it; earlier ones are fixed
   * @param end one past the last such shock
   */
  record Place(int own, int first, int end) {}

  Goal() {}

  /** Returns how many shocks it defines. */
  public int shocks() {
    return 1;
  }

  /** Says whether its terrain has a {@link Terrain#summit}. */
  boolean hasClosedForm() {
    return false;
  }

  /** Guesses the multiply-adds for one reduced form, with so many evaluations. */
  abstract double work(int evaluations);

  abstract Terrain open(Kernels kernels, Tile tile, Place place);
}
