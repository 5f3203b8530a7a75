package org.svar4j.internal.models.ipiv;

import static org.svar4j.internal.models.ipiv.Outside.Z1;
import static org.svar4j.internal.models.ipiv.Outside.Z2;

import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.hipparchus.util.MathArrays;
import org.svar4j.internal.models.reducedform.FixedReducedForm;
import org.svar4j.internal.models.reducedform.LeastSquares;

/**
 * The estimate of section 3.2, in closed form. The paper iterates, but the instruments of any B's
 * shocks give that B back, so the first pass decides and is the only one made.
 *
 * <p>Variables after the third are ordered recursively behind the first three shocks (section 6.5),
 * so B is the Cholesky factor with its first three columns rotated.
 */
public final class ProjectionIv {
  public static final int M = 0;
  public static final int Y = 1;
  public static final int F = 2;

  /** How many shocks the instruments identify. */
  public static final int CORE = 3;

  /** A smaller correlation is rounding. */
  private static final double ORTHOGONAL = 1e-8;

  private final LeastSquares fit;
  private final int divisor;
  private final FixedReducedForm reducedForm;
  private final Outside outside;
  private final DMatrixRMaj start;
  private final DMatrixRMaj firstInstruments;
  private final DMatrixRMaj impact;
  private final DMatrixRMaj shocks;
  private final DMatrixRMaj instruments;
  private final Correlations correlations;

  /**
   * Estimates B.
   *
   * @param divisor of the residual cross-product
   * @param start a row for each residual, with the series that stand for M and Y
   * @throws DegenerateException if there is no answer
   */
  public ProjectionIv(LeastSquares fit, int divisor, Outside outside, double[][] start) {
    this.fit = fit;
    this.divisor = divisor;
    this.outside = outside;
    this.start = new DMatrixRMaj(start);
    reducedForm = fit.pointEstimate(divisor);
    DMatrixRMaj factor = new DMatrixRMaj(reducedForm.factor().read(0));
    DMatrixRMaj inverse = factor.copy();
    TriangularSolver_DDRM.invertLower(inverse.data, inverse.numCols);
    DMatrixRMaj whitened =
        CommonOps_DDRM.multTransB(new DMatrixRMaj(fit.residuals()), inverse, null);
    DMatrixRMaj core = CommonOps_DDRM.extract(whitened, 0, whitened.numRows, 0, CORE);

    firstInstruments = outside.instruments(this.start);
    DMatrixRMaj rotation = rotation(core, factor);
    impact = CommonOps_DDRM.mult(factor, rotation, null);
    shocks = CommonOps_DDRM.mult(whitened, rotation, null);
    instruments = outside.instruments(shocks);
    correlations = new Correlations(outside, core, inverse.get2DData());
  }

  public FixedReducedForm reducedForm() {
    return reducedForm;
  }

  /** Returns B, with a row for each variable and a positive diagonal. */
  public double[][] impact() {
    return impact.get2DData();
  }

  /** Returns a row for each date. */
  public double[][] shocks() {
    return shocks.get2DData();
  }

  /** Returns the Z1 and Z2 that the starting series leave, and NaN on unused dates. */
  public double[][] firstInstruments() {
    return outside.withGaps(firstInstruments);
  }

  /** Returns the Z1 and Z2 that the estimated shocks leave, and NaN on unused dates. */
  public double[][] instruments() {
    return outside.withGaps(instruments);
  }

  public Correlations correlations() {
    return correlations;
  }

  /**
   * Estimates the sampling covariance, by Newey and West's method.
   *
   * @param givenShocks whether the projections take the estimated shocks as data, as the paper's
   *     do, rather than the starting series
   */
  public Moments moments(int lags, boolean givenShocks) {
    return new Moments(
        new Influence(fit, divisor, impact, shocks, outside, givenShocks ? shocks : start), lags);
  }

  /** Returns the statistic of {@link RecursiveOrder}, with so many Newey-West lags. */
  public OptionalDouble robustStatistic(int[] order, int lags) {
    return new RecursiveOrder(fit, outside, start, order).statistic(lags);
  }

  /**
   * With c the covariances of an instrument and the whitened residuals, F points along c2, M along
   * what that leaves of c1, and Y is orthogonal to both (appendix, lemma 2).
   */
  private DMatrixRMaj rotation(DMatrixRMaj core, DMatrixRMaj factor) {
    double[][] q = new double[CORE][];
    q[F] = unit(cosines(core, Z2), Z2);
    double[] c1 = cosines(core, Z1);
    double along = MathArrays.linearCombination(q[F], c1);
    q[M] = unit(MathArrays.ebeSubtract(c1, MathArrays.scale(along, q[F])), Z1);
    q[Y] = new double[CORE];
    for (int i = 0; i < CORE; i++) {
      int j = (i + 1) % CORE;
      int k = (i + 2) % CORE;
      q[Y][i] = q[F][j] * q[M][k] - q[F][k] * q[M][j];
    }
    DMatrixRMaj rotation = CommonOps_DDRM.identity(factor.numCols);
    for (int shock = 0; shock < CORE; shock++) {
      double own = 0;
      for (int i = 0; i <= shock; i++) {
        own += factor.get(shock, i) * q[shock][i];
      }
      for (int i = 0; i < CORE; i++) {
        rotation.set(i, shock, own < 0 ? -q[shock][i] : q[shock][i]);
      }
    }
    return rotation;
  }

  private double[] cosines(DMatrixRMaj core, int which) {
    DMatrixRMaj z = CommonOps_DDRM.extractColumn(firstInstruments, which, null);
    NormOps_DDRM.normalizeF(z);
    return MathArrays.scale(1 / Math.sqrt(divisor), CommonOps_DDRM.multTransA(core, z, null).data);
  }

  private static double[] unit(double[] direction, int instrument) {
    double length = MathArrays.safeNorm(direction);
    if (!(length > ORTHOGONAL)) {
      throw new DegenerateException(DegenerateException.Fault.IRRELEVANT, instrument);
    }
    return MathArrays.scale(1 / length, direction);
  }
}
