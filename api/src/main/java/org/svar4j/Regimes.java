package org.svar4j;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.svar4j.internal.models.chain.Mixing;
import org.svar4j.internal.models.heteroskedastic.Equations;
import org.svar4j.internal.models.heteroskedastic.Monitored;
import org.svar4j.internal.models.heteroskedastic.ParameterStatistic;
import org.svar4j.internal.models.sampling.Run;
import org.svar4j.internal.models.summary.Distribution;
import org.svar4j.internal.models.summary.Statistic;

/**
 * The posterior of the parameters of a model that is identified through {@link Heteroskedasticity}.
 * Immutable. The shocks are B u, where B is the structural matrix and u the reduced form's
 * residuals. {@link Draw} has the same for one draw.
 */
public final class Regimes {
  private final Equations model;
  private final Labels labels;
  private final List<Mixing> parameters;
  private final long draws;
  private final List<String> spans;
  private final ParameterStatistic statistic;
  private final Distribution distribution;

  Regimes(Equations model, Labels labels, Run run, Function<Statistic, Distribution> summary) {
    this.model = model;
    this.labels = labels;
    parameters = run.parameters();
    draws = run.draws().size();
    spans = RegimeDates.spans(labels.fit().orElseThrow().dates(), model.breaks());
    statistic =
        new ParameterStatistic(labels.shocks().size(), spans.size(), !model.tails().isNormal());
    distribution = summary.apply(statistic);
  }

  static InputException absent() {
    return new InputException(
        "only a model that is identified through heteroskedasticity has regimes");
  }

  /** Returns the dates of each regime, as in "1979Q4..1982Q4". */
  public List<String> spans() {
    return spans;
  }

  /** Returns an element of the structural matrix. */
  public ParameterSummary structural(String shock, String variable) {
    int row = labels.shock(shock);
    int column = labels.variable(variable);
    return summary(
        statistic.structuralCell(row, column), mixing(Monitored.structural(model, row, column)));
  }

  /**
   * Returns a shock's variance, or for a Student-t shock its squared scale, in a regime that is
   * numbered from 0. They average 1 in every draw.
   */
  public ParameterSummary variance(String shock, int regime) {
    SizeLimits.check("the regime's number", regime, 0, spans.size() - 1);
    int row = labels.shock(shock);
    return summary(
        statistic.varianceCell(row, regime), mixing(Monitored.variance(model, row, regime)));
  }

  /** Returns the degrees of freedom, or nothing if the shocks are normal. */
  public Optional<ParameterSummary> degreesOfFreedom() {
    if (!statistic.hasDegrees()) {
      return Optional.empty();
    }
    Mixing mixing = model.tails().estimated() ? mixing(Monitored.degrees(model)) : Mixing.NONE;
    return Optional.of(summary(statistic.degreesCell(), mixing));
  }

  private Mixing mixing(int quantity) {
    // The draws that stand in for a run in a shard have not been judged.
    return parameters.isEmpty() ? Mixing.NONE : parameters.get(quantity);
  }

  private ParameterSummary summary(int cell, Mixing mixing) {
    return new ParameterSummary(distribution, cell, mixing, draws);
  }
}
