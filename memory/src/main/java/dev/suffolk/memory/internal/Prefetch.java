package dev.suffolk.memory.internal;

import org.agrona.UnsafeApi;

/**
 * Brings memory into the cache ahead of its use.
 *
 * <p>Java has no prefetch instruction, and its compiler drops a load whose value goes unused. So
 * this copies a float from each address to where no one reads it. A processor queues floats apart
 * from integers, so this has more cache misses under way than a loop that works on what it reads.
 * Before a loop that only loads, it costs more than it saves.
 */
public final class Prefetch {
  /** Tables up to this many bytes are in the cache as it is. */
  static final long CACHED_BYTES = 4 << 20;

  /** Each thread has its own cache lines, unless there are more threads than this. */
  private static final int SINKS = 256;

  private static final int SINK_LENGTH = 32;
  private static final float[] UNREAD = new float[SINKS * SINK_LENGTH];

  private Prefetch() {}

  /** Fetches the byte at {@code base + indexes[i] * stride}, for each of some indexes. */
  public static void all(long base, long stride, long[] indexes, int count) {
    int sink = (int) Thread.currentThread().getId() * SINK_LENGTH;
    for (int i = 0; i < count; i++) {
      // An aligned float lies in the same page as its byte.
      long address = (base + indexes[i] * stride) & -Float.BYTES;
      UNREAD[(sink | (i & (SINK_LENGTH - 1))) & (UNREAD.length - 1)] = UnsafeApi.getFloat(address);
    }
  }
}
