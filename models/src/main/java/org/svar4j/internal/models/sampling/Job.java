package org.svar4j.internal.models.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.svar4j.internal.kernel.math.Elementary;
import org.svar4j.internal.models.chain.Gibbs;
import org.svar4j.internal.models.chain.Mixing;
import org.svar4j.internal.models.chain.SelfSampled;
import org.svar4j.internal.models.draws.Budget;
import org.svar4j.internal.models.draws.Weights;
import org.svar4j.internal.models.independent.Finds;
import org.svar4j.internal.models.independent.IndependentDraws;
import org.svar4j.internal.models.independent.Pilot;
import org.svar4j.internal.models.independent.Plan;
import org.svar4j.internal.models.independent.Rejections;
import org.svar4j.internal.models.independent.UnstableTries;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Ledger;
import org.svar4j.internal.models.proposal.Rule;
import org.svar4j.internal.models.reducedform.SuppliedReducedForms;
import org.svar4j.internal.models.restriction.Identification;
import org.svar4j.internal.models.store.Identity;

/** A request for draws, and the rule that picks a sampler for it. */
public record Job(
    Identification problem,
    int draws,
    long seed,
    Budget budget,
    Engine engine,
    Supplier<Identity> identity) {
  /** At this acceptance rate the tries cost no more than summarising the draws does. */
  private static final double EASY = 0.02;

  /** A try of the assignment sampler costs at least so many tries with sign flips. */
  private static final double ASSIGNMENT_COST = 3;

  /** Below so many effective draws a try, chains are usually the quicker. */
  private static final double HOPELESS = 1.0 / 4096;

  /** Effective draws below this share of all draws deserve a warning. */
  private static final double FEW_EFFECTIVE = 0.1;

  /** A guess at the sweeps of all chains before their first draw. */
  private static final double WARM_UP_SWEEPS = 20_000;

  /** Guesses the multiply-adds of a run, a variate counting as fifty and a draw as twenty tries. */
  public static double work(Identification problem, long draws, int horizon) {
    double n = problem.variables();
    double k = problem.regressors().count();
    double eachTry = 50 * n * (n + 3) / 2 + n * n * n;
    double eachDraw = n * k * (50 + k / 2 + (double) horizon * problem.shocks());
    if (problem.reducedForms() instanceof SelfSampled model) {
      return (WARM_UP_SWEEPS + 2.0 * draws) * model.sweepWork() + draws * eachDraw;
    }
    return draws * (20 * eachTry + eachDraw + problem.rule().map(Rule::work).orElse(0.0));
  }

  public Job keeping(Ledger ledger) {
    return new Job(problem, draws, seed, budget, engine.keeping(ledger), identity);
  }

  /** Runs the sampler that the user named, or else the one that does best in a pilot. */
  public Run run(Optional<Method> named) {
    Choice choice = choose(named);
    if (choice.method() != Method.GIBBS) {
      return independent(choice);
    }
    Run run = chains(choice.reason(), choice.onlyIfMixed());
    boolean sound =
        run.rHat().isPresent()
            && (run.rHat().getAsDouble() <= Gibbs.POOR_R_HAT || !choice.onlyIfMixed());
    return sound || choice.fallback() == null ? run : independent(choice.fallback());
  }

  /** The choice depends on the problem and seed alone. */
  Choice choose(Optional<Method> named) {
    if (named.isPresent()) {
      return new Choice(named.get(), "asked for by name");
    }
    if (problem.reducedForms() instanceof SelfSampled) {
      return new Choice(Method.GIBBS, "the model has no other sampler");
    }
    if (problem.isPointIdentified()) {
      return new Choice(Method.PLAIN, "the scheme leaves no rotation to draw");
    }
    Pilot flips = Pilot.run(plan(Method.REJECTION), engine);
    String evidence = describe("with sign flips", flips);
    if (flips.rate() >= EASY) {
      return new Choice(Method.REJECTION, "in a pilot, " + evidence);
    }
    Optional<String> obstacle = Method.ASSIGNMENT.obstacle(problem);
    if (obstacle.isPresent()) {
      return new Choice(Method.REJECTION, "in a pilot, " + evidence + "; " + obstacle.get());
    }
    Pilot assignment = Pilot.run(plan(Method.ASSIGNMENT), engine);
    evidence = "in a pilot, " + evidence + " and " + describe("with column assignment", assignment);
    // Assignment draws every column, however few shocks are wanted.
    double cost = Math.max(ASSIGNMENT_COST, 2.0 * problem.variables() / problem.shocks());
    Method best = assignment.rate() > cost * flips.rate() ? Method.ASSIGNMENT : Method.REJECTION;
    if (Math.max(flips.rate(), assignment.rate()) >= HOPELESS
        || Method.GIBBS.obstacle(problem).isPresent()) {
      return new Choice(best, evidence);
    }
    // Slow and exact is better than quick and wrong.
    boolean hasAlternative = flips.accepted() + assignment.accepted() > 0;
    Choice fallback =
        new Choice(best, evidence + "; chains were tried too, but found no start or did not agree");
    return new Choice(
        Method.GIBBS, evidence + ", too few for accept-reject", fallback, hasAlternative);
  }

  /** Returns what a user should know before trusting a run. */
  public List<String> warnings(Run run) {
    List<String> warnings = new ArrayList<>();
    long size = run.draws().size();
    String unit = problem.reducedForms().isResampled() ? "replications" : "draws";
    if (size == 0 && problem.isPointEstimate()) {
      warnings.add(
          "there is no estimate: the scheme has no answer for these data, or its answer fails a restriction"
              + (problem.stableOnly() ? " or is unstable" : ""));
    } else if (size == 0 && run.method() == Method.GIBBS) {
      warnings.add(
          String.format(
              Locale.ROOT, "the chains stopped after %,d tries, with no draw", run.tries()));
    } else if (size < draws) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the budget was spent after %,d tries, with %,d of %,d %s found",
              run.tries(),
              size,
              draws,
              unit));
    }
    if (run.effectiveDraws() < size * FEW_EFFECTIVE
        || run.effectiveDraws() < Math.min(size / 2.0, 100)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the %,d draws are worth only %,.0f independent ones; the bands are that much less precise",
              size,
              run.effectiveDraws()));
    }
    if (problem.reducedForms() instanceof SuppliedReducedForms supplied
        && supplied.count() < size) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the %,d draws share %,d reduced forms, whose own sampling error the effective size leaves out",
              size,
              supplied.count()));
    }
    warnings.addAll(run.warnings());
    if (!Elementary.FUSED) {
      warnings.add(
          "this CPU has no fused multiply-add, so the last digits differ from those of other machines");
    }
    return List.copyOf(warnings);
  }

  /** Returns the share of trial tries that fail each restriction, and then each condition. */
  public double[] rejections(Method method) {
    return Rejections.shares(plan(method == Method.PLAIN ? method : Method.REJECTION), engine);
  }

  /** Returns how many tries of a run failed for their roots alone. */
  public long unstableTries(Run run) {
    if (!problem.stableOnly() || !(run.draws() instanceof IndependentDraws found)) {
      return 0;
    }
    return UnstableTries.count(found, engine);
  }

  private Run chains(String reason, boolean onlyIfMixed) {
    Gibbs.Result result = Gibbs.run(problem, draws, seed, budget, engine, onlyIfMixed);
    return new Run(
        result.draws(),
        Weights.of(result.draws(), engine),
        result.tries(),
        Method.GIBBS,
        reason,
        result.draws().size() * result.mixing().map(Mixing::efficiency).orElse(0.0),
        result.mixing().stream().mapToDouble(Mixing::rHat).findAny(),
        result.parameters(),
        result.warnings());
  }

  private Run independent(Choice choice) {
    Finds finds = new Finds("", plan(choice.method()), 0, draws, 0, budget, engine);
    engine.ledger().complete(finds);
    IndependentDraws found = finds.draws();
    Weights weights = Weights.of(found, engine);
    return new Run(
        found,
        weights,
        found.tries(),
        choice.method(),
        choice.reason(),
        weights.effectiveDraws(),
        OptionalDouble.empty(),
        List.of(),
        List.of());
  }

  Plan plan(Method method) {
    return new Plan(problem, method.shortcut(), engine.backend(), seed);
  }

  private static String describe(String how, Pilot pilot) {
    return String.format(
        Locale.ROOT, "%d of %d tries passed %s", pilot.accepted(), pilot.tries(), how);
  }
}
