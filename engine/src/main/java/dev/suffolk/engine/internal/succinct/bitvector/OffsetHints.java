package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Mappings;
import dev.suffolk.memory.internal.Region;
import java.util.function.LongUnaryOperator;
import org.agrona.UnsafeApi;

/**
 * Roughly where each position's encoding lies, in a table small enough to stay in cache.
 *
 * <p>A query misses the cache on its superblock's record, and only that tells it where to miss
 * again. With a hint it starts loading both at once. A wrong hint costs time and nothing else.
 */
final class OffsetHints {
  /** An entry for each 2^15 bits, which is 0.1% of them. */
  private static final int INTERVAL_SHIFT = 15;

  /** Offsets count in plain blocks, so that they fit in 32 bits. */
  private static final int UNIT_SHIFT = 5;

  private static final int ENTRIES_BETWEEN_DROPS = 1 << 10;

  private final Region entries;

  private OffsetHints(Segment entries) {
    this.entries = new Region(entries, 2 * Integer.BYTES);
  }

  /** Samples a function that gives the offset of the superblock at a position. */
  static OffsetHints build(Arena arena, long length, LongUnaryOperator offsetAt) {
    Segment entries = arena.allocate(bytesFor(length));
    for (long entry = 0; entry < entries.size() / Integer.BYTES; entry++) {
      long offset = offsetAt.applyAsLong(Math.min(length, entry << INTERVAL_SHIFT));
      entries.putInt(entry * Integer.BYTES, (int) (offset >>> UNIT_SHIFT));
      if (entry % ENTRIES_BETWEEN_DROPS == 0) {
        Mappings.dropPages(arena);
      }
    }
    return new OffsetHints(entries);
  }

  static OffsetHints read(PartReader reader, long length) {
    return new OffsetHints(Layout.readBlock(reader, bytesFor(length)));
  }

  void describe(Layout layout) {
    layout.block("offset hints", entries.segment);
  }

  /** Starts loading the encoding that a position most likely has. */
  void prefetch(Region encodings, long position) {
    long pair = UnsafeApi.getLong(entries.at((position >>> INTERVAL_SHIFT) * Integer.BYTES));
    long first = pair & 0xFFFF_FFFFL;
    long ahead = ((pair >>> 32) - first) * (position & ((1L << INTERVAL_SHIFT) - 1));
    long offset = (first << UNIT_SHIFT) + (ahead >>> (INTERVAL_SHIFT - UNIT_SHIFT));
    encodings.prefetch(offset);
  }

  private static long bytesFor(long length) {
    return ((length >>> INTERVAL_SHIFT) + 2) * Integer.BYTES;
  }
}
