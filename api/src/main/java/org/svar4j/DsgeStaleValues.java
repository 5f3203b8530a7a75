package org.svar4j;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.dsge.model.Estimated;
import org.svar4j.internal.dsge.model.Estimated.Target;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.model.Values.Dependent;
import org.svar4j.internal.dsge.model.Values.Entry;

/** Finds the values that a file computes once from a parameter which an estimation then moves. */
final class DsgeStaleValues {
  private DsgeStaleValues() {}

  /** Returns a warning for each such value that matters and is not itself estimated. */
  static List<String> warnings(Dsge dsge, DsgeUnknowns unknowns) {
    Model model = dsge.model();
    var estimated = new BitSet();
    unknowns.lines().values().stream()
        .filter(line -> line.target() == Target.PARAMETER)
        .forEach(line -> estimated.set(line.first()));
    List<String> warnings = new ArrayList<>();
    for (Dependent value : model.values().dependents(estimated::get, dsge::isGiven)) {
      String source = Spelling.quote(model.parameters().get(value.source()));
      Entry entry = value.entry();
      if (entry == null && model.isNeeded(value.parameter())) {
        warnings.add(
            ("%s: %s is computed from %s only once, and keeps that value while %3$s is estimated;"
                    + " make it a model-local variable if it should follow")
                .formatted(
                    model.placeOf(value.parameter()),
                    Spelling.quote(model.parameters().get(value.parameter())),
                    source));
      } else if (entry != null && !isReplaced(entry, dsge, unknowns)) {
        warnings.add(
            ("%s: this line of shocks is computed from %s only once, and keeps that value while"
                    + " %2$s is estimated; estimate the stderr or corr itself if it should move")
                .formatted(entry.place(), source));
      }
    }
    return warnings;
  }

  /** Whether the estimation has a line of its own for it, or the user has fixed another error. */
  private static boolean isReplaced(Entry entry, Dsge dsge, DsgeUnknowns unknowns) {
    int i = entry.first();
    return unknowns.lines().values().stream().anyMatch(line -> estimates(line, entry))
        || (entry.isAbout(true, i, i)
            && unknowns.calibration().errors().deviation(i)
                != dsge.calibration().errors().deviation(i));
  }

  private static boolean estimates(Estimated line, Entry entry) {
    return switch (line.target()) {
      case PARAMETER -> false;
      case SHOCK_DEVIATION, SHOCK_CORRELATION -> entry.isAbout(false, line.first(), line.second());
      case ERROR_DEVIATION, ERROR_CORRELATION -> entry.isAbout(true, line.first(), line.second());
    };
  }
}
