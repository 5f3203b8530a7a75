package org.svar4j;

/** What a {@link Minnesota} prior can leave to the data. */
public enum Hyperparameter {
  /** &lambda;, set by {@link Minnesota#tightness}. */
  TIGHTNESS,
  /** &alpha;, set by {@link Minnesota#decay}. */
  DECAY,
  /** &mu;, set by {@link Minnesota#sumOfCoefficients}. */
  SUM_OF_COEFFICIENTS,
  /** &delta;, set by {@link Minnesota#coPersistence}. */
  CO_PERSISTENCE,
  /** The &psi; of every variable, set by {@link Minnesota#residualVariance}. */
  RESIDUAL_VARIANCES
}
