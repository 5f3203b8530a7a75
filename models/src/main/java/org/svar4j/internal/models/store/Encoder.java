package org.svar4j.internal.models.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.svar4j.internal.kernel.Batch;

/** Writes the values of the stored format, which docs/checkpoints.md defines. */
public final class Encoder {
  private byte[] bytes = new byte[64];
  private int size;

  /** Writes an unsigned number, seven bits a byte with the lowest first. */
  public Encoder count(long value) {
    reserve(10);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  /** Writes a number of either sign as a count: 0, -1, 1, -2 and so on. */
  public Encoder signed(long value) {
    return count((value << 1) ^ (value >> 63));
  }

  public Encoder flag(boolean value) {
    return count(value ? 1 : 0);
  }

  public Encoder real(double value) {
    reserve(Double.BYTES);
    long bits = Double.doubleToLongBits(value);
    for (int shift = 56; shift >= 0; shift -= 8) {
      bytes[size++] = (byte) (bits >>> shift);
    }
    return this;
  }

  public Encoder reals(double[] values) {
    count(values.length);
    for (double value : values) {
      real(value);
    }
    return this;
  }

  public Encoder text(String value) {
    return block(value.getBytes(UTF_8));
  }

  public Encoder block(byte[] value) {
    count(value.length);
    reserve(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  /** Writes one tile of matrices, draw by draw and row by row. */
  public Encoder tile(Batch batch) {
    for (int lane = 0; lane < Batch.TILE; lane++) {
      for (int i = 0; i < batch.rows(); i++) {
        for (int j = 0; j < batch.cols(); j++) {
          real(batch.get(lane, i, j));
        }
      }
    }
    return this;
  }

  /** Writes tiles of one size, in room that is made once. */
  public Encoder tiles(List<Batch> batches) {
    if (!batches.isEmpty()) {
      int each = batches.get(0).rows() * batches.get(0).cols() * Batch.TILE * Double.BYTES;
      reserve(Math.multiplyExact(each, batches.size()));
    }
    batches.forEach(this::tile);
    return this;
  }

  /** Returns what has been written, which must not be changed. */
  public byte[] toBytes() {
    return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.addExact(size, Math.max(more, size / 2)));
    }
  }
}
