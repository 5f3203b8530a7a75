package org.svar4j.internal.bench.kernels;

import org.svar4j.internal.kernel.Streams;

/** Gives each block new draw numbers, as a run does, so that no variate is made twice. */
final class FreshStreams {
  private final Streams streams;
  private final int capacity;
  private long draw;

  FreshStreams(int capacity) {
    this.capacity = capacity;
    streams = new Streams(1, capacity);
  }

  Streams next() {
    for (int slot = 0; slot < capacity; slot++) {
      streams.set(slot, draw++, 0);
    }
    return streams;
  }
}
