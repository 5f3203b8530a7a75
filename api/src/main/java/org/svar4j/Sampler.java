package org.svar4j;

/**
 * The ways to draw from the posterior. Under joint rejection they differ in speed alone;
 * docs/samplers.md compares them.
 */
public enum Sampler {
  /** Picks one of the others from a short pilot, which depends on the model and the seed alone. */
  AUTO,
  /** Accept-reject with no shortcut: the yardstick for the others. */
  PLAIN,
  /** Accept-reject that negates a shock where only the other sign can pass. */
  REJECTION,
  /**
   * Accept-reject in which any column of the rotation may serve for any shock. Draws are weighted.
   */
  ASSIGNMENT,
  /**
   * Markov chains, which find their own start and need no luck however tight the restrictions.
   * Draws are correlated: see {@link Draws#effectiveDraws} and {@link Draws#rHat}.
   */
  GIBBS
}
