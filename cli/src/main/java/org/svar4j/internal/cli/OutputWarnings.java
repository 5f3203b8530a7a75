package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.svar4j.Draws;

/** What a user should know of the tables, beyond what the draws say of themselves. */
final class OutputWarnings {
  /** The ends of a joint band are quantiles near 1%, which fewer draws hardly reach. */
  private static final double FEWEST_FOR_JOINT_BANDS = 1_000;

  private OutputWarnings() {}

  /** Takes a job whose tables have been computed. */
  static List<String> of(Job job, Draws draws) {
    List<String> warnings = new ArrayList<>(idleKeys(job.spec()));
    Map<String, Object> findings = job.findings().fields();
    if (findings.get("dated_draws") instanceof Long used && used < draws.size()) {
      double worth = draws.first(used).effectiveDraws();
      if (worth < job.spec().get(OutputSpec.DATED_DRAWS) / 2.0) {
        warnings.add(
            shortfall("tables by date", used, worth) + "; raise " + OutputSpec.DATED_DRAWS);
      }
    }
    if (findings.get("joint_draws") instanceof Long used && used < draws.size()) {
      double worth = draws.first(used).effectiveDraws();
      if (worth < FEWEST_FOR_JOINT_BANDS) {
        warnings.add(shortfall("joint bands", used, worth) + "; they may be too narrow");
      }
    }
    return warnings;
  }

  /**
   * Names the settings that no chosen table uses. They are not refused, so that one {@code --set}
   * can narrow a spec's tables.
   */
  static List<String> idleKeys(Spec spec) {
    List<String> chosen = spec.get(OutputSpec.TABLES).stream().map(Values::word).toList();
    List<String> warnings = new ArrayList<>();
    if (ScenarioSpec.hasForecast(spec) && !chosen.contains("forecast")) {
      warnings.add(idle("[forecast]", Table.FORECAST));
    }
    if (ScenarioSpec.hasCounterfactual(spec)
        && chosen.stream().noneMatch(name -> name.endsWith("counterfactual"))) {
      warnings.add(idle("[counterfactual]", Table.COUNTERFACTUAL));
    }
    if (OutputSpec.hasJointLevels(spec)
        && chosen.stream().noneMatch(name -> name.endsWith("_joint"))) {
      warnings.add(idle(OutputSpec.JOINT_LEVELS, Table.IRF_JOINT));
    }
    if (OutputSpec.hasTarget(spec)
        && chosen.stream().noneMatch(name -> name.startsWith("target_"))) {
      warnings.add(idle(OutputSpec.TARGET_HORIZONS, Table.TARGET_IRF));
    }
    return warnings;
  }

  private static String idle(Object setting, Table remedy) {
    return Terminal.format(
        "%s has no effect on the tables chosen; add \"%s\" to %s",
        setting, Values.word(remedy), OutputSpec.TABLES);
  }

  private static String shortfall(String outputs, long used, double worth) {
    return Terminal.format(
        "the %s come from the first %,d draws, which are worth only %,.0f independent ones",
        outputs, used, worth);
  }
}
