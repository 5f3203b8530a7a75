package org.svar4j.internal.dsge.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.svar4j.internal.dsge.expression.Node;
import org.svar4j.internal.dsge.expression.Op;

/** A model, with its derivatives prepared. Immutable, and shared by threads. */
public final class Model {
  private final Blueprint plan;
  private final List<String> variables;
  private final List<String> stateNames;
  private final BitSet writtenStates = new BitSet();
  private final BitSet used = new BitSet();
  private final BitSet needed = new BitSet();
  private final Dynamics dynamics;
  private final Statics statics;

  public Model(Blueprint plan) {
    this.plan = plan;
    var system = new Auxiliaries(plan);
    variables = system.names();
    dynamics = new Dynamics(plan, system);
    statics = Statics.of(plan, system);
    int[] states = dynamics.states();
    stateNames = Arrays.stream(states).mapToObj(system::stateName).toList();
    for (int a = 0; a < states.length; a++) {
      writtenStates.set(a, system.isWritten(states[a]));
    }
    markParameters(
        Stream.concat(plan.dynamic().stream(), plan.resting().stream())
            .flatMap(e -> Stream.of(e.left(), e.right()))
            .toList(),
        used);
    List<Node> inputs = new ArrayList<>();
    used.stream().forEach(i -> inputs.add(plan.start().parameters().get(i)));
    if (plan.start().exact()) {
      inputs.addAll(plan.start().variables());
    }
    markParameters(inputs, needed);
    used.or(needed);
  }

  private void markParameters(List<Node> roots, BitSet marks) {
    for (Node node : plan.graph().within(roots)) {
      if (node.op() == Op.PARAMETER) {
        marks.set(node.index());
      }
    }
  }

  /** The file's name, for messages. */
  public String file() {
    return plan.file();
  }

  /** A checksum of the statements after macros are expanded, without comments or layout. */
  public String digest() {
    return plan.digest();
  }

  /** The files that macros included. */
  public List<Path> included() {
    return plan.included();
  }

  /** The declared variables in order, and then the auxiliary ones. */
  public List<String> variables() {
    return variables;
  }

  public int declaredCount() {
    return plan.variables().size();
  }

  public List<String> shocks() {
    return plan.shocks();
  }

  public List<String> parameters() {
    return plan.parameters();
  }

  /** Where a parameter was last assigned, or else declared. */
  public String placeOf(int parameter) {
    return plan.parameterPlaces().get(parameter);
  }

  /** The variables that appear with a lag, in ascending order. */
  public int[] states() {
    return dynamics.states();
  }

  /** The variables that appear with a lead, in ascending order. */
  public int[] forward() {
    return dynamics.forward();
  }

  /** Such as {@code k(-1)}, {@code pi(-3)} and {@code e(-1)}. */
  public List<String> stateNames() {
    return stateNames;
  }

  /** Whether a declared variable can depend on a state. The others only serve long leads. */
  public boolean isWritten(int state) {
    return writtenStates.get(state);
  }

  /** The variables of {@code varobs}. */
  public int[] observed() {
    return plan.observed().stream().mapToInt(Integer::intValue).toArray();
  }

  public List<Estimated> estimated() {
    return plan.estimated();
  }

  /** Returns the file's values, in an object that the caller may change. */
  public Calibration calibration() {
    return plan.values().calibrate();
  }

  /**
   * Returns the values as if the file had given these to its parameters, so that whatever it
   * computes from them follows. NaN keeps the file's value.
   */
  public Calibration calibration(double[] given) {
    return plan.values().calibrate(given);
  }

  /** The file's assignments and {@code shocks} blocks, as formulas. */
  public Values values() {
    return plan.values();
  }

  /** Whether {@code steady_state_model} assigns to a parameter. */
  public boolean isDerived(int parameter) {
    Node value = plan.start().parameters().get(parameter);
    return value.op() != Op.PARAMETER || value.index() != parameter;
  }

  /** Whether the equations or {@code steady_state_model} use a parameter. */
  public boolean isUsed(int parameter) {
    return used.get(parameter);
  }

  /** Whether the solution depends on the value that a calibration gives to a parameter. */
  public boolean isNeeded(int parameter) {
    return needed.get(parameter);
  }

  public Options options() {
    return plan.options();
  }

  /** The order that the file asks for, which may be more than 2. */
  public int order() {
    return plan.options().order();
  }

  public boolean pruning() {
    return plan.options().pruning();
  }

  /** What was skipped, and why. */
  public List<String> notices() {
    return plan.notices();
  }

  public Dynamics dynamics() {
    return dynamics;
  }

  public Statics statics() {
    return statics;
  }
}
