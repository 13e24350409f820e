package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The names so far, as 64-bit hashes off the heap, within a bound on memory.
 *
 * <p>Names that rise, as numbered reads do, can't repeat, so their hashes are only listed. The
 * first that doesn't rise turns the list into a table with linear probing. A table that can't grow
 * keeps every second hash by its value, and then every fourth: it still finds a file given twice.
 */
public final class SeenNames implements AutoCloseable {
  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;
  private static final long LEAST_TABLE_BYTES = 16 << 10;

  private final long mostTableBytes;
  private Arena arena = new Arena();
  private @Nullable GrowingSegment list = arena.allocateGrowing(0);
  private Segment table = arena.allocate(0);
  private long entries;
  private long droppedBits;
  private byte[] previous = new byte[Long.BYTES];
  private int previousLength = -1;

  /** Holds at most about so many bytes, half of them only while the table is made again. */
  public SeenNames(long mostBytes) {
    this.mostTableBytes = Math.max(LEAST_TABLE_BYTES, mostBytes / 2);
  }

  /** Adds a name, or the prefix of numbered lines, and tells whether it is new. */
  boolean add(byte[] name, int length, boolean isPrefix) {
    long hash = hash(name, length, isPrefix ? -1 : 0);
    if (list != null) {
      if (list.size() < mostTableBytes / 2 && rises(name, length)) {
        list.appendLong(hash);
        return true;
      }
      Segment listed = list.segment();
      list = null;
      rebuild(listed, 4 * listed.size());
    }
    if (4 * entries * Long.BYTES > 3 * table.size()) {
      droppedBits = table.size() < mostTableBytes ? droppedBits : 2 * droppedBits + 2;
      rebuild(table, 4 * table.size());
    }
    return insert(hash);
  }

  @Override
  public void close() {
    arena.close();
  }

  private boolean rises(byte[] name, int length) {
    if (length < previousLength
        || (length == previousLength
            && Arrays.compareUnsigned(name, 0, length, previous, 0, length) <= 0)) {
      return false;
    }
    if (length > previous.length) {
      previous = new byte[2 * length];
    }
    System.arraycopy(name, 0, previous, 0, length);
    previousLength = length;
    return true;
  }

  private void rebuild(Segment hashes, long wantedBytes) {
    Arena old = arena;
    try (old) {
      arena = new Arena();
      table = arena.allocate(Math.max(LEAST_TABLE_BYTES, Math.min(mostTableBytes, wantedBytes)));
      entries = 0;
      for (long offset = 0; offset + Long.BYTES <= hashes.size(); offset += Long.BYTES) {
        long hash = hashes.getLong(offset);
        if (hash != 0) {
          insert(hash);
        }
      }
    }
  }

  private boolean insert(long hash) {
    if ((hash & droppedBits) != 0) {
      return true;
    }
    long slots = table.size() / Long.BYTES;
    long slot = Math.multiplyHigh(hash >>> 1, 2 * slots);
    long held;
    while ((held = table.getLong(slot * Long.BYTES)) != 0) {
      if (held == hash) {
        return false;
      }
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
    table.putLong(slot * Long.BYTES, hash);
    entries++;
    return true;
  }

  /** The lowest bit is set, so that 0 can mark an empty slot. */
  public static long hash(byte[] name, int length, long seed) {
    long hash = mix(seed ^ length);
    int i = 0;
    for (; i + Long.BYTES <= length; i += Long.BYTES) {
      hash = mix(hash ^ ByteLanes.get(name, i));
    }
    long tail = 0;
    for (; i < length; i++) {
      tail = tail << Byte.SIZE | (name[i] & 0xFF);
    }
    return mix(mix(hash ^ tail)) | 1;
  }

  private static long mix(long value) {
    long product = value * GOLDEN_RATIO;
    return product ^ (product >>> 32);
  }
}
