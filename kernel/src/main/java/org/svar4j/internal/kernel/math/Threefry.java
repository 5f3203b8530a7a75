package org.svar4j.internal.kernel.math;

/**
 * The counter-based generator Threefry-4x64 with 13 rounds (Salmon, Moraes, Dror and Shaw 2011,
 * "Parallel random numbers: as easy as 1, 2, 3"). It has only additions, rotations and exclusive
 * ors, which every vector unit has, and a counter wide enough to need no packing.
 */
public final class Threefry {
  /** The fifth key word is this constant, exclusive-or the other four. */
  public static final long PARITY = 0x1BD11BDAA9FC1A22L;

  private final long[] key = new long[5];
  private final long[] words = new long[4];

  /** Sets the key. */
  public void key(long k0, long k1, long k2, long k3) {
    key[0] = k0;
    key[1] = k1;
    key[2] = k2;
    key[3] = k3;
    key[4] = PARITY ^ k0 ^ k1 ^ k2 ^ k3;
  }

  /** Returns word 0 to 3 of the last block. */
  public long word(int index) {
    return words[index];
  }

  /** Computes the block of a counter. */
  public void encrypt(long c0, long c1, long c2, long c3) {
    long a = c0 + key[0];
    long b = c1 + key[1];
    long c = c2 + key[2];
    long d = c3 + key[3];
    for (int injection = 1; injection <= 3; injection++) {
      boolean odd = injection != 2;
      a += b;
      b = Long.rotateLeft(b, odd ? 14 : 25) ^ a;
      c += d;
      d = Long.rotateLeft(d, odd ? 16 : 33) ^ c;
      a += d;
      d = Long.rotateLeft(d, odd ? 52 : 46) ^ a;
      c += b;
      b = Long.rotateLeft(b, odd ? 57 : 12) ^ c;
      a += b;
      b = Long.rotateLeft(b, odd ? 23 : 58) ^ a;
      c += d;
      d = Long.rotateLeft(d, odd ? 40 : 22) ^ c;
      a += d;
      d = Long.rotateLeft(d, odd ? 5 : 32) ^ a;
      c += b;
      b = Long.rotateLeft(b, odd ? 37 : 32) ^ c;
      a += key[injection];
      b += key[injection + 1];
      c += key[(injection + 2) % 5];
      d += key[(injection + 3) % 5] + injection;
    }
    words[0] = a + b;
    words[1] = Long.rotateLeft(b, 25) ^ words[0];
    words[2] = c + d;
    words[3] = Long.rotateLeft(d, 33) ^ words[2];
  }
}
