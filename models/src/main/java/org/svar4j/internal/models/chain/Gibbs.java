package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.svar4j.internal.kernel.Backend;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.models.draws.Budget;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Errand;
import org.svar4j.internal.models.reducedform.FixedReducedForm;
import org.svar4j.internal.models.reducedform.NormalInverseWishart;
import org.svar4j.internal.models.reducedform.ReducedForms;
import org.svar4j.internal.models.restriction.Identification;
import org.svar4j.internal.models.store.Piece;

/**
 * Runs {@value #CHAINS} chains: finds each a start, warms them up until they agree, and then keeps
 * steps far enough apart to be nearly independent. Every decision is taken from all chains together
 * at fixed points, so the draws do not depend on the threads. A try is one sweep of one chain.
 */
public final class Gibbs {
  public static final int CHAINS = 64;

  /** Above this R-hat the user is warned. */
  public static final double POOR_R_HAT = 1.05;

  private static final int GROUPS = CHAINS / TILE;
  private static final int MOST_START_SWEEPS = 512;
  private static final int FIRST_WARM_UP = 64;
  private static final int LAST_WARM_UP = 2048;

  /** Half-chains of five autocorrelation times have about this R-hat. */
  private static final double WARM_R_HAT = 1.1;

  private static final int MOST_THINNING = 64;

  /**
   * Chains run at least so many steps, however few draws are wanted, so that they can be judged.
   */
  private static final int JUDGED_STEPS = 64;

  private static final int FEWEST_STEPS = 8;

  /**
   * What the chains found; no draws if there was no start, or the budget ended in the warm-up.
   *
   * @param mixing how the kept steps mixed, if there were any
   * @param parameters the same for each monitored quantity, if the model has chains of its own
   */
  public record Result(
      DrawSet draws,
      long tries,
      Optional<Mixing> mixing,
      List<Mixing> parameters,
      List<String> warnings) {}

  /** What a shard has run: the draws from {@code from} to before {@code to}. */
  public record Part(DrawSet draws, long from, long to) {}

  /** What the warm-up decides: room for the draws, and how far to run for them. */
  private record Course(ChainDraws kept, long steps, int thinning) {}

  private final Law law;
  private final Engine engine;
  private final long mostBytes;
  private final List<String> warnings = new ArrayList<>();
  private Batch[] states = new Batch[0];
  private long sweeps;

  Gibbs(Identification problem, long seed, Engine engine, long mostBytes) {
    law = lawOf(problem, seed, engine.backend());
    this.engine = engine;
    this.mostBytes = mostBytes;
  }

  /** Says why chains cannot sample a problem, if so. */
  public static Optional<String> obstacle(Identification problem) {
    if (!problem.conditions().isEmpty()) {
      return Optional.of("the gibbs sampler cannot test a restriction that is given as a function");
    }
    if (problem.needsData()) {
      return Optional.of("the gibbs sampler cannot take narrative or correlation restrictions");
    }
    if (problem.stableOnly()) {
      return Optional.of("the gibbs sampler cannot keep to stable draws");
    }
    ReducedForms reducedForms = problem.reducedForms();
    return reducedForms instanceof SelfSampled
            || reducedForms instanceof NormalInverseWishart
            || reducedForms instanceof FixedReducedForm
        ? Optional.empty()
        : Optional.of(
            "the gibbs sampler needs a posterior or a point estimate, with one rotation for each reduced form"
                + " and no sampled hyperparameters");
  }

  /**
   * Samples a problem that has no {@link #obstacle}.
   *
   * @param onlyIfMixed whether to make no draw if the chains still disagree after the longest
   *     warm-up
   */
  public static Result run(
      Identification problem,
      int draws,
      long seed,
      Budget budget,
      Engine engine,
      boolean onlyIfMixed) {
    return new Gibbs(problem, seed, engine, ChainDraws.MOST_BYTES).run(draws, budget, onlyIfMixed);
  }

  /**
   * Runs the whole warm-up, and then the groups of shard {@code index}, from 0, of {@code count}.
   * Returns nothing where {@link #run} would make no draw.
   */
  public static Optional<Part> runShard(
      Identification problem,
      int draws,
      long seed,
      Budget budget,
      Engine engine,
      boolean onlyIfMixed,
      int index,
      int count) {
    int busy = Math.min(count, GROUPS);
    int first = Math.min(GROUPS, GROUPS * index / busy);
    int end = Math.min(GROUPS, GROUPS * (index + 1) / busy);
    return new Gibbs(problem, seed, engine, ChainDraws.MOST_BYTES)
        .warmUp(draws, budget, onlyIfMixed)
        .map(
            course -> {
              ChainDraws kept = course.kept();
              engine.ledger().complete(kept.leg(course.steps(), first, end, engine));
              return new Part(kept, kept.firstOf(first), kept.firstOf(end));
            });
  }

  /** Reads the stored pieces of draws. */
  public static DrawSet read(
      Identification problem, long seed, Backend backend, List<Piece> pieces) {
    return ChainDraws.read(lawOf(problem, seed, backend), pieces);
  }

  /** Says whether an errand is one for {@link #serve}. */
  public static boolean serves(Errand errand) {
    return errand.order().key().startsWith(Leg.KEY);
  }

  /** Runs a group of chains for another process. */
  public static List<Piece> serve(Identification problem, long seed, Errand errand, Engine engine) {
    return Leg.serve(lawOf(problem, seed, engine.backend()), errand, engine);
  }

  private static Law lawOf(Identification problem, long seed, Backend backend) {
    return problem.reducedForms() instanceof SelfSampled model
        ? model.law(seed, backend)
        : Target.of(problem, seed);
  }

  Result run(int draws, Budget budget, boolean onlyIfMixed) {
    return warmUp(draws, budget, onlyIfMixed).map(this::follow).orElseGet(this::nothing);
  }

  private Optional<Course> warmUp(int draws, Budget budget, boolean onlyIfMixed) {
    long sweepsBeforeDraws = budget.upTo(0) / CHAINS;
    if (law instanceof SelfSampled.OwnLaw own) {
      states = IntStream.range(0, GROUPS).mapToObj(own::start).toArray(Batch[]::new);
    } else if (!findStarts((Target) law, (int) Math.min(MOST_START_SWEEPS, sweepsBeforeDraws))) {
      return Optional.empty();
    }
    Mixing mixing = new Mixing(Double.POSITIVE_INFINITY, 0);
    for (int length = FIRST_WARM_UP;
        length <= LAST_WARM_UP && mixing.rHat() > WARM_R_HAT;
        length *= 2) {
      if (sweeps + length > sweepsBeforeDraws) {
        return Optional.empty();
      }
      Leg leg =
          new Leg(law, states, new ChainDraws.Schedule(sweeps, 1), length, null, 0, GROUPS, engine);
      complete(leg);
      states = leg.states();
      sweeps += length;
      mixing = leg.mixing();
    }
    if (onlyIfMixed && mixing.rHat() > WARM_R_HAT) {
      return Optional.empty();
    }
    int thinning =
        (int) Math.max(1, Math.min(MOST_THINNING, Math.round(0.5 / mixing.efficiency())));
    long affordable = (budget.upTo(draws - 1L) / CHAINS - sweeps) / thinning;
    if (affordable < FEWEST_STEPS) {
      return Optional.empty();
    }
    long size = affordable < draws ? Math.min(draws, affordable * CHAINS) : draws;
    ChainDraws kept =
        ChainDraws.of(law, size, states, new ChainDraws.Schedule(sweeps, thinning), mostBytes);
    return Optional.of(
        new Course(kept, Math.min(affordable, Math.max(JUDGED_STEPS, kept.steps())), thinning));
  }

  private Result follow(Course course) {
    Leg leg = course.kept().leg(course.steps(), 0, GROUPS, engine);
    complete(leg);
    sweeps += course.steps() * course.thinning();
    List<Mixing> each = leg.mixingOfEach();
    Mixing mixing = Mixing.worst(each);
    if (mixing.rHat() > POOR_R_HAT) {
      warnings.add(disagreement(each, mixing.rHat()));
    }
    List<Mixing> parameters = List.of();
    if (law instanceof SelfSampled.OwnLaw own) {
      warnings.addAll(own.review(course.kept()));
      parameters = each;
    }
    return new Result(
        course.kept(), sweeps * CHAINS, Optional.of(mixing), parameters, List.copyOf(warnings));
  }

  private String disagreement(List<Mixing> each, double largest) {
    String start = String.format(Locale.ROOT, "the chains disagree (R-hat %.2f", largest);
    if (law instanceof SelfSampled.OwnLaw own) {
      int worst = each.stream().map(Mixing::rHat).toList().indexOf(largest);
      return start + ", for " + own.nameOf(worst) + "): " + own.adviceIfUnmixed();
    }
    return start
        + "): they mix slowly, or the restrictions allow separate regions that they cannot cross"
        + " between. Do not trust the bands; try more draws, or the assignment sampler";
  }

  /** R-hat passes over a quantity that is NaN, and a chain that has one never recovers. */
  private void complete(Leg leg) {
    engine.ledger().complete(leg);
    if (law instanceof SelfSampled.OwnLaw own
        && Arrays.stream(leg.states())
            .flatMapToDouble(state -> Arrays.stream(state.data()))
            .anyMatch(Double::isNaN)) {
      throw new BreakdownException(own.adviceIfBroken());
    }
  }

  /** A chain that finds no start borrows another's, and parts from it in the warm-up. */
  private boolean findStarts(Target target, int mostSweeps) {
    Starts starts = new Starts(target, GROUPS, mostSweeps, engine);
    engine.ledger().complete(starts);
    Start.Result[] results = starts.results();
    states = Arrays.stream(results).map(result -> result.state().copy(TILE)).toArray(Batch[]::new);
    sweeps = Arrays.stream(results).mapToInt(Start.Result::sweeps).max().orElse(0);
    Map<Boolean, List<Integer>> byStuck =
        IntStream.range(0, CHAINS)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    chain -> ((results[chain / TILE].stuck() >> (chain % TILE)) & 1) == 1));
    List<Integer> stuck = byStuck.getOrDefault(true, List.of());
    List<Integer> started = byStuck.getOrDefault(false, List.of());
    if (started.isEmpty()) {
      warnings.add(
          "in "
              + sweeps
              + " sweeps, no chain found a point that meets every restriction and that the data allow");
      return false;
    }
    for (int i = 0; i < stuck.size(); i++) {
      int lender = started.get(i % started.size());
      states[stuck.get(i) / TILE].write(
          stuck.get(i) % TILE, states[lender / TILE].read(lender % TILE));
    }
    if (stuck.size() > CHAINS / 2) {
      warnings.add(
          "only "
              + started.size()
              + " of the "
              + CHAINS
              + " chains found a start of their own,"
              + " so R-hat is less likely to reveal a region that they missed");
    }
    return true;
  }

  private Result nothing() {
    DrawSet none = ChainDraws.of(law, 0, states, new ChainDraws.Schedule(sweeps, 1), mostBytes);
    return new Result(none, sweeps * CHAINS, Optional.empty(), List.of(), List.copyOf(warnings));
  }
}
