package org.svar4j.internal.kernel;

/**
 * Names the random stream of each slot of a batch. A variate is a pure function of (seed, draw,
 * try, purpose, position); this holds the first three.
 */
public final class Streams {
  /**
   * The version of the mapping from seeds to draws. Saved runs are recomputed from seeds, so any
   * change to the generator, to a purpose or to the order of positions needs a new version.
   */
  public static final int VERSION = 1;

  private long seed;
  private final long[] draws;
  private final long[] tries;

  /** Creates streams for at least {@code capacity} slots, all at draw 0 and try 0. */
  public Streams(long seed, int capacity) {
    this.seed = seed;
    draws = new long[Batch.tiles(capacity) * Batch.TILE];
    tries = new long[draws.length];
  }

  /** Points one slot at a try of a draw. */
  public void set(int slot, long draw, long tryNumber) {
    draws[slot] = draw;
    tries[slot] = tryNumber;
  }

  /** Points every slot at the same draw and try under another seed. */
  public void reseed(long otherSeed) {
    seed = otherSeed;
  }

  public long seed() {
    return seed;
  }

  /** Returns each slot's draw number: the array itself, for kernels. */
  public long[] draws() {
    return draws;
  }

  /** Returns each slot's try number: the array itself, for kernels. */
  public long[] tries() {
    return tries;
  }
}
