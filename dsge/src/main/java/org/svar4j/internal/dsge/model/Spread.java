package org.svar4j.internal.dsge.model;

/**
 * A covariance held as standard deviations and correlations, so that either can change alone.
 * Mutable.
 */
public final class Spread {
  private final double[] deviations;
  private final double[] correlations;

  /** Tells a standard deviation that was set to 0 from one that was never set. */
  private final boolean[] stated;

  /** The covariances that were given as such, and 0 elsewhere. */
  private final double[] held;

  /** Uncorrelated terms of no variance. */
  public Spread(int size) {
    deviations = new double[size];
    correlations = new double[size * size];
    stated = new boolean[size];
    held = new double[size * size];
    for (int i = 0; i < size; i++) {
      correlations[i * size + i] = 1;
    }
  }

  /** Whether a standard deviation has no finite square, which {@link #factor} would take for 0. */
  public static boolean overflows(double deviation) {
    return Double.isInfinite(deviation * deviation);
  }

  public int size() {
    return deviations.length;
  }

  public double deviation(int i) {
    return deviations[i];
  }

  /** Whether a standard deviation has been set, even if to 0. */
  public boolean isStated(int i) {
    return stated[i];
  }

  public void setDeviation(int i, double value) {
    deviations[i] = value;
    stated[i] = true;
    for (int j = 0; j < size(); j++) {
      if (held[i * size() + j] != 0) {
        setCovariance(i, j, held[i * size() + j]);
      }
    }
  }

  public double correlation(int i, int j) {
    return correlations[i * size() + j];
  }

  public void setCorrelation(int i, int j, double value) {
    setPair(correlations, i, j, value);
    setPair(held, i, j, 0);
  }

  /** Sets a covariance that stays when a standard deviation changes, as it does in Dynare. */
  void setCovariance(int i, int j, double value) {
    setPair(correlations, i, j, value == 0 ? 0 : value / (deviations[i] * deviations[j]));
    setPair(held, i, j, value);
  }

  private void setPair(double[] matrix, int i, int j, double value) {
    matrix[i * size() + j] = value;
    matrix[j * size() + i] = value;
  }

  public double covariance(int i, int j) {
    return deviations[i] * deviations[j] * correlation(i, j);
  }

  /**
   * Writes the lower-triangular factor of the covariance, row by row. A term that has no variance
   * of its own gets a column of zeros.
   *
   * @return false if the covariance is not positive semidefinite
   */
  public boolean factor(double[] lower) {
    int n = size();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double rest = j > i ? 0 : covariance(i, j);
        for (int k = 0; k < j && j <= i; k++) {
          rest -= lower[i * n + k] * lower[j * n + k];
        }
        double scale = Math.abs(deviations[i] * deviations[j]);
        if (j == i && rest > 1e-14 * scale) {
          lower[i * n + j] = Math.sqrt(rest);
        } else if (j < i && lower[j * n + j] > 0) {
          lower[i * n + j] = rest / lower[j * n + j];
        } else if (Math.abs(rest) <= (j == i ? 1e-12 : 1e-6) * scale) {
          lower[i * n + j] = 0;
        } else {
          return false;
        }
      }
    }
    return true;
  }

  void copyFrom(Spread other) {
    System.arraycopy(other.deviations, 0, deviations, 0, deviations.length);
    System.arraycopy(other.correlations, 0, correlations, 0, correlations.length);
    System.arraycopy(other.stated, 0, stated, 0, stated.length);
    System.arraycopy(other.held, 0, held, 0, held.length);
  }
}
