package org.svar4j.internal.bench.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.svar4j.Prior;
import org.svar4j.Restrictions;
import org.svar4j.Sampling;
import org.svar4j.TimeSeries;
import org.svar4j.Var;

/**
 * Data from a stable VAR, with restrictions on impact that its true impact matrix meets. The
 * restricted variables are chosen at random, so many of the signs are of elements near zero.
 */
public final class SimulatedModel {
  private static final int ROWS = 500;
  private static final int BURN_IN = 200;

  /** The sum of these two is below 1, which bounds every root. */
  private static final double OWN_LAG = 0.5;

  private static final double OTHER_LAGS = 0.45;

  /** The size of a model. Signs and rankings are dealt out to the shocks in turn. */
  public record Size(int variables, int lags, int shocks, int signs, int rankings) {}

  private final Size size;
  private final Random random = new Random(2005);
  private final DMatrixRMaj impact;
  private final double[][] rows;
  private final List<String> restrictions = new ArrayList<>();

  public SimulatedModel(Size size) {
    this.size = size;
    impact = RandomMatrices_DDRM.rectangleGaussian(size.variables, size.variables, 0, 1, random);
    rows = simulate(lagCoefficients());
    for (int shock = 0; shock < size.shocks; shock++) {
      restrict(shock);
    }
  }

  public TimeSeries data() {
    return TimeSeries.of(variables(), rows);
  }

  public List<String> restrictions() {
    return List.copyOf(restrictions);
  }

  public Sampling sampling() {
    return Var.of(data())
        .lags(size.lags)
        .posterior(Prior.flat())
        .identify(Restrictions.parse(restrictions));
  }

  /** Writes NAME.csv and NAME.toml, and returns the path of the spec. */
  public Path write(Path folder, String name) throws IOException {
    List<String> lines = new ArrayList<>(List.of(String.join(",", variables())));
    for (double[] row : rows) {
      lines.add(Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }
    Files.createDirectories(folder);
    Files.write(folder.resolve(name + ".csv"), lines);
    String spec =
        """
        # Simulated data whose true impact matrix meets these restrictions.
        [data]
        file = "%s.csv"

        [model]
        lags = %s

        [identification]
        restrictions = [
        %s]

        [inference]
        horizon = 20

        [output]
        tables = ["irf"]
        """
            .formatted(
                name,
                size.lags,
                restrictions.stream()
                    .map(text -> "  \"" + text + "\",\n")
                    .collect(Collectors.joining()));
    return Files.writeString(folder.resolve(name + ".toml"), spec);
  }

  /** Returns the true response on impact. Variable y1 and shock s1 are number 0. */
  double impact(int variable, int shock) {
    return impact.get(variable, shock);
  }

  private List<String> variables() {
    return IntStream.rangeClosed(1, size.variables).mapToObj(i -> "y" + i).toList();
  }

  /** Returns a row for each equation, with the newest lag first. */
  private double[][] lagCoefficients() {
    double[][] coefficients = new double[size.variables][];
    for (int i = 0; i < size.variables; i++) {
      double[] row = random.doubles((long) size.variables * size.lags, -1, 1).toArray();
      double scale = OTHER_LAGS / Arrays.stream(row).map(Math::abs).sum();
      coefficients[i] = Arrays.stream(row).map(value -> value * scale).toArray();
      coefficients[i][i] += OWN_LAG;
    }
    return coefficients;
  }

  private double[][] simulate(double[][] coefficients) {
    int n = size.variables;
    double[][] y = new double[BURN_IN + ROWS][n];
    for (int t = size.lags; t < y.length; t++) {
      double[] shocks = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          y[t][i] += impact.get(i, j) * shocks[j];
          for (int lag = 0; lag < size.lags; lag++) {
            y[t][i] += coefficients[i][lag * n + j] * y[t - 1 - lag][j];
          }
        }
      }
    }
    return Arrays.copyOfRange(y, BURN_IN, y.length);
  }

  /** No variable is used twice for a shock, so no restriction follows from the others. */
  private void restrict(int shock) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size.variables).boxed().toList());
    Collections.shuffle(order, random);
    Iterator<Integer> unused = order.iterator();
    for (int dealt = shock; dealt < size.signs + size.rankings; dealt += size.shocks) {
      int variable = unused.next();
      if (dealt < size.signs) {
        restrictions.add(
            response(variable, shock) + (impact(variable, shock) > 0 ? " > 0" : " < 0"));
      } else {
        int other = unused.next();
        String relation = impact(variable, shock) > impact(other, shock) ? " > " : " < ";
        restrictions.add(response(variable, shock) + relation + response(other, shock));
      }
    }
  }

  private static String response(int variable, int shock) {
    return "irf(y" + (variable + 1) + ", s" + (shock + 1) + ")";
  }
}
