package org.svar4j.internal.kernel;

import org.svar4j.internal.kernel.math.Variates;

/** The shapes of a row of gamma variates, with the constants that their sampler needs. */
public final class GammaShapes {
  private final double[] shapes;
  private final Batch constants;

  /** Takes positive, finite shapes. */
  public GammaShapes(double... shapes) {
    this.shapes = shapes.clone();
    double[][] rows = new double[2][shapes.length];
    for (int i = 0; i < shapes.length; i++) {
      rows[0][i] = shapes[i] < 1 ? Double.NaN : Variates.gammaOffset(shapes[i]);
      rows[1][i] = Variates.gammaSlope(rows[0][i]);
    }
    constants = Batch.shared(rows);
  }

  public double shape(int column) {
    return shapes[column];
  }

  /** Returns Marsaglia and Tsang's d above their c; NaN for shapes below 1, which need a boost. */
  public Batch constants() {
    return constants;
  }
}
