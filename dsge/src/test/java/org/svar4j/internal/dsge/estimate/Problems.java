package org.svar4j.internal.dsge.estimate;

import java.util.List;
import java.util.Random;
import org.svar4j.internal.dsge.file.ModelReader;
import org.svar4j.internal.dsge.filter.Sample;
import org.svar4j.internal.dsge.model.Calibration;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.solve.Simulator;
import org.svar4j.internal.dsge.solve.Solver;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.parallel.Engine;

/** Small posteriors on simulated data. */
final class Problems {
  /** Curved in states and shocks, with a risk correction and correlated shocks. */
  static final String CURVED =
      """
      var x z y q;
      varexo u v;
      parameters rho bend;
      rho = 0.7;
      bend = 0.15;
      model;
        x = rho*x(-1) + bend*z(-1)^2 + u;
        z = 0.5*z(-1) - 0.2*x(-1) + bend*x(-1)*v + v;
        y = 1 + x + bend*x*z;
        q = z + exp(0.4*x(+1));
      end;
      steady_state_model; x = 0; z = 0; y = 1; q = 1; end;
      shocks;
        var u; stderr 0.8;
        var v; stderr 0.6;
        corr u, v = 0.3;
        var y; stderr 0.3;
        var q; stderr 0.4;
      end;
      varobs y q;
      """;

  private Problems() {}

  static Kernels kernels() {
    return Backends.named("scalar").orElseThrow().newKernels();
  }

  static Engine engine() {
    return new Engine(Backends.named("scalar").orElseThrow(), 1, meter -> {});
  }

  /** Simulates a model's data, of which every seventh value is missing. */
  static Problem simulated(String text, int order, int periods, boolean centred) {
    Model model = ModelReader.parse(text);
    Calibration calibration = model.calibration();
    var solver = new Solver(model);
    solver.solve(calibration, order);
    var random = new Random(3);
    int n = model.variables().size();
    double[] shocks = new double[periods * model.shocks().size()];
    for (int i = 0; i < shocks.length; i++) {
      shocks[i] = normal(random) * calibration.shocks().deviation(i % model.shocks().size());
    }
    double[] path = new double[periods * n];
    Simulator.of(kernels(), solver.rule(), periods, true).run(shocks, path);
    int[] observed = model.observed();
    double[][] rows = new double[periods][observed.length];
    for (int t = 0, count = 1; t < periods; t++) {
      for (int i = 0; i < observed.length; i++) {
        double value =
            path[t * n + observed[i]] + calibration.errors().deviation(i) * normal(random);
        rows[t][i] = count++ % 7 == 0 ? Double.NaN : value;
      }
    }
    List<Unknown> unknowns =
        model.estimated().stream().map(line -> Unknown.of(line, calibration.get(line))).toList();
    return new Problem(model, calibration, unknowns, new Sample(rows), order, centred);
  }

  /** The same on every JDK, which {@link Random#nextGaussian} is not. */
  static double normal(Random random) {
    return Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
        * StrictMath.cos(2 * Math.PI * random.nextDouble());
  }
}
