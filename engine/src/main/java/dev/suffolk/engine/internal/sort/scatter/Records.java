package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.memory.Segment;
import org.agrona.UnsafeApi;

/** Unchecked unsigned values of one to eight bytes each, back to back. */
final class Records {
  private final Segment memory;
  private final long address;
  private final int bytes;
  private final long mask;

  /** Takes memory of {@link #size} bytes. */
  Records(Segment memory, int bits) {
    this.memory = memory;
    this.address = memory.address();
    this.bytes = bytesFor(bits);
    this.mask = -1L >>> -(Byte.SIZE * bytes);
  }

  /** Returns the memory for some values, with room to read a whole word at the last. */
  static long size(long count, int bits) {
    return count * bytesFor(bits) + Long.BYTES;
  }

  long get(long index) {
    assert index >= 0 && index * bytes + Long.BYTES < memory.size();
    return UnsafeApi.getLong(address + index * bytes) & mask;
  }

  /** A loop that only loads has the most cache misses under way. */
  void gather(long[] indexes, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = UnsafeApi.getLong(address + indexes[i] * bytes);
    }
    for (int i = 0; i < count; i++) {
      target[i] &= mask;
    }
  }

  long address() {
    return address;
  }

  /** Returns the bytes of each value. */
  int stride() {
    return bytes;
  }

  long mask() {
    return mask;
  }

  /** Stores values and touches no others, so that threads can write neighbouring ranges. */
  void write(long from, int count, long[] values) {
    assert from >= 0 && (from + count) * bytes + Long.BYTES <= memory.size();
    long first = address + from * bytes;
    int whole = Math.max(0, count - (Long.BYTES - 1) / bytes);
    for (int i = 0; i < whole; i++) {
      UnsafeApi.putLong(first + (long) i * bytes, values[i]);
    }
    for (int at = whole * bytes; at < count * bytes; at++) {
      UnsafeApi.putByte(first + at, (byte) (values[at / bytes] >>> (Byte.SIZE * (at % bytes))));
    }
  }

  private static int bytesFor(int bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }
}
