package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.PackedArray;
import java.util.Arrays;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Finds the document at a 32-bit position with one read and one addition.
 *
 * <p>The text is cut into blocks of a power of two. A block's entry holds the number of separators
 * before it in its high bits. Its low bits are such that adding a position carries into that number
 * just if the position is past the block's separator. A block with several separators gives a
 * negative sum, and is searched.
 */
final class CarryTable implements DocumentLookup {
  private static final int CACHED_ENTRIES = 1 << 12;
  private static final int BLOCKS_PER_CROWDED = 64;
  private static final int LEAST_BLOCK_BITS = 6;

  private final RawArray separators;
  private final long textLength;
  private final int blockBits;
  private final RawArray entries;

  private CarryTable(RawArray separators, long textLength, int blockBits, Arena arena) {
    this.separators = separators;
    this.textLength = textLength;
    this.blockBits = blockBits;
    this.entries = RawArray.allocate(arena, (textLength >>> blockBits) + 1, Width.BITS_32);
    long before = 0;
    for (long block = 0; block < entries.length(); block++) {
      long start = block << blockBits;
      long end = start + (1L << blockBits);
      long after = before;
      while (after < separators.length() && separators.get(after) < end) {
        after++;
      }
      long low = after == before + 1 ? end - 1 - separators.get(before) : 0;
      entries.set(
          block,
          (after > before + 1 ? Integer.MIN_VALUE : 0) + (before << blockBits) + low - start);
      before = after;
    }
  }

  /** Returns null unless a table of at most some bytes has few blocks that need a search. */
  static @Nullable CarryTable of(RawArray separators, long textLength, long bytes, Arena arena) {
    if (!Width.BITS_32.holds(textLength)) {
      return null;
    }
    int most =
        Math.min(
            Long.numberOfLeadingZeros(separators.length() + 1) - Integer.SIZE - 1,
            Math.max(LEAST_BLOCK_BITS, PackedArray.widthFor(textLength / CACHED_ENTRIES)));
    // A pair of neighbours is the first in a crowded block for a range of block sizes. These are
    // the steps in the number of crowded blocks, from each size to the next.
    long[] crowded = new long[Integer.SIZE + 2];
    int apartBefore = Integer.SIZE + 1;
    for (long i = 1; i < separators.length(); i++) {
      int apart = PackedArray.widthFor(separators.get(i) ^ separators.get(i - 1));
      crowded[apart]++;
      crowded[Math.max(apart, apartBefore)]--;
      apartBefore = apart;
    }
    for (int bits = most;
        bits >= LEAST_BLOCK_BITS && Integer.BYTES * (textLength >>> bits) <= bytes;
        bits--) {
      if (Arrays.stream(crowded, 0, bits + 1).sum() <= (textLength >>> bits) / BLOCKS_PER_CROWDED) {
        return new CarryTable(separators, textLength, bits, arena);
      }
    }
    return null;
  }

  @Override
  public void fill(RawArray positions, long first, RawArray out, long from, long to) {
    // A document is stored as 32 bits whatever its width, and the next one overwrites the excess.
    long quick =
        positions.width() == Width.BITS_32 && out.width() != Width.BITS_64
            ? to - Integer.BYTES
            : from;
    long row = from;
    for (int count; row < quick; row += count) {
      count = (int) Math.min(Gather.BLOCK, quick - row);
      fillBlock(positions.addressOf(first + row), out.addressOf(row), out.width().bytes(), count);
    }
    for (; row < to; row++) {
      out.set(row, document((int) positions.get(first + row)));
    }
  }

  private void fillBlock(long positions, long out, int stride, int count) {
    long at = out;
    for (int i = 0; i < count; i++, at += stride) {
      UnsafeApi.putInt(at, document(UnsafeApi.getInt(positions + (long) Integer.BYTES * i)));
    }
  }

  private int document(int position) {
    assert Integer.toUnsignedLong(position) < textLength;
    int sum =
        position
            + UnsafeApi.getInt(
                entries.addressOf(0) + (long) Integer.BYTES * (position >>> blockBits));
    return sum >= 0 ? sum >>> blockBits : search(position, (sum & Integer.MAX_VALUE) >>> blockBits);
  }

  private int search(int position, long before) {
    long end = Math.min(separators.length(), before + (1L << blockBits));
    long wanted = Integer.toUnsignedLong(position);
    long step = 2;
    while (before + step < end && separators.get(before + step) < wanted) {
      step *= 2;
    }
    return (int) Positions.lowerBound(separators, before, Math.min(end, before + step), wanted);
  }
}
