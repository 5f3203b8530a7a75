package org.svar4j.internal.models.heteroskedastic;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.math.Elementary;

/**
 * Finds pairs of shocks that the data do not tell apart. Two shocks whose variances move in
 * proportion can be rotated into each other at no cost, unless their tails are fat. So it asks
 * whether the ratio of their variances changes, and how far the draws do rotate them.
 */
final class Separation {
  static final int MOST_TILES = 512;

  private static final double LEVEL = 0.95;

  /**
   * The root mean square, in degrees, of an angle that is uniform once the shocks are matched is
   * 26.
   */
  private static final double WIDE_ANGLE = 18;

  private static final int MOST_NAMED = 6;

  private final Equations model;
  private final double[][] dual;
  private final List<double[][]> squares = new ArrayList<>();
  private final List<double[][]> variances = new ArrayList<>();

  private Separation(Equations model, double[][] reference, List<Batch> states) {
    this.model = model;
    DMatrixRMaj inverse = new DMatrixRMaj(reference);
    CommonOps_DDRM.invert(inverse);
    dual = CommonOps_DDRM.transpose(inverse, null).get2DData();
    Matching matching = new Matching(model, reference);
    State state = model.newState();
    for (Batch saved : states) {
      matching.apply(state.load(saved));
      for (int lane = 0; lane < TILE; lane++) {
        squares.add(matching.matched().square().read(lane));
        variances.add(matching.matched().variances().read(lane));
      }
    }
  }

  static List<String> warnings(
      Equations model, double[][] reference, List<Batch> states, List<String> names) {
    if (model.regimes() == 1 && model.tails().isNormal()) {
      // That nothing is identified was known, and said, before any draw.
      return List.of();
    }
    Separation draws = new Separation(model, reference, states);
    List<String> mixed = new ArrayList<>();
    List<String> byTails = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (int j = i + 1; j < names.size(); j++) {
        String pair = names.get(i) + " from " + names.get(j);
        boolean alike = draws.isProportional(i, j);
        if (draws.angle(i, j) > WIDE_ANGLE || (alike && model.tails().isNormal())) {
          mixed.add(pair);
        } else if (alike && model.regimes() > 1) {
          byTails.add(pair);
        }
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!mixed.isEmpty()) {
      warnings.add(
          (model.regimes() == 1
                  ? "with no breaks, the tails are too thin"
                  : "the regimes are too alike")
              + " to tell shock "
              + list(mixed)
              + ": the draws mix them, so do not interpret them one by one");
    }
    if (!byTails.isEmpty()) {
      warnings.add(
          "the regimes are too alike to tell shock "
              + list(byTails)
              + ": what separates them is the assumption that the shocks"
              + " are independent and Student-t");
    }
    return warnings;
  }

  private static String list(List<String> pairs) {
    String first = String.join(", or ", pairs.subList(0, Math.min(MOST_NAMED, pairs.size())));
    return pairs.size() > MOST_NAMED
        ? first + ", and " + (pairs.size() - MOST_NAMED) + " more pairs"
        : first;
  }

  /**
   * Says whether no change in the log ratio of two shocks' variances lies inside the normal
   * ellipsoid of its draws.
   */
  private boolean isProportional(int i, int j) {
    int changes = model.regimes() - 1;
    if (changes == 0) {
      return true;
    }
    if (variances.size() < 4 * changes) {
      return false;
    }
    DMatrixRMaj mean = new DMatrixRMaj(changes, 1);
    DMatrixRMaj covariance = new DMatrixRMaj(changes, changes);
    DMatrixRMaj change = new DMatrixRMaj(changes, 1);
    double weight = 1.0 / variances.size();
    for (double[][] draw : variances) {
      Arrays.setAll(
          change.data,
          m -> Elementary.log(draw[i][m + 1] / draw[j][m + 1] * draw[j][0] / draw[i][0]));
      CommonOps_DDRM.addEquals(mean, weight, change);
      CommonOps_DDRM.multAddTransB(weight, change, change, covariance);
    }
    CommonOps_DDRM.multAddTransB(-1, mean, mean, covariance);
    return CommonOps_DDRM.solve(covariance, mean, change)
        && CommonOps_DDRM.dot(mean, change)
            < ChiSquaredDistribution.of(changes).inverseCumulativeProbability(LEVEL);
  }

  /**
   * Returns the root mean square, in degrees, of the angle by which draws rotate two shocks of the
   * reference into each other.
   */
  private double angle(int i, int j) {
    double sum = 0;
    for (double[][] square : squares) {
      double sine = loading(square[i], j) - loading(square[j], i);
      double angle = StrictMath.atan2(sine, loading(square[i], i) + loading(square[j], j));
      sum += angle * angle;
    }
    return Math.toDegrees(Math.sqrt(sum / squares.size()));
  }

  /** Returns the weight of a shock of the reference in a line. */
  private double loading(double[] line, int shock) {
    double sum = 0;
    for (int j = 0; j < line.length; j++) {
      sum += line[j] * dual[shock][j];
    }
    return sum;
  }
}
