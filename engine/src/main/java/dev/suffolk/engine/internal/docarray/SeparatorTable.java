package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * Finds the document at a position, nearly always with one read.
 *
 * <p>The text is cut into blocks of a power of two. A block's entry holds the number of separators
 * before it and the offsets of its first two. A block with more is marked as crowded, and searched.
 * The table owns no memory: it is built wherever it is told to be, as often as it has to move.
 */
final class SeparatorTable {
  /** The least room for a table, in entries of 8 bytes. */
  static final int LEAST_ENTRIES = 256;

  /** The length of a block for {@link #lookUp}. */
  static final int BLOCK = 256;

  /** Tables up to this size stay in cache, so there is no gain in a smaller one. */
  private static final int CACHED_ENTRIES = 1 << 14;

  private static final int BLOCKS_PER_CROWDED = 32;

  private final Separators separators;
  private final long textLength;
  private long address;
  private int blockBits;

  /** 0 where a count and two offsets don't fit an entry. Every block is then crowded. */
  private int offsetBits;

  SeparatorTable(Separators separators, long textLength) {
    this.separators = separators;
    this.textLength = textLength;
  }

  /** Returns the entries of the smallest table with few crowded blocks, up to a limit. */
  long usefulEntries(long limit) {
    int finest = blockBitsFor(limit);
    int bits = Math.max(finest, blockBitsFor(Math.max(CACHED_ENTRIES, separators.count() + 2)));
    while (bits > finest && crowdedBlocks(bits) > entries(bits) / BLOCKS_PER_CROWDED) {
      bits--;
    }
    return entries(bits);
  }

  /** Builds the finest table that fits in some entries at an address. */
  void build(long tableAddress, long capacity) {
    address = tableAddress;
    blockBits = blockBitsFor(capacity);
    int countBits = Long.SIZE - Long.numberOfLeadingZeros(separators.count());
    offsetBits = countBits + 2 * blockBits < Long.SIZE ? blockBits : 0;
    long number = 0;
    long next = separators.count() == 0 ? Long.MAX_VALUE : separators.position(0, -1);
    for (long block = 0, blocks = entries(blockBits); block < blocks; block++) {
      long before = number;
      // The highest offset is before no position of its block, so it also serves for none.
      long offsets = (1L << (2 * offsetBits)) - 1;
      while (next >>> blockBits == block) {
        offsets = offsets << offsetBits | (next & (1L << offsetBits) - 1);
        next = ++number < separators.count() ? separators.position(number, next) : Long.MAX_VALUE;
      }
      boolean crowded = number - before > (offsetBits == 0 ? 0 : 2);
      long entry = before << (2 * offsetBits) | (offsets & (1L << (2 * offsetBits)) - 1);
      UnsafeApi.putLong(address + 8 * block, crowded ? entry | Long.MIN_VALUE : entry);
    }
  }

  /** Sets {@code out[i]} to the document of {@code sa[firstRow + i]}, for i in a range. */
  void lookUp(RawArray sa, long firstRow, RawArray out, long from, long to, long[] block) {
    for (long first = from; first < to; first += block.length) {
      int count = (int) Math.min(block.length, to - first);
      sa.read(firstRow + first, count, block);
      Positions.check(block, count, textLength);
      readEntries(block, count);
      decode(sa, firstRow + first, block, count);
      out.write(first, count, block);
    }
  }

  /** A loop of its own, in which the cache misses overlap. */
  private void readEntries(long[] positions, int count) {
    long table = address;
    int shift = blockBits;
    for (int i = 0; i < count; i++) {
      positions[i] = UnsafeApi.getLong(table + 8 * (positions[i] >>> shift));
    }
  }

  private void decode(RawArray sa, long firstRow, long[] entries, int count) {
    int shift = offsetBits;
    long mask = (1L << shift) - 1;
    for (int i = 0; i < count; i++) {
      long position = sa.get(firstRow + i);
      long entry = entries[i];
      long offset = position & mask;
      long passed =
          (((entry & mask) - offset) >>> 63) + ((((entry >>> shift) & mask) - offset) >>> 63);
      entries[i] = entry >= 0 ? (entry >>> (2 * shift)) + passed : search(position);
    }
  }

  private long search(long position) {
    long block = position >>> blockBits;
    long end = Math.min(textLength - 1, (block + 1) << blockBits);
    return separators.before(position, block << blockBits, before(block), end, before(block + 1));
  }

  private long before(long block) {
    return (UnsafeApi.getLong(address + 8 * block) & Long.MAX_VALUE) >>> (2 * offsetBits);
  }

  private long crowdedBlocks(int bits) {
    long crowded = 0;
    long position = -1;
    long inBlock = 0;
    for (long number = 0; number < separators.count(); number++) {
      long next = separators.position(number, position);
      inBlock = (next ^ position) >>> bits == 0 ? inBlock + 1 : 1;
      crowded += inBlock == 3 ? 1 : 0;
      position = next;
    }
    return crowded;
  }

  /** One entry more than there are blocks bounds the search in the last. */
  private long entries(int bits) {
    return ((textLength - 1) >>> bits) + 2;
  }

  private int blockBitsFor(long capacity) {
    int bits = 0;
    while (entries(bits) > capacity) {
      bits++;
    }
    return bits;
  }
}
