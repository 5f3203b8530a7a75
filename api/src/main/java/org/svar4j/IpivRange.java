package org.svar4j;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.svar4j.IdentifiedSet.Interval;
import org.svar4j.internal.models.ipiv.Correlations;
import org.svar4j.internal.models.ipiv.ProjectionIv;

/**
 * The range of each response and variance share over the rotations that are {@linkplain
 * IpivFit#equallyRelevant as relevant} as an estimate: what another start could have given, with
 * the same evidence in its favour. Immutable.
 *
 * <p>It holds the reduced form fixed, so it has no sampling error in it. Its ends are the extremes
 * of the estimate and of a sample of rotations, and so slightly too narrow.
 */
public final class IpivRange {
  /** How many rotations a search tries at most, by default. */
  static final long ROTATIONS = 2_000_000;

  private final long rotations;
  private final long tries;
  private final Ends responses;
  private final Ends shares;

  IpivRange(Draw estimate, Draws others, int horizon) {
    rotations = others.size();
    tries = others.tries();
    responses = new Ends(estimate, others, outputs -> outputs.impulseResponses(horizon));
    shares = new Ends(estimate, others, outputs -> outputs.varianceDecomposition(horizon));
  }

  /** Returns how many equally relevant rotations were found. With none, a range is the estimate. */
  public long rotations() {
    return rotations;
  }

  /** Returns how many uniform rotations were tried. */
  public long tries() {
    return tries;
  }

  /** Returns the range of the response to a shock of one standard deviation. */
  public Interval response(String variable, String shock, int horizon) {
    return responses.at(variable, shock, horizon);
  }

  /** Returns the range of a share of the variance made of the responses 0 to a horizon. */
  public Interval varianceShare(String variable, String shock, int horizon) {
    return shares.at(variable, shock, horizon);
  }

  /** States the estimate's normalisation and zeros, and the bar of relevance. */
  static Restrictions restrictions(IpivFit fit, Correlations correlations, double least) {
    List<String> texts = new ArrayList<>();
    for (int shock = 0; shock < fit.shocks().size(); shock++) {
      for (int variable = shock < ProjectionIv.CORE ? shock : 0; variable <= shock; variable++) {
        texts.add(
            "irf(%s, %s) %s 0"
                .formatted(
                    backquoted(fit.variables().get(variable)),
                    backquoted(fit.shocks().get(shock)),
                    variable == shock ? ">" : "="));
      }
    }
    double[] bar = fit.correlations().toArray();
    return Restrictions.parse(texts)
        .shocks(fit.shocks())
        .and(
            "instruments as relevant as the estimate's",
            draw -> isAsRelevant(correlations.of(draw.impact()), bar, least));
  }

  private static boolean isAsRelevant(double[] correlations, double[] bar, double least) {
    double excess = 0;
    for (int i = 0; i < bar.length; i++) {
      double size = Math.signum(bar[i]) * correlations[i];
      if (!(size >= Math.min(least, Math.abs(bar[i])))) {
        return false;
      }
      excess += size - Math.abs(bar[i]);
    }
    return excess >= 0;
  }

  private static String backquoted(String name) {
    return '`' + name.replace("`", "``") + '`';
  }

  /** The two ends of each cell, which are all that is kept of the rotations. */
  private static final class Ends {
    private final Bands layout;
    private final Interval[] cells;

    Ends(Draw estimate, Draws others, Function<Outputs, Bands> output) {
      layout = output.apply(estimate);
      Bands drawn = others.size() == 0 ? layout : output.apply(others);
      cells =
          new Interval
              [estimate.variables().size() * estimate.shocks().size() * (layout.horizon() + 1)];
      for (String shock : estimate.shocks()) {
        for (String variable : estimate.variables()) {
          for (int h = 0; h <= layout.horizon(); h++) {
            double own = layout.estimate(variable, shock, h);
            cells[layout.cell(variable, shock, h)] =
                new Interval(
                    Math.min(own, drawn.quantile(variable, shock, h, 0)),
                    Math.max(own, drawn.quantile(variable, shock, h, 1)));
          }
        }
      }
    }

    Interval at(String variable, String shock, int horizon) {
      return cells[layout.cell(variable, shock, horizon)];
    }
  }
}
