package org.svar4j.internal.models.chain;

import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.parallel.Errand;
import org.svar4j.internal.models.parallel.Meter;
import org.svar4j.internal.models.parallel.Work;
import org.svar4j.internal.models.store.Decoder;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.Piece;

/** So many steps of some groups of chains. A piece is one group, as far as it has come. */
final class Leg implements Work {
  /** Begins the key. */
  static final String KEY = "chains/";

  private final Law law;
  private final Batch[] origins;
  private final ChainDraws.Schedule schedule;
  private final long steps;
  private final @Nullable ChainDraws kept;
  private final Engine engine;
  private final Meter meter;
  private final int quantities;
  private final TreeMap<Integer, Group> groups = new TreeMap<>();

  /** Set once a leg of the warm-up is over, after which its traces are not worth storing. */
  private @Nullable Mixing verdict;

  /** Belongs to one thread at a time, and is whole between steps. */
  private final class Group {
    private final int number;
    private final Batch state;
    private final Trace trace = new Trace(quantities, steps);
    private long step;

    Group(int number) {
      this.number = number;
      state = origins[number].copy(Batch.TILE);
    }

    Piece piece() {
      Encoder out = new Encoder().count(step).tile(state);
      trace.write(out);
      if (kept != null) {
        kept.writeStates(number, 0, step, out);
      }
      return new Piece(key(), number, number + 1, out);
    }

    void read(Decoder in) {
      step = in.count();
      Decoder.require(step >= 0 && step <= steps);
      in.tile(state);
      trace.read(in);
      if (kept != null) {
        kept.readStates(number, in);
      }
    }
  }

  /**
   * Prepares the groups from {@code first} to before {@code end}.
   *
   * @param origins the state of every group before the first step
   * @param kept takes the steps that are draws; null in the warm-up
   */
  Leg(
      Law law,
      Batch[] origins,
      ChainDraws.Schedule schedule,
      long steps,
      @Nullable ChainDraws kept,
      int first,
      int end,
      Engine engine) {
    this.law = law;
    this.origins = origins;
    this.schedule = schedule;
    this.steps = steps;
    this.kept = kept;
    this.engine = engine;
    meter =
        new Meter(
            kept == null ? "warming up the chains" : "running the chains",
            steps * (end - first) * Batch.TILE);
    quantities = law.walker(engine.backend().newKernels()).monitor().get().length / Batch.TILE;
    IntStream.range(first, end).forEach(number -> groups.put(number, new Group(number)));
  }

  /** Judges a finished leg of all groups. */
  Mixing mixing() {
    return verdict != null ? verdict : Mixing.worst(mixingOfEach());
  }

  /** Judges each quantity. Only a leg after the warm-up is sure to have its traces. */
  List<Mixing> mixingOfEach() {
    return Mixing.ofEach(groups.values().stream().map(group -> group.trace).toList());
  }

  Batch[] states() {
    return groups.values().stream().map(group -> group.state).toArray(Batch[]::new);
  }

  @Override
  public String key() {
    return KEY + schedule.first() + "+" + steps + "x" + schedule.thinning();
  }

  /** A piece of all groups is a finished leg of the warm-up. */
  @Override
  public void add(Piece piece) {
    Decoder in = piece.decoder();
    Group one = groups.get((int) piece.from());
    if (piece.to() - piece.from() == origins.length) {
      verdict = new Mixing(in.real(), in.real());
      for (Group group : groups.values()) {
        in.tile(group.state);
        group.step = steps;
      }
    } else if (one != null) {
      long before = one.step;
      one.read(in);
      meter.skip((one.step - before) * Batch.TILE, 0);
    }
  }

  @Override
  public void finish(Saver saver) {
    for (List<Group> open = unfinished(); !open.isEmpty(); open = unfinished()) {
      try {
        advance(open, saver);
      } catch (CancellationException cancelled) {
        saver.save();
        throw cancelled;
      }
      if (saver.isDue()) {
        saver.save();
      }
    }
    if (kept == null) {
      verdict = mixing();
    }
  }

  @Override
  public List<Piece> pieces() {
    if (verdict == null) {
      return groups.values().stream().filter(group -> group.step > 0).map(Group::piece).toList();
    }
    Encoder out = new Encoder().real(verdict.rHat()).real(verdict.efficiency());
    groups.values().forEach(group -> out.tile(group.state));
    return List.of(new Piece(key(), 0, origins.length, out));
  }

  /** The warm-up is brief, and every leg of it ends in a decision, so it stays here. */
  @Override
  public List<Errand> errands(int most) {
    if (kept == null) {
      return List.of();
    }
    List<Piece> layout = kept.pieces(0, 0);
    return unfinished().stream()
        .map(
            group ->
                new Errand(
                    new Piece(key(), group.number, group.number + 1, new Encoder().count(steps)),
                    layout,
                    group.step == 0 ? List.of() : List.of(group.piece())))
        .toList();
  }

  /** Runs one of the {@link #errands}. */
  static List<Piece> serve(Law law, Errand errand, Engine engine) {
    Piece order = errand.order();
    Leg leg =
        ChainDraws.read(law, errand.head())
            .leg(order.decoder().count(), (int) order.from(), (int) order.to(), engine);
    errand.body().forEach(leg::add);
    leg.finish(Saver.NEVER);
    return leg.pieces();
  }

  private List<Group> unfinished() {
    return groups.values().stream().filter(group -> group.step < steps).toList();
  }

  private void advance(List<Group> open, Saver saver) {
    engine.run(
        meter,
        open.size(),
        kernels -> {
          Law.Walker chains = law.walker(kernels);
          Supplier<double[]> monitor = chains.monitor();
          return task -> {
            Group group = open.get(task);
            group.state.copyTo(chains.state(), Batch.TILE);
            do {
              schedule.advance(chains, group.number, group.step);
              group.trace.record(monitor.get());
              chains.state().copyTo(group.state, Batch.TILE);
              if (kept != null) {
                kept.offer(group.number, group.step, group.state);
              }
              group.step++;
              meter.add(Batch.TILE, 0);
            } while (group.step < steps && !saver.isDue());
            return !saver.isDue();
          };
        });
  }
}
