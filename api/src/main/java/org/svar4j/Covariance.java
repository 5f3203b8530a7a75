package org.svar4j;

/** The divisor of the least-squares residual covariance. */
public enum Covariance {
  /** T - k, the observations less the regressors of an equation. */
  DOF,
  /** T, as in maximum likelihood. */
  ML
}
