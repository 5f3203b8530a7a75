package org.svar4j.internal.dsge.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.svar4j.internal.dsge.file.ModelReader;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Kernels;

/** A model solved to second order, with its rule looked up by name. */
public record Solved(Model model, Rule rule) {
  public static Model example(String name) {
    return ModelReader.read(Path.of("../examples/models", name + ".mod"));
  }

  public static Solved of(String text) {
    return of(ModelReader.parse(text));
  }

  public static Solved of(Model model) {
    var solver = new Solver(model);
    Status status = solver.solve(model.calibration(), 2);
    assertThat(status).as(solver.explain()).isEqualTo(Status.SOLVED);
    return new Solved(model, solver.rule());
  }

  static Kernels plainKernels() {
    return Backends.named("scalar").orElseThrow().newKernels();
  }

  double[] simulate(double[] shocks, int periods, boolean pruned) {
    return Paths.simulate(plainKernels(), rule, shocks, periods, pruned);
  }

  public List<String> terms() {
    List<String> terms = new ArrayList<>(model.stateNames());
    terms.addAll(model.shocks());
    return terms;
  }

  /** Takes a term, two joined by a star, {@code steady_state} or {@code ghs2}. */
  public double get(String variable, String term) {
    int i = model.variables().indexOf(variable);
    String[] parts = term.split("\\*");
    int a = terms().indexOf(parts[0]);
    if (a < 0) {
      assertThat(term).isIn("steady_state", "ghs2");
      return term.equals("ghs2") ? rule.ghs2()[i] : rule.steadyState()[i];
    }
    return parts.length == 1 ? rule.slope(i, a) : rule.curvature(i, a, terms().indexOf(parts[1]));
  }
}
