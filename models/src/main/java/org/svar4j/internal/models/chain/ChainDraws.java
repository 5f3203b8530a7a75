package org.svar4j.internal.models.chain;

import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.models.draws.DrawBlock;
import org.svar4j.internal.models.draws.StorableDraws;
import org.svar4j.internal.models.draws.Volatility;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.reducedform.Regressors;
import org.svar4j.internal.models.store.Decoder;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.Piece;

/**
 * The draws of the chains, numbered by group, then by step, then by lane. States are saved for
 * every step while they fit in {@value #MOST_BYTES} bytes. Past that only some are, and the steps
 * between are run again when asked for.
 */
final class ChainDraws implements StorableDraws, SavedStates {
  static final long MOST_BYTES = 128L << 20;

  private static final String LAYOUT = "chain layout";
  private static final String STATES = "chain states";

  private final Law law;
  private final Batch[] origins;
  private final long size;
  private final Schedule schedule;
  private final int steps;
  private final int stride;

  /** In a shard or an executor some are absent, and those steps are run from the origin. */
  private final @Nullable Batch[][] saved;

  /**
   * Step t is the state after the sweeps {@code first + t * thinning} and the {@code thinning - 1}
   * next.
   */
  record Schedule(long first, int thinning) {
    void advance(Law.Walker chains, int group, long step) {
      for (int i = 0; i < thinning; i++) {
        chains.sweep(group, first + step * thinning + i);
      }
    }
  }

  private ChainDraws(Law law, long size, Batch[] origins, Schedule schedule, int stride) {
    this.law = law;
    this.size = size;
    this.origins = origins;
    this.schedule = schedule;
    this.stride = stride;
    steps = stepsFor(size, origins.length);
    saved = new Batch[origins.length][(steps + stride - 1) / stride];
  }

  /** Makes room for the draws of groups whose states before the first step are {@code origins}. */
  static ChainDraws of(Law law, long size, Batch[] origins, Schedule schedule, long mostBytes) {
    long bytesEach = (long) law.newState().data().length * Double.BYTES + 64;
    long states = (long) origins.length * stepsFor(size, origins.length);
    return new ChainDraws(law, size, origins, schedule, (int) (states * bytesEach / mostBytes + 1));
  }

  /** Reads {@link #pieces}. */
  static ChainDraws read(Law law, List<Piece> pieces) {
    Decoder.require(!pieces.isEmpty() && pieces.get(0).key().equals(LAYOUT));
    Decoder in = pieces.get(0).decoder();
    int size = in.upTo(Integer.MAX_VALUE);
    Schedule schedule = new Schedule(in.count(), in.upTo(Integer.MAX_VALUE));
    int stride = in.upTo(Integer.MAX_VALUE);
    Batch[] origins = new Batch[in.length()];
    Arrays.setAll(origins, group -> in.tile(law.newState()));
    Decoder.require(stride > 0 && origins.length > 0);
    ChainDraws draws = new ChainDraws(law, size, origins, schedule, stride);
    for (Piece piece : pieces.subList(1, pieces.size())) {
      Decoder.require(piece.key().equals(STATES) && piece.from() < origins.length);
      draws.readStates((int) piece.from(), piece.decoder());
    }
    return draws;
  }

  @Override
  public List<Piece> pieces(long from, long to) {
    Encoder layout = new Encoder().count(size).count(schedule.first()).count(schedule.thinning());
    layout.count(stride).count(origins.length);
    Arrays.stream(origins).forEach(layout::tile);
    List<Piece> pieces = new ArrayList<>(List.of(new Piece(LAYOUT, 0, origins.length, layout)));
    for (int group = 0; group < origins.length; group++) {
      long start = Math.max(0, from / TILE - (long) group * steps);
      long end = Math.min(steps, (to + TILE - 1) / TILE - (long) group * steps);
      if (start < end) {
        Encoder out = new Encoder();
        writeStates(group, start, end, out);
        pieces.add(new Piece(STATES, group, group + 1, out));
      }
    }
    return pieces;
  }

  /** Writes the saved states that a range of one group's steps needs. */
  void writeStates(int group, long fromStep, long toStep, Encoder out) {
    int start = (int) (fromStep / stride);
    int end = (int) ((Math.min(toStep, steps) + stride - 1) / stride);
    out.count(start).count(end);
    out.tiles(
        IntStream.range(start, end)
            .mapToObj(i -> Objects.requireNonNull(saved[group][i]))
            .toList());
  }

  void readStates(int group, Decoder in) {
    int start = in.upTo(saved[group].length);
    int end = in.upTo(saved[group].length);
    for (int i = start; i < end; i++) {
      saved[group][i] = in.tile(law.newState());
    }
  }

  /** Returns the work of running some groups for so many steps, and keeping their draws here. */
  Leg leg(long length, int firstGroup, int endGroup, Engine engine) {
    return new Leg(law, origins, schedule, length, this, firstGroup, endGroup, engine);
  }

  /** Returns the number of a group's first draw, or the size if it has none. */
  long firstOf(int group) {
    return Math.min(size, (long) group * steps * TILE);
  }

  private static int stepsFor(long size, int groups) {
    return (int) ((size + (long) groups * TILE - 1) / ((long) groups * TILE));
  }

  /** Returns how many steps of each chain are draws. */
  int steps() {
    return steps;
  }

  /** Hears of every step, from the thread that runs its group. */
  void offer(int group, long step, Batch state) {
    if (step < steps && step % stride == 0) {
      saved[group][(int) (step / stride)] = state.copy(TILE);
    }
  }

  @Override
  public Law law() {
    return law;
  }

  @Override
  public List<Batch> states(int most) {
    List<Batch> all =
        Arrays.stream(saved).flatMap(Arrays::stream).filter(Objects::nonNull).toList();
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .toList();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public Regressors regressors() {
    return law.regressors();
  }

  @Override
  public int shocks() {
    return law.shocks();
  }

  @Override
  public boolean isWeighted() {
    return false;
  }

  @Override
  public OptionalInt chain(long index) {
    return OptionalInt.of((int) (index / TILE / steps * TILE + index % TILE));
  }

  /** A task starts by running up to a stride again, so it should cover many. */
  @Override
  public int grain() {
    return 1024 * (1 + stride / 16);
  }

  @Override
  public DrawBlock open(Kernels kernels, int shocks, int coefficientRows) {
    return new Reader(law.walker(kernels), coefficientRows);
  }

  private final class Reader implements DrawBlock {
    private final Law.Walker chains;
    private final DrawBlock draws;
    private long loaded = -1;

    Reader(Law.Walker chains, int coefficientRows) {
      this.chains = chains;
      draws = chains.reader(coefficientRows);
    }

    @Override
    public int capacity() {
      return TILE;
    }

    @Override
    public void load(long first, int count) {
      long wanted = first / TILE;
      int group = (int) (wanted / steps);
      int step = (int) (wanted % steps);
      Batch nearest = saved[group][step / stride];
      long groupStart = wanted - step;
      long restart = nearest == null ? groupStart - 1 : wanted - step % stride;
      long at = loaded;
      // An interrupted sweep leaves a state that is of no use to a later call.
      loaded = -1;
      if (at < Math.max(restart, groupStart) || at > wanted) {
        (nearest == null ? origins[group] : nearest).copyTo(chains.state(), TILE);
        at = restart;
      }
      while (at < wanted) {
        schedule.advance(chains, group, ++at - groupStart);
      }
      loaded = wanted;
      draws.load(first, count);
    }

    @Override
    public Batch impacts() {
      return draws.impacts();
    }

    @Override
    public Batch coefficients() {
      return draws.coefficients();
    }

    @Override
    public Optional<Volatility> volatility() {
      return draws.volatility();
    }

    @Override
    public double logWeight(int slot) {
      return 0;
    }
  }
}
