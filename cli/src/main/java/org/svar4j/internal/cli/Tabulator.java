package org.svar4j.internal.cli;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.svar4j.Bands;
import org.svar4j.Counterfactual;
import org.svar4j.Draw;
import org.svar4j.Draws;
import org.svar4j.JointBands;
import org.svar4j.Outputs;
import org.svar4j.Scale;
import org.svar4j.VarianceShares;

/** Asks a run, or its median target, for what the tables hold, and asks for nothing twice. */
final class Tabulator {
  /** Weights and chains may stretch the draws of the tables by date to so many times as many. */
  private static final double MOST_STRETCH = 10;

  private static final List<Double> USUAL_LEVELS = List.of(0.68, 0.9);

  private final Job job;
  private final Spec spec;
  private final Draws draws;
  private final Outputs outputs;
  private final int horizon;
  private final Map<Boolean, Bands> responses = new HashMap<>();
  private @Nullable Outputs dated;
  private @Nullable Tabulator target;
  private @Nullable RegimeTables regimes;
  private @Nullable IpivTables ipiv;

  Tabulator(Job job, Draws draws) {
    this(job, draws, draws);
  }

  private Tabulator(Job job, Draws draws, Outputs outputs) {
    this.job = job;
    this.draws = draws;
    this.outputs = outputs;
    spec = job.spec();
    horizon = spec.get(InferenceSpec.HORIZON);
  }

  Job job() {
    return job;
  }

  Tabulator ofMedianTarget() {
    if (draws.size() == 0) {
      return this;
    }
    if (target == null) {
      int[] horizons = OutputSpec.targetHorizons(spec);
      long index = draws.medianTargetIndex(horizons);
      job.findings().put("median_target", index);
      target = new Tabulator(job, draws, draws.get(index));
    }
    return target;
  }

  OutputFolder.Content responses(boolean cumulated) {
    return Rows.byHorizon(outputs, horizon, ifAnyDraw(() -> bands(cumulated)));
  }

  OutputFolder.Content varianceShares() {
    return Rows.byHorizon(
        outputs, horizon, ifAnyDraw(() -> outputs.varianceDecomposition(horizon)));
  }

  OutputFolder.Content unconditionalShares() {
    Supplier<VarianceShares> shares =
        () -> spec.blame(InferenceSpec.STABLE_ONLY, outputs::unconditionalVarianceDecomposition);
    return Rows.atInfinity(outputs, ifAnyDraw(shares));
  }

  OutputFolder.Content peakShares() {
    int last = spec.get(OutputSpec.PEAK_HORIZON);
    return Rows.peaks(outputs, ifAnyDraw(() -> outputs.peakVarianceShares(last)));
  }

  OutputFolder.Content jointBands(boolean cumulated) {
    List<Double> levels =
        OutputSpec.hasJointLevels(spec) ? spec.get(OutputSpec.JOINT_LEVELS) : USUAL_LEVELS;
    Map<Double, JointBands> byLevel = new LinkedHashMap<>();
    if (draws.size() > 0 && bands(cumulated).isDrawn()) {
      for (double level : levels) {
        JointBands joint = bands(cumulated).joint(level);
        byLevel.put(level, joint);
        job.findings().put("joint_draws", joint.draws());
      }
    }
    return Rows.joint(outputs, horizon, byLevel);
  }

  OutputFolder.Content shocks() {
    return Rows.byDate("shock", ifAnyDraw(() -> dated().shockSeries(OutputSpec.scales(spec))));
  }

  OutputFolder.Content largeShocks() {
    return Rows.beyond(spec.get(OutputSpec.LARGE_SHOCK), ifAnyDraw(() -> dated().shockSeries()));
  }

  OutputFolder.Content history() {
    return Rows.history(ifAnyDraw(() -> dated().history()));
  }

  OutputFolder.Content counterfactual() {
    Counterfactual scenario = ScenarioSpec.counterfactual(spec);
    return Rows.byDate("variable", ifAnyDraw(() -> dated().counterfactual(scenario)));
  }

  OutputFolder.Content forecast() {
    return Rows.byDate("variable", ifAnyDraw(() -> outputs.forecast(ScenarioSpec.forecast(spec))));
  }

  OutputFolder.Content identifiedSet() {
    return IdentifiedSetTable.compute(job, draws);
  }

  OptimaTables optima() {
    return job.findings().optima();
  }

  RegimeTables regimes() {
    if (regimes == null) {
      regimes = new RegimeTables(draws);
    }
    return regimes;
  }

  IpivTables ipiv() {
    if (ipiv == null) {
      ipiv = new IpivTables(job, draws);
    }
    return ipiv;
  }

  OutputFolder.Content rawDraws() {
    return (OutputFolder.Binary) out -> draws.writeNpy(out, horizon);
  }

  private Bands bands(boolean cumulated) {
    List<Scale> scales = OutputSpec.scales(spec);
    return responses.computeIfAbsent(
        cumulated,
        sums ->
            sums
                ? outputs.cumulatedResponses(horizon, scales)
                : outputs.impulseResponses(horizon, scales));
  }

  /** Takes enough of the first draws to be worth the number that the spec asks for. */
  private Outputs dated() {
    if (outputs instanceof Draw) {
      return outputs;
    }
    if (dated == null) {
      double stretch = Math.max(1, Math.min(MOST_STRETCH, draws.size() / draws.effectiveDraws()));
      dated = draws.first(Math.round(spec.get(OutputSpec.DATED_DRAWS) * stretch));
      job.findings().put("dated_draws", dated.size());
      job.findings().put("dated_effective_draws", dated.effectiveDraws());
    }
    return dated;
  }

  private <T> Optional<T> ifAnyDraw(Supplier<T> summary) {
    return draws.size() == 0 ? Optional.empty() : Optional.of(summary.get());
  }
}
