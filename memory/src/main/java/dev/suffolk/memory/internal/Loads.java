package dev.suffolk.memory.internal;

import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import org.agrona.UnsafeApi;

/**
 * Checked reads of many places at once. Each replaces the places in an array by what is there. The
 * checks come first, since a loop that only loads has the most cache misses under way.
 */
public final class Loads {
  private Loads() {}

  /** Reads entries by their indexes. */
  public static void entries(IntArray array, long[] indexes, int count) {
    if (!allUpTo(indexes, count, array.length() - 1)) {
      throw new IndexOutOfBoundsException("an index is outside " + array.length() + " entries");
    }
    int bytes = array.width().bytes();
    new RawArray(array, checkedAt(array.segment(), indexes, count, bytes, bytes))
        .gather(indexes, count, indexes);
  }

  /** Reads the {@link #word} at each offset. */
  public static void words(Segment bytes, long[] offsets, int count) {
    if (allUpTo(offsets, count, bytes.size() - Long.BYTES)) {
      long address = checkedAt(bytes, offsets, count, 1, Long.BYTES);
      for (int i = 0; i < count; i++) {
        offsets[i] = UnsafeApi.getLong(address + offsets[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        offsets[i] = word(bytes, offsets[i]);
      }
    }
  }

  /** Reads eight bytes from an offset within the segment, with zeros for those past its end. */
  public static long word(Segment bytes, long offset) {
    if (offset <= bytes.size() - Long.BYTES) {
      return bytes.getLong(offset);
    }
    long word = bytes.getByte(offset) & 0xFFL;
    for (int i = 1; offset + i < bytes.size(); i++) {
      word |= (bytes.getByte(offset + i) & 0xFFL) << (i * Byte.SIZE);
    }
    return word;
  }

  /**
   * Returns a segment's address, having checked just the blocks of a stored file at some places.
   */
  private static long checkedAt(Segment segment, long[] places, int count, int stride, int bytes) {
    long address = Mappings.uncheckedAddress(segment);
    BlockChecks checks = Mappings.of(segment).unchecked;
    for (int i = 0; checks != null && i < count; i++) {
      checks.require(address + places[i] * stride, bytes);
    }
    return address;
  }

  private static boolean allUpTo(long[] places, int count, long last) {
    long signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= places[i] | (last - places[i]);
    }
    return signs >= 0;
  }
}
