package org.svar4j.internal.models.draws;

/**
 * How many tries a run may make: a fixed allowance, and more for each draw found. Draws are charged
 * in order, so what a spent budget leaves does not depend on the threads.
 */
public record Budget(long allowance, long forEachDraw) {
  /** Gives up soon on restrictions that are never met, yet lets a slow run finish. */
  public static final Budget DEFAULT = new Budget(10_000_000, 100_000);

  /** Returns how many tries may have been made by the time that this draw is found. */
  public long upTo(long draw) {
    return allowance + forEachDraw * draw;
  }
}
