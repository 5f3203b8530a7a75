package org.svar4j.internal.dsge.solve;

import static org.svar4j.internal.dsge.solve.Recursion.SPAN;
import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Operation;

/**
 * Runs a second-order rule with pruning (Kim, Kim, Schaumburg and Sims 2008): the quadratic terms
 * see only the first-order path of the states, so a stable model cannot explode. They can then be
 * computed for many periods at once, laid out as {@link Recursion} says.
 */
final class Pruned implements Simulator {
  /** As many as the product kernel reads where they lie, without a copy. */
  private static final int MOST_COLUMNS = 4;

  private final Kernels kernels;
  private final int periods;
  private final int columns;

  /** Where each variable lies in a column of {@link #levels}. */
  private final int[] places;

  private final Batch onTerms;
  private final Batch statesOnShocks;
  private final Batch statesOnInputs;
  private final Batch shocksOnCarried;

  // One for each period of a span. The terms are the lagged states and the inputs, which are the
  // shocks and then 1. The rows of the levels begin with the states.
  private final Batch[] shocks;
  private final Batch[] terms;
  private final Batch[] carried;
  private final Batch[] inputs;
  private final Batch[] shockTerms;
  private final Batch[] levels;
  private final Batch[] stateLevels;
  private final Batch[] pushes;

  private final Recursion firstOrder;
  private final QuadraticTerms quadratic;
  private final Recursion whole;

  Pruned(Kernels kernels, Rule rule, int periods) {
    int n = rule.variableCount();
    int k = rule.shockCount();
    var carriers = new Carriers(rule);
    int[] used = termsThatMatter(rule, carriers);
    int c = (int) Arrays.stream(used).filter(carriers::isCarried).count();
    int m = used.length;
    int s = m - k;
    this.kernels = kernels;
    this.periods = periods;
    columns = Math.min(MOST_COLUMNS, (periods - 1) / (SPAN * TILE) + 1);
    terms = series(t -> Batch.of(m + 1, columns, TILE));
    inputs = series(t -> terms[t].lastRows(k + 1));
    shocks = series(t -> Batch.of(k, columns, TILE));
    shockTerms = series(t -> terms[t].rowRange(s, k));
    carried = series(t -> terms[t].rowRange(0, c));
    shocksOnCarried = Batch.shared(carriers.weights(Arrays.copyOf(used, c)));
    levels = series(t -> Batch.of(n, columns, TILE));
    stateLevels = series(t -> levels[t].rowRange(0, s));
    pushes = series(t -> Batch.of(s, columns, TILE));
    for (Batch each : terms) {
      kernels.apply(Operation.COPY, Batch.constant(1), each.row(m), TILE);
    }

    IntStream states = Arrays.stream(used, 0, s).map(a -> rule.states()[a]);
    int[] variables = IntStream.concat(states, IntStream.range(0, n)).distinct().toArray();
    double[][] linear = new double[n][];
    Arrays.setAll(linear, i -> slopes(rule, variables[i], used));
    Batch ofStates = Batch.shared(linear).rowRange(0, s).copy(TILE);
    statesOnShocks = ofStates.colRange(s, k);
    statesOnInputs = ofStates.colRange(s, k + 1);
    places = new int[n];
    for (int i = 0; i < n; i++) {
      linear[i][m] += rule.steadyState()[variables[i]];
      places[variables[i]] = i * levels[0].rowStep();
    }
    onTerms = Batch.shared(linear);

    double[][] transition = ofStates.colRange(0, s).read(0);
    Batch[] lagged = series(t -> terms[t].rowRange(0, s));
    firstOrder = new Recursion(kernels, transition, pushes, lagged);
    Batch[] multiplied = series(t -> terms[t].rowRange(c, m - c));
    quadratic =
        new QuadraticTerms(
            kernels, rule, Arrays.copyOfRange(used, c, m), multiplied, variables, levels);
    whole = new Recursion(kernels, transition, pushes, lagged);
  }

  /** Returns the states on which something depends (carried, rare, others), and every shock. */
  private static int[] termsThatMatter(Rule rule, Carriers carriers) {
    int[] used =
        IntStream.range(0, rule.stateCount() + rule.shockCount())
            .filter(a -> a >= rule.stateCount() || matters(rule, a))
            .toArray();
    IntStream rare = Arrays.stream(used).filter(a -> QuadraticTerms.isRare(rule, a));
    IntStream first = IntStream.concat(Arrays.stream(used).filter(carriers::isCarried), rare);
    return IntStream.concat(first, Arrays.stream(used)).distinct().toArray();
  }

  private static boolean matters(Rule rule, int term) {
    return IntStream.range(0, rule.variableCount())
        .anyMatch(i -> rule.slope(i, term) != 0 || rule.isCurvedIn(i, term));
  }

  /** Returns a variable's coefficients on the terms, and then on 1. */
  private static double[] slopes(Rule rule, int variable, int[] terms) {
    double[] row = new double[terms.length + 1];
    Arrays.setAll(
        row, a -> a < terms.length ? rule.slope(variable, terms[a]) : rule.ghs2()[variable] / 2);
    return row;
  }

  private static Batch[] series(IntFunction<Batch> ofPeriod) {
    return IntStream.range(0, SPAN).mapToObj(ofPeriod).toArray(Batch[]::new);
  }

  @Override
  public void run(double[] allShocks, double[] path) {
    int stretch = columns * TILE * SPAN;
    firstOrder.restart();
    whole.restart();
    for (int first = 0; first < periods; first += stretch) {
      for (int t = 0; t < stretch; t++) {
        readShocks(allShocks, first + t, t / SPAN, shocks[t % SPAN]);
      }
      runStretch();
      for (int t = 0; t < Math.min(stretch, periods - first); t++) {
        writeLevels(levels[t % SPAN], t / SPAN, path, first + t);
      }
    }
  }

  private void readShocks(double[] all, int period, int span, Batch out) {
    for (int j = 0; j < out.rows(); j++) {
      out.set(span % TILE, j, span / TILE, period < periods ? all[period * out.rows() + j] : 0);
    }
  }

  private void runStretch() {
    for (int t = 0; t < SPAN; t++) {
      kernels.multiply(statesOnShocks, shocks[t], pushes[t], TILE);
    }
    firstOrder.run();
    for (int t = 0; t < SPAN; t++) {
      kernels.multiplyAdd(shocksOnCarried, carried[t], shocks[t], shockTerms[t], TILE);
    }
    quadratic.compute();
    for (int t = 0; t < SPAN; t++) {
      kernels.apply(Operation.COPY, shocks[t], shockTerms[t], TILE);
      kernels.multiplyAdd(statesOnInputs, inputs[t], stateLevels[t], pushes[t], TILE);
    }
    whole.run();
    for (int t = 0; t < SPAN; t++) {
      kernels.multiplyAdd(onTerms, terms[t], levels[t], levels[t], TILE);
    }
  }

  private void writeLevels(Batch from, int span, double[] path, int period) {
    double[] data = from.data();
    int start = from.index(span % TILE, 0, span / TILE);
    int row = period * places.length;
    for (int i = 0; i < places.length; i++) {
      path[row + i] = data[start + places[i]];
    }
  }
}
