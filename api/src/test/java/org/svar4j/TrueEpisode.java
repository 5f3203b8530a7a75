package org.svar4j;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;

/**
 * What the episode shock of a {@link PricedEconomy} estimates: the shock that best matches the
 * episode of that very sample under the true parameters.
 */
final class TrueEpisode {
  private static final int FIRST_ROW = 160;
  private static final int QUARTERS = 8;
  private static final SimpleMatrix LAG = new SimpleMatrix(PricedEconomy.LAG);
  private static final SimpleMatrix IMPACT = new SimpleMatrix(PricedEconomy.IMPACTS).transpose();

  private TrueEpisode() {}

  static Objective objective() {
    return Objective.episode("episode", "y", "1990Q1..1991Q4", 0);
  }

  /** Searches the sphere at random, first everywhere and then ever nearer to the best point. */
  static double[] impact(TimeSeries data) {
    SimpleMatrix[] forms = forms(new SimpleMatrix(PricedEconomy.rows(data)));
    Random random = new Random(1);
    SimpleMatrix best = new SimpleMatrix(3, 1);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 3_000; i++) {
      double reach = i < 2_000 ? 1e3 : 0.2 * Math.pow(0.993, i - 2_000);
      SimpleMatrix q = best.plus(reach, new SimpleMatrix(Fixtures.normal(random, 3, 1)));
      q = q.divide(q.normF());
      double distance = 0;
      for (SimpleMatrix form : forms) {
        distance += Math.pow(form.trace() - q.dot(form.mult(q)), 2);
      }
      if (distance < least) {
        least = distance;
        best = q;
      }
    }
    SimpleMatrix impact = IMPACT.mult(best);
    return impact.scale(-Math.signum(impact.get(0))).getDDRM().data;
  }

  /** On each date y is the trace of a matrix F, and its path under the shock q alone is q'Fq. */
  private static SimpleMatrix[] forms(SimpleMatrix rows) {
    SimpleMatrix shocks =
        IMPACT.solve(
            rows.rows(1, rows.getNumRows())
                .transpose()
                .minus(LAG.mult(rows.rows(0, rows.getNumRows() - 1).transpose())));
    SimpleMatrix[] forms = new SimpleMatrix[QUARTERS];
    for (int i = 0; i < QUARTERS; i++) {
      forms[i] = new SimpleMatrix(3, 3);
      SimpleMatrix response = IMPACT;
      for (int t = FIRST_ROW + i; t > 0; t--) {
        forms[i] = forms[i].plus(shocks.getColumn(t - 1).mult(response.getRow(0)));
        response = LAG.mult(response);
      }
    }
    return forms;
  }
}
