package org.svar4j.internal.dsge.estimate;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Meter;
import org.svar4j.internal.models.parallel.Work;
import org.svar4j.internal.models.store.Decoder;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.Piece;

/**
 * A whole run: the search for a start, the legs of the warm-up, and the sweeps that are kept. The
 * groups wait for one another at the end of each leg, so no bit depends on the threads. Its one
 * piece holds everything.
 */
public final class Chains implements Work {
  /**
   * The version of the piece, and of the sweeps that go on from it. Checkpoints store it. Number a
   * new one when either changes, except by a {@link Move} or {@link Flaw} added at the end.
   */
  public static final int LAYOUT = 1;

  private static final int MOST_LEGS = 12;
  private static final int SHORTEST_LEG = 10;

  private final Problem problem;
  private final Schedule schedule;
  private final Engine engine;
  private final List<Group> groups;
  private final int legs;
  private final Queue<Sweeper> idle = new ConcurrentLinkedQueue<>();

  /** Null until the chains have started. */
  private @Nullable Tuning tuning;

  /** Counts from 0; the one after the warm-up's last is the run itself. */
  private int leg;

  private Chains(Problem problem, Schedule schedule, Engine engine) {
    this.problem = problem;
    this.schedule = schedule;
    this.engine = engine;
    groups =
        IntStream.range(0, schedule.groups())
            .mapToObj(number -> new Group(number, problem, schedule.method()))
            .toList();
    legs = (int) Math.max(1, Math.min(MOST_LEGS, schedule.warmUp() / SHORTEST_LEG));
  }

  /** Runs the chains under the engine's ledger. */
  public static ChainResults run(Problem problem, Schedule schedule, Engine engine) {
    var chains = new Chains(problem, schedule, engine);
    engine.ledger().complete(chains);
    return new ChainResults(problem, schedule, chains.groups, engine);
  }

  @Override
  public String key() {
    return "dsge chains";
  }

  @Override
  public void add(Piece piece) {
    Decoder in = piece.decoder();
    leg = in.upTo(legs + 1);
    tuning = Tuning.read(in, problem.size(), schedule.method().latentSize(problem));
    for (Group group : groups) {
      group.read(in);
      Decoder.require(group.sweeps >= 0 && group.sweeps <= endOf(leg));
    }
  }

  @Override
  public List<Piece> pieces() {
    Tuning current = tuning;
    if (current == null) {
      return List.of();
    }
    Encoder out = new Encoder().count(leg);
    current.write(out);
    groups.forEach(group -> group.write(out));
    return List.of(new Piece(key(), 0, groups.size(), out));
  }

  @Override
  public void finish(Saver saver) {
    if (tuning == null) {
      tuning = start();
    }
    try {
      runLegs(saver, legs, meter("warming up the chains", 0, schedule.warmUp()));
      runLegs(saver, legs + 1, meter("running the chains", schedule.warmUp(), schedule.length()));
    } catch (CancellationException cancelled) {
      saver.save();
      throw cancelled;
    }
  }

  private Tuning start() {
    Tuning first = Outset.approximate(problem, schedule.method(), engine);
    var meter = new Meter("starting the chains", schedule.chains());
    engine.run(
        meter,
        groups.size(),
        kernels ->
            task -> {
              Outset.scatter(
                  kernels, problem, schedule.method(), first, groups.get(task), schedule.seed());
              meter.add(TILE, 0);
              return true;
            });
    return first;
  }

  private Meter meter(String stage, long first, long length) {
    var meter = new Meter(stage, length * schedule.chains());
    groups.forEach(group -> meter.skip(Math.max(0, group.sweeps - first) * TILE, 0));
    return meter;
  }

  private void runLegs(Saver saver, int end, Meter meter) {
    for (; leg < end; leg++) {
      Tuning current = Objects.requireNonNull(tuning);
      while (groups.stream().anyMatch(group -> group.sweeps < endOf(leg))) {
        advance(current, saver, meter);
        if (saver.isDue()) {
          saver.save();
        }
      }
      // The last leg of the warm-up only settles the step sizes.
      if (leg < legs - 1) {
        tuning = current.updated(groups.stream().map(group -> group.sums).toList());
        groups.forEach(group -> group.sums.arrays().forEach(sums -> Arrays.fill(sums, 0)));
      }
    }
  }

  /** Returns how many sweeps each chain has made when a leg is over. */
  private long endOf(int someLeg) {
    return someLeg < legs
        ? schedule.warmUp() * (someLeg + 1) / legs
        : schedule.warmUp() + schedule.length();
  }

  /** Runs until the leg is over, or a save is due. */
  private void advance(Tuning current, Saver saver, Meter meter) {
    long end = endOf(leg);
    List<Group> open = groups.stream().filter(group -> group.sweeps < end).toList();
    engine.run(
        meter,
        open.size(),
        kernels ->
            task -> {
              Sweeper spare = idle.poll();
              Sweeper sweeper =
                  spare == null
                      ? schedule.method().sweeper(kernels, problem, schedule.seed())
                      : spare;
              Group group = open.get(task);
              do {
                Engine.checkCancelled();
                sweeper.sweep(group, current, leg < legs);
                record(group, current);
                meter.add(TILE, 0);
              } while (group.sweeps < end && !saver.isDue());
              idle.add(sweeper);
              return !saver.isDue();
            });
  }

  private void record(Group group, Tuning current) {
    long kept = group.sweeps - schedule.warmUp();
    if (kept <= 0) {
      group.sums.record(current, group.positions, group.latent);
    } else if (kept % schedule.thinning() == 0) {
      group.draws.add(Arrays.stream(group.positions).map(problem::values).toArray(double[][]::new));
      if (group.draws.size() % schedule.pathThinning(problem) == 0) {
        group.rows.add(group.latent.copy(TILE));
      }
    }
  }
}
