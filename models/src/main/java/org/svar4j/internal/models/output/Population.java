package org.svar4j.internal.models.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.independent.Estimate;
import org.svar4j.internal.models.independent.FewReplications;
import org.svar4j.internal.models.independent.IndependentDraws;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.reducedform.FixedReducedForm;
import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.restriction.Identification;
import org.svar4j.internal.models.sampling.Job;
import org.svar4j.internal.models.sampling.Run;
import org.svar4j.internal.models.summary.Distribution;
import org.svar4j.internal.models.summary.Statistic;

/**
 * The weighted draws of a run, or the first of them.
 *
 * @param answer the least-squares answer as a set of one draw, if the shocks are point identified
 * @param isDrawn false if every draw would be the same
 */
public record Population(
    DrawSet draws,
    Weights weights,
    double effectiveDraws,
    Optional<DrawSet> answer,
    boolean isDrawn,
    long seed,
    Engine engine)
    implements DrawSource {

  /** Takes a run, and the least-squares reduced form if there is one. */
  public static Population of(Job job, Run run, Optional<FixedReducedForm> leastSquares) {
    Identification problem = job.problem();
    return new Population(
        run.draws(),
        run.weights(),
        run.effectiveDraws(),
        leastSquares
            .filter(form -> problem.isPointIdentified())
            .map(form -> Estimate.of(problem, form, job.engine().backend())),
        !problem.isPointEstimate(),
        job.seed(),
        job.engine());
  }

  /** Returns the first draws, with their weights scaled anew. They are never split into shards. */
  public Population first(long count) {
    DrawSet head = new FirstDraws(draws, Math.min(count, size()));
    if (count >= size()) {
      return new Population(head, weights, effectiveDraws, answer, isDrawn, seed, engine);
    }
    Weights own = Weights.of(head, engine);
    double mixing = effectiveDraws / weights.effectiveDraws();
    return new Population(head, own, mixing * own.effectiveDraws(), answer, isDrawn, seed, engine);
  }

  @Override
  public long size() {
    return draws.size();
  }

  @Override
  public Regressors regressors() {
    return draws.regressors();
  }

  @Override
  public Outcome evaluate(Statistic statistic) {
    return evaluate(statistic, true);
  }

  @Override
  public Outcome evaluateCompactly(Statistic statistic) {
    return evaluate(statistic, false);
  }

  /** Summarises a statistic over the draws. */
  public Distribution distribution(Statistic statistic) {
    return new Distribution(draws, weights, statistic, engine);
  }

  /** Returns what a reader of the outputs should know. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (size() > 0 && answer.isPresent() && !succeeded(answer.get())) {
      warnings.add(
          "the scheme has no answer for the least-squares reduced form, so each estimate is the"
              + " mean over the draws");
    }
    if (draws instanceof IndependentDraws found) {
      FewReplications.warning(found, engine).ifPresent(warnings::add);
    }
    Explosiveness.warning(this).ifPresent(warnings::add);
    return warnings;
  }

  private Outcome evaluate(Statistic statistic, boolean keep) {
    return isDrawn
        ? new Drawn(this, statistic, leastSquares(statistic), keep)
        : new Fixed(Fixed.compute(statistic, draws, engine.backend()), 0);
  }

  private Optional<Fixed> leastSquares(Statistic statistic) {
    return answer
        .filter(this::succeeded)
        .map(one -> Fixed.compute(statistic, one, engine.backend()))
        // An unstable fit has no variance to decompose, though its stable draws have.
        .filter(row -> !(statistic instanceof LimitShares && Double.isNaN(row.get(0, 0, 0))))
        .map(row -> new Fixed(row, 0));
  }

  private boolean succeeded(DrawSet one) {
    DrawBlock block = one.open(engine.backend().newKernels(), one.shocks(), 0);
    block.load(0, 1);
    return Double.isFinite(block.impacts().get(0, 0, 0));
  }
}
