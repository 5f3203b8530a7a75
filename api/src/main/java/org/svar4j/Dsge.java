package org.svar4j;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.dsge.file.ModelReader;
import org.svar4j.internal.dsge.model.Calibration;
import org.svar4j.internal.dsge.model.Estimated;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.model.ModelException;
import org.svar4j.internal.dsge.solve.Solver;
import org.svar4j.internal.dsge.solve.Status;

/**
 * A DSGE model, read from a file in Dynare's language, with values for its parameters. Immutable.
 * Derivatives are prepared once and shared by every copy, so solving again at other values is
 * quick.
 *
 * <pre>{@code
 * var model = Dsge.read(Path.of("growth.mod"));
 * double slope = model.withParameter("alpha", 0.3).solve(2).coefficient("c", "k(-1)");
 * }</pre>
 */
public final class Dsge {
  private final Model model;
  private final Calibration calibration;

  /** What the user put in place of the file's assignments, and NaN for none. */
  private final double[] given;

  /** What was estimated by the fit that the values come from; null if they come from none. */
  private final @Nullable List<String> fitted;

  private Dsge(
      Model model, Calibration calibration, double[] given, @Nullable List<String> fitted) {
    this.model = model;
    this.calibration = calibration;
    this.given = given;
    this.fitted = fitted;
  }

  /**
   * Reads a {@code .mod} file.
   *
   * @throws InputException with the line, if the file is wrong or needs what is not supported
   */
  public static Dsge read(Path file) {
    return read(file, Map.of());
  }

  /**
   * Reads a file with macro variables already defined.
   *
   * @param macros the expression for each, as it would follow {@code @#define name =}
   */
  public static Dsge read(Path file, Map<String, String> macros) {
    return checked(() -> of(ModelReader.read(file, macros)));
  }

  /** Reads the text of a model, which may not include other files. */
  public static Dsge parse(String text) {
    return checked(() -> of(ModelReader.parse(text)));
  }

  private static Dsge of(Model model) {
    double[] none = new double[model.parameters().size()];
    Arrays.fill(none, Double.NaN);
    return new Dsge(model, model.calibration(), none, null);
  }

  /** Returns the declared variables, in order. */
  public List<String> variables() {
    return model.variables().subList(0, model.declaredCount());
  }

  /** Returns the shocks, in order. */
  public List<String> shocks() {
    return model.shocks();
  }

  /** Returns a shock's standard deviation, which is 0 if the file gives it no variance. */
  public double standardDeviation(String shock) {
    return calibration.shocks().deviation(Names.indexOf("shock", shock, shocks()));
  }

  /** Returns the variables of {@code varobs}. */
  public List<String> observed() {
    return Arrays.stream(model.observed()).mapToObj(model.variables()::get).toList();
  }

  /**
   * Returns the parameters in order, with NaN for one that has no value. Those that {@code
   * steady_state_model} sets are in {@link DsgeSolution#parameters}.
   */
  public Map<String, Double> parameters() {
    return named(model.parameters(), calibration.parameters());
  }

  /** Returns the options of the file's first {@code stoch_simul}, or Dynare's defaults. */
  public DsgeOptions options() {
    return new DsgeOptions(model.options());
  }

  /** Returns the files that the model's macros included, each once, in the order of reading. */
  public List<Path> includedFiles() {
    return model.included();
  }

  /** Says what the file has that was skipped, such as plots and MATLAB code, with the lines. */
  public List<String> warnings() {
    return model.notices();
  }

  /**
   * Returns the model as if the file had given this value to a parameter: other parameters, and
   * variances, that the file computes from it change too, unless the model comes from a fit. An
   * estimation starts from these values, whatever {@code estimated_params} says.
   */
  public Dsge withParameter(String name, double value) {
    int index = Names.indexOf("parameter", name, model.parameters());
    if (!Double.isFinite(value)) {
      throw new InputException("the parameter " + name + " must be finite, not " + value);
    }
    if (model.isDerived(index) && !model.isNeeded(index)) {
      throw new InputException("steady_state_model sets " + name + ", so a value has no effect");
    }
    double[] changed = given.clone();
    changed[index] = value;
    if (fitted == null) {
      return new Dsge(model, checked(() -> model.calibration(changed)), changed, null);
    }
    // The file's formulas would undo the estimates.
    Calibration values = calibration();
    values.parameters()[index] = value;
    return new Dsge(model, values, changed, fitted);
  }

  /** Solves to the order that the file asks for. */
  public DsgeSolution solve() {
    if (model.order() > 2) {
      throw new InputException(
          model.options().place()
              + ": order "
              + model.order()
              + " is not supported; ask for order 1 or 2");
    }
    return solve(model.order());
  }

  /**
   * Solves to order 1 or 2.
   *
   * @throws InputException with the residuals if there is no steady state, and with the counts if
   *     the Blanchard-Kahn conditions fail
   */
  public DsgeSolution solve(int order) {
    if (order != 1 && order != 2) {
      throw new InputException("the order must be 1 or 2, not " + order);
    }
    var solver = new Solver(model);
    if (checked(() -> solver.solve(calibration, order)) != Status.SOLVED) {
      throw new InputException(model.file() + ": " + solver.explain());
    }
    return new DsgeSolution(model, solver.rule());
  }

  Model model() {
    return model;
  }

  Calibration calibration() {
    return calibration.copy();
  }

  /** Returns the model at the values of a fit, which estimated those that are named. */
  Dsge at(Calibration values, List<String> estimated) {
    return new Dsge(model, values.copy(), given, estimated);
  }

  /** Whether the user put a value in place of the file's assignments to a parameter. */
  boolean isGiven(int parameter) {
    return !Double.isNaN(given[parameter]);
  }

  /** Whether the values come from a fit that estimated something of this name. */
  boolean wasEstimated(String name) {
    return fitted != null && fitted.contains(name);
  }

  /**
   * Returns the lines of {@code estimated_params}. Each starts at its value here if that comes from
   * a fit or from the user, directly or through the file's formulas.
   */
  List<Estimated> estimated() {
    Calibration written = model.calibration();
    List<Estimated> lines = new ArrayList<>();
    for (Estimated line : model.estimated()) {
      double value = calibration.get(line);
      boolean chosen =
          fitted != null
              || (line.target() == Estimated.Target.PARAMETER && isGiven(line.first()))
              || Double.compare(value, written.get(line)) != 0;
      lines.add(chosen ? line.startingAt(value) : line);
    }
    return lines;
  }

  static Map<String, Double> named(List<String> names, double[] values) {
    Map<String, Double> map = new LinkedHashMap<>();
    names.forEach(name -> map.put(name, values[map.size()]));
    return Collections.unmodifiableMap(map);
  }

  static <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (ModelException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }
}
