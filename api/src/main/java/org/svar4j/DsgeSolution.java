package org.svar4j;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.solve.Impulses;
import org.svar4j.internal.dsge.solve.Moments;
import org.svar4j.internal.dsge.solve.Paths;
import org.svar4j.internal.dsge.solve.Rule;
import org.svar4j.internal.dsge.solve.Simulator;
import org.svar4j.internal.dsge.solve.Solver;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Kernels;

/**
 * The decision rule of a {@link Dsge}. Immutable. With z the lagged states less their steady state,
 * followed by the shocks in their own units, each variable is
 *
 * <pre>
 *   steady state + ghs2 / 2 + sum of g(a) z(a) + sum of g(a, b) z(a) z(b) / 2
 * </pre>
 *
 * <p>where the last sum is over every a and every b. The names are those of the model's file.
 */
public final class DsgeSolution {
  private static final long MOST_CELLS = 50_000_000;
  private static final int MOST_LAGS = 1_000;

  private final Model model;
  private final Rule rule;
  private final List<String> termNames = new ArrayList<>();
  private final int[] terms;

  /** Preparing a large model's responses takes longer than computing one shock's. */
  private SoftReference<@Nullable Impulses> recent = new SoftReference<>(null);

  /** Keeps the rule, which nothing may change afterwards. */
  DsgeSolution(Model model, Rule rule) {
    this.model = model;
    this.rule = rule;
    int s = rule.stateCount();
    terms =
        IntStream.range(0, s + rule.shockCount())
            .filter(a -> a >= s || model.isWritten(a))
            .toArray();
    for (int a : terms) {
      termNames.add(a < s ? model.stateNames().get(a) : model.shocks().get(a - s));
    }
  }

  /** Returns 1 or 2. */
  public int order() {
    return rule.order();
  }

  /** Returns the declared variables, in order. */
  public List<String> variables() {
    return model.variables().subList(0, model.declaredCount());
  }

  /** Returns the lags that the rule depends on, such as {@code k(-1)} and {@code pi(-3)}. */
  public List<String> states() {
    return List.copyOf(termNames.subList(0, terms.length - rule.shockCount()));
  }

  /** Returns the shocks, in order. */
  public List<String> shocks() {
    return model.shocks();
  }

  /** Returns the parameters, with those that {@code steady_state_model} sets. */
  public Map<String, Double> parameters() {
    return Dsge.named(model.parameters(), rule.parameters());
  }

  /** Returns a variable's deterministic steady state. */
  public double steadyState(String variable) {
    return rule.steadyState()[indexOf(variable)];
  }

  /** Returns Dynare's {@code ghs2}, half of which enters the rule. It is 0 at first order. */
  public double riskCorrection(String variable) {
    return rule.ghs2()[indexOf(variable)];
  }

  /** Returns a variable's derivative with respect to a state or a shock. */
  public double coefficient(String variable, String term) {
    return rule.slope(indexOf(variable), termOf(term));
  }

  /** Returns a second derivative, not halved. It is 0 at first order. */
  public double coefficient(String variable, String term, String other) {
    return rule.curvature(indexOf(variable), termOf(term), termOf(other));
  }

  /**
   * Computes the moduli of the roots of the linearised model, in ascending order. As many are
   * larger than 1 as there are forward-looking variables; those at infinity may be merely huge.
   */
  public double[] roots() {
    return Solver.roots(model, rule);
  }

  /**
   * Returns each variable's response to one standard deviation of a shock, at horizons 0 to {@code
   * horizon}. Correlated shocks are orthogonalised in their order. At second order it is the mean
   * response of the pruned model over all histories, computed exactly.
   */
  public Map<String, double[]> responses(String shock, int horizon) {
    int index = Names.indexOf("shock", shock, shocks());
    if (horizon < 0) {
      throw new InputException("the horizon must not be negative, but is " + horizon);
    }
    requireRoom(horizon + 1L);
    return columns(variables(), response(index, horizon + 1), horizon + 1);
  }

  private synchronized double[] response(int shock, int periods) {
    Impulses impulses = recent.get();
    if (impulses == null || impulses.periods() != periods) {
      recent.clear();
      impulses = new Impulses(kernels(periods), rule, periods);
      recent = new SoftReference<>(impulses);
    }
    return impulses.response(shock);
  }

  /** Draws normal shocks with the model's covariance. A longer run extends a shorter one. */
  public Map<String, double[]> drawShocks(int periods, long seed) {
    requireRoom(periods);
    return columns(shocks(), Paths.shocks(rule, periods, seed), periods);
  }

  /**
   * Returns each variable's path from the deterministic steady state; entry t follows shock t.
   *
   * @param shocks paths of one length, in the shocks' own units; a shock left out is 0
   * @param pruned whether the quadratic terms see only the first-order path of the states
   * @throws InputException if the path explodes, as it may without pruning
   */
  public Map<String, double[]> simulate(Map<String, double[]> shocks, boolean pruned) {
    if (shocks.isEmpty()) {
      throw new InputException(
          rule.shockCount() == 0
              ? "the model has no shocks to simulate"
              : "give the path of at least one shock: " + String.join(", ", shocks()));
    }
    int periods = shocks.values().stream().mapToInt(path -> path.length).max().orElse(0);
    requireRoom(periods);
    int k = rule.shockCount();
    double[] values = new double[periods * k];
    shocks.forEach(
        (name, path) -> {
          int j = Names.indexOf("shock", name, shocks());
          if (path.length != periods || !Arrays.stream(path).allMatch(Double::isFinite)) {
            throw new InputException(
                "the shock " + name + " must have " + periods + " finite values");
          }
          for (int t = 0; t < periods; t++) {
            values[t * k + j] = path[t];
          }
        });
    double[] path = Paths.simulate(kernels(periods), rule, values, periods, pruned);
    for (int c = 0; c < path.length; c++) {
      if (!(Math.abs(path[c]) < 1e100)) {
        throw new InputException(
            "the simulation explodes by period "
                + (c / rule.variableCount() + 1)
                + (pruned || order() == 1 ? "" : "; pruning prevents that"));
      }
    }
    return columns(variables(), path, periods);
  }

  /**
   * Computes unconditional moments in closed form. Means are to the solution's order. The rest are
   * first-order moments, unless a second-order solution is pruned and not filtered.
   *
   * @param hpFilter if not 0, the smoothing parameter of a Hodrick-Prescott filter, which applies
   *     to all but the means
   * @param lags the last lag of the autocorrelations
   */
  public DsgeMoments moments(boolean pruned, double hpFilter, int lags) {
    if (!(hpFilter == 0 || (hpFilter >= 1e-3 && hpFilter <= 1e12))) {
      throw new InputException(
          "the filter's parameter must be 0, or from 0.001 to 1e12, not " + hpFilter);
    }
    if (lags < 0 || lags > MOST_LAGS) {
      throw new InputException("the lags must be from 0 to " + MOST_LAGS + ", not " + lags);
    }
    return new DsgeMoments(variables(), shocks(), Moments.of(rule, pruned, hpFilter, lags));
  }

  private Kernels kernels(int periods) {
    return Backends.choose(Backends.AUTO, Simulator.work(rule, periods)).backend().newKernels();
  }

  private int indexOf(String variable) {
    return find("variable", variable, variables());
  }

  private int termOf(String term) {
    return terms[find("state or shock", term, termNames)];
  }

  /** A model's names are ASCII, so the plain search almost always settles it. */
  static int find(String kind, String name, List<String> known) {
    int index = known.indexOf(name);
    return index >= 0 ? index : Names.indexOf(kind, name, known);
  }

  private void requireRoom(long periods) {
    long most = MOST_CELLS / (rule.variableCount() + rule.shockCount());
    if (periods < 1 || periods > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "a path of this model may have 1 to %,d periods, not %,d",
              most,
              periods));
    }
  }

  private static Map<String, double[]> columns(List<String> names, double[] rows, int periods) {
    int width = rows.length / periods;
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : names) {
      int i = columns.size();
      columns.put(
          name, IntStream.range(0, periods).mapToDouble(t -> rows[t * width + i]).toArray());
    }
    return Collections.unmodifiableMap(columns);
  }
}
