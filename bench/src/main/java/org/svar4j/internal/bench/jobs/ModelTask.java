package org.svar4j.internal.bench.jobs;

import org.svar4j.internal.bench.BenchException;
import org.svar4j.internal.bench.Project;
import org.svar4j.internal.bench.measure.Machine;
import org.svar4j.internal.dsge.file.ModelReader;
import org.svar4j.internal.dsge.model.Calibration;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.solve.Paths;
import org.svar4j.internal.dsge.solve.Rule;
import org.svar4j.internal.dsge.solve.Simulator;
import org.svar4j.internal.dsge.solve.Solver;
import org.svar4j.internal.dsge.solve.Status;
import org.svar4j.internal.kernel.Kernels;

/** What a sampler does at each step with the 39-variable DSGE model. */
public enum ModelTask {
  FIRST_ORDER,
  SECOND_ORDER,
  PRUNED_SIMULATION;

  private static final int QUARTERS = 235;

  /** Ours, and a slower way through the same model by which the gate judges it. */
  public record Prepared(Runnable ours, Runnable yardstick) {}

  /** Reads the model and makes the workspaces. */
  public Prepared prepare() {
    Model model = ModelReader.read(Project.file("examples/models/financial-frictions.mod"));
    Calibration values = model.calibration();
    var solver = new Solver(model);
    Runnable solve =
        () -> {
          if (solver.solve(values, this == FIRST_ORDER ? 1 : 2) != Status.SOLVED) {
            throw new BenchException(solver.explain());
          }
        };
    solve.run();
    Rule rule = solver.rule().copy();
    if (this != PRUNED_SIMULATION) {
      return new Prepared(solve, () -> Solver.roots(model, rule));
    }
    Kernels kernels = Machine.kernels(Machine.VECTOR);
    Simulator pruned = Simulator.of(kernels, rule, QUARTERS, true);
    Simulator unpruned = Simulator.of(kernels, rule, QUARTERS, false);
    double[] shocks = Paths.shocks(rule, QUARTERS, 1);
    double[] path = new double[QUARTERS * rule.variableCount()];
    return new Prepared(() -> pruned.run(shocks, path), () -> unpruned.run(shocks, path));
  }

  /** Each {@link StrictMath#pow} in the model's equations makes three small arrays. */
  public double mostBytes() {
    return this == PRUNED_SIMULATION ? 0 : 8_192;
  }
}
