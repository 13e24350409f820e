package dev.suffolk.engine.internal.kind.runs;

import static org.agrona.UnsafeApi.getLong;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.internal.Region;
import dev.suffolk.succinct.PackedArray;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * A BWT as its runs, with access, rank and select.
 *
 * <p>Runs lie in blocks of equal number, each as its code and length in as many bits as its block
 * needs. A directory has every block's first row and each code's count before it. A query finds its
 * block in a table, and adds up runs from the nearer end: a quarter of a block on average, from one
 * or two cache lines.
 */
final class RunLengthBwt {
  static final int LEAST_BLOCK_SHIFT = 6;
  static final int MOST_BLOCK_SHIFT = 9;

  private static final int LANES = 64;

  /** Four entries start at a multiple of four bits, so one word holds four of this width. */
  private static final int WIDEST_IN_FOURS = 16;

  /** The bits by which a sum of four lengths may be wider than their entries have them. */
  private static final int FEWEST_SPARE_BITS = 3;

  // What a scan tells beside a rank: the row has the code, and the range lies within the row's run.
  private static final long HAS_CODE = 1;
  private static final long WITHIN_RUN = 2;
  private static final int FLAG_BITS = 2;

  private final long rows;
  private final long runs;
  private final int blockShift;
  private final int tableShift;
  private final int codeBits;
  private final long blocks;

  /** The block of every row that is a multiple of 2^tableShift, and then the last block. */
  private final PackedColumn table;

  private final PackedColumn firstRows;

  /** The sum of the entries' widths in the blocks before each. */
  private final PackedColumn widthSums;

  private final PackedColumn[] counts;
  private final Region entries;

  RunLengthBwt(PartReader part, long rows, int codes) {
    this.rows = rows;
    this.runs = part.readLong(1, rows);
    this.blockShift = (int) part.readLong(LEAST_BLOCK_SHIFT, MOST_BLOCK_SHIFT);
    this.blocks = Bits.ceilDiv(runs, 1L << blockShift);
    this.tableShift = tableShift(rows, blocks);
    this.codeBits = codeBits(codes);
    this.table = PackedColumn.read(part, ((rows - 1) >>> tableShift) + 2);
    this.firstRows = PackedColumn.read(part, blocks + 1);
    this.widthSums = PackedColumn.read(part, blocks + 1);
    this.counts = new PackedColumn[codes];
    Arrays.setAll(counts, code -> PackedColumn.read(part, blocks + 1));
    this.entries = new Region(part.readBlock(), Long.BYTES);
  }

  static int codeBits(int codes) {
    return PackedArray.widthFor(codes - 1L);
  }

  /** Gives the table one or two entries for each block. */
  static int tableShift(long rows, long blocks) {
    return PackedArray.widthFor(rows / blocks) - 1;
  }

  long runs() {
    return runs;
  }

  long count(int code) {
    return counts[code].get(blocks);
  }

  /**
   * Replaces both ends of the first {@code count} ranges with how many rows before them hold the
   * range's code. A narrow range mostly lies within one run, and then takes one scan for both.
   */
  void rank(long[] codes, long[] froms, long[] tos, int count) {
    if (count == 1) {
      rankAlone((int) codes[0], froms, tos);
      return;
    }
    int lanes = Math.min(count, LANES);
    long[] found = new long[lanes + 1];
    long[] ends = new long[lanes];
    int[] owners = new int[lanes];
    for (int first = 0; first < count; first += LANES) {
      int size = Math.min(LANES, count - first);
      findBlocks(froms, first, size, found);
      for (int i = 0; i < size; i++) {
        found[size] += counts[(int) codes[first + i]].peek(found[i]);
      }
      int open = 0;
      for (int i = first; i < first + size; i++) {
        long length = tos[i] - froms[i];
        long scanned = scan((int) codes[i], froms[i], length, found[i - first]);
        ends[open] = tos[i];
        owners[open] = i;
        open += (int) (~scanned & WITHIN_RUN) >>> 1;
        froms[i] = scanned >>> FLAG_BITS;
        tos[i] = froms[i] + (length & -(scanned & HAS_CODE));
      }
      findBlocks(ends, 0, open, found);
      for (int i = 0; i < open; i++) {
        found[open] += counts[(int) codes[owners[i]]].peek(found[i]);
      }
      for (int i = 0; i < open; i++) {
        tos[owners[i]] = rank((int) codes[owners[i]], ends[i], found[i]);
      }
    }
  }

  private void rankAlone(int code, long[] from, long[] to) {
    long length = to[0] - from[0];
    long scanned = scan(code, from[0], length, blockNear(from[0]));
    from[0] = scanned >>> FLAG_BITS;
    to[0] =
        (scanned & WITHIN_RUN) != 0
            ? from[0] + (length & -(scanned & HAS_CODE))
            : rank(code, to[0], blockNear(to[0]));
  }

  /** Returns a row's rank among those with its code, and stores that code in {@code code[0]}. */
  long accessAndRank(long row, long[] code) {
    long block = blockOf(row);
    code[0] = codeOf(find(row, block));
    return rank((int) code[0], row, block);
  }

  /** Does the same for the first {@code count} rows, which it replaces. */
  void accessAndRank(long[] queries, long[] codes, int count) {
    long[] found = new long[Math.min(count, LANES) + 1];
    for (int first = 0; first < count; first += LANES) {
      int size = Math.min(LANES, count - first);
      findBlocks(queries, first, size, found);
      for (int i = 0; i < size; i++) {
        int code = codeOf(find(Objects.checkIndex(queries[first + i], rows), found[i]));
        codes[first + i] = code;
        found[size] += counts[code].peek(found[i]);
      }
      for (int i = 0; i < size; i++) {
        queries[first + i] = rank((int) codes[first + i], queries[first + i], found[i]);
      }
    }
  }

  /** Returns the last row of a row's run, where each separator is a run of its own. */
  long endOfRun(long row) {
    long found = find(row, blockOf(row));
    return codeOf(found) < Symbols.FIRST_LETTER ? row : row + (found >>> codeBits);
  }

  /**
   * Returns the row of a code's occurrence that has some before it, and stores in {@code left[0]}
   * how many rows of its run follow.
   */
  long select(int code, long rank, long[] left) {
    long block = counts[code].lastAtMost(blocks, rank);
    checkBlocks(block, block);
    int width = width(block);
    long address = address(block, width);
    long row = firstRows.peek(block);
    long rest = rank - counts[code].get(block);
    for (int i = 0; i < 1 << blockShift; i++) {
      long entry = entry(address, i * width, width);
      long length = lengthOf(entry);
      if (codeOf(entry) == code) {
        if (rest < length) {
          left[0] = length - 1 - rest;
          return row + rest;
        }
        rest -= length;
      }
      row += length;
    }
    throw Layout.damaged();
  }

  /** Tells whether the directory is that of the runs, and neighbouring runs differ. */
  boolean isConsistent() {
    checkBlocks(0, blocks - 1);
    long[] totals = new long[counts.length];
    long row = 0;
    int previous = -1;
    for (long block = 0; block < blocks; block++) {
      if (!startsWith(block, row, totals)) {
        return false;
      }
      int width = width(block);
      long address = address(block, width);
      for (int i = 0; i < Math.min(1 << blockShift, runs - (block << blockShift)); i++) {
        long entry = entry(address, i * width, width);
        if (codeOf(entry) == previous || codeOf(entry) >= totals.length) {
          return false;
        }
        previous = codeOf(entry);
        totals[previous] += lengthOf(entry);
        row += lengthOf(entry);
      }
    }
    return row == rows && startsWith(blocks, row, totals) && hasRightTable();
  }

  private boolean startsWith(long block, long row, long[] totals) {
    boolean same = firstRows.peek(block) == row;
    for (int code = 0; code < totals.length; code++) {
      same &= counts[code].get(block) == totals[code];
    }
    return same;
  }

  private boolean hasRightTable() {
    return LongStream.range(0, table.length())
        .allMatch(i -> table.get(i) == firstRows.lastAtMost(0, blocks - 1, i << tableShift));
  }

  /** Finds the blocks of some rows, and loads their runs. The entry after them is scratch. */
  private void findBlocks(long[] queries, int first, int size, long[] found) {
    long loaded = 0;
    for (int i = 0; i < size; i++) {
      long cell = Objects.checkIndex(queries[first + i], rows + 1) >>> tableShift;
      long block = Math.min(table.peek(cell), blocks);
      loaded += firstRows.peek(block) + widthSums.peek(block);
    }
    for (int i = 0; i < size; i++) {
      found[i] = blockNear(queries[first + i]);
    }
    for (int i = 0; i < size; i++) {
      long start = widthSums.peek(found[i]) << (blockShift - 3);
      long end = widthSums.peek(found[i] + 1) << (blockShift - 3);
      entries.prefetch(start);
      entries.prefetch((start + end) / 2);
      entries.prefetch(end);
    }
    found[size] = loaded;
  }

  /** Takes a row, or the number of rows, for which it returns the last block. */
  private long blockNear(long row) {
    return blockOf(row == rows ? rows - 1 : row);
  }

  private long blockOf(long row) {
    long cell = Objects.checkIndex(row, rows) >>> tableShift;
    if (entries.isPending()) {
      checkBlocks(table.get(cell), table.get(cell + 1));
    }
    long last = Objects.checkIndex(table.peek(cell + 1), blocks);
    return firstRows.lastAtMost(Objects.checkIndex(table.peek(cell), last + 1), last, row);
  }

  /** Lets the rows and widths of some blocks be peeked at. */
  private void checkBlocks(long first, long last) {
    firstRows.check(first, last + 1);
    widthSums.check(first, last + 1);
  }

  private long rank(int code, long row, long block) {
    return scan(code, row, 0, block) >>> FLAG_BITS;
  }

  /** Returns a code's rank at the first row of a range, and below it the two flags. */
  private long scan(int code, long row, long rangeLength, long block) {
    if (row == rows || rangeLength == rows) {
      return row == 0 ? 0 : count(code) << FLAG_BITS;
    }
    int width = width(block);
    long address = address(block, width);
    long before = row - firstRows.peek(block);
    long after = firstRows.peek(block + 1) - 1 - row;
    // All ones to count from the end: after < before, unless it is the last block, which is short.
    long back = (after - before) >> 63 & (block + 1 - blocks) >> 63;
    long rest = before + ((after - before) & back);
    long scanned =
        width <= WIDEST_IN_FOURS && width > codeBits && codeBits >= FEWEST_SPARE_BITS
            ? scanInFours(address, width, back, code, rest, rangeLength)
            : scanSingly(address, width, back, code, rest, rangeLength);
    return (counts[code].get(block - back) << FLAG_BITS) + scanned;
  }

  /**
   * Passes some rows from one end of a block. It returns how many of them have the code, negated if
   * it went backwards, and below that the flags.
   */
  private long scanSingly(long address, int width, long back, int code, long passed, long range) {
    long rest = passed;
    int stride = (int) ((width ^ back) - back);
    int bit = (int) (((width << blockShift) - width) & back);
    long sum = 0;
    for (int left = 1 << blockShift; left > 0; left--, bit += stride) {
      long entry = entry(address, bit, width);
      long length = lengthOf(entry);
      long same = ((codeOf(entry) ^ code) - 1L) >> 63;
      if (length > rest) {
        long rank = ((sum + ((rest - back) & same)) ^ back) - back;
        return withFlags(rank, Bits.choose(back & 1, rest + 1, length - rest) - range, same);
      }
      sum += length & same;
      rest -= length;
    }
    throw Layout.damaged();
  }

  /**
   * Does the same with four entries in a word, each in a <em>lane</em>. Multiplying the lengths by
   * a one in each lane gives their running sums, which overflow only into the codes' bits.
   */
  private long scanInFours(long address, int width, long back, int code, long passed, long range) {
    long lane = ~(-1L << width);
    long ones = (1L << width | 1) * (1L << (2 * width) | 1);
    long codeMask = (ones << codeBits) - ones;
    long lengthMask = (lane >>> codeBits) * ones;
    long wanted = code * ones;
    int stride = (int) (((4L * width) ^ back) - back);
    int bit = (int) (((width << blockShift) - 4L * width) & back);
    long rest = passed;
    long sum = 0;
    for (int left = 1 << (blockShift - 2); left != 0; left--, bit += stride) {
      long word = getLong(address + (bit >>> 3)) >>> (bit & 7);
      long lengths = (word >>> codeBits & lengthMask) + ones;
      // A one in each lane that has the code: adding the mask carries out of any other's bits.
      long same = ~(((word ^ wanted) & codeMask) + codeMask) >>> codeBits & ones;
      long ends = lengths * ones;
      long ranks = (lengths & ((same << width) - same)) * ones;
      long total = ends >>> (3 * width) & lane;
      long matching = ranks >>> (3 * width) & lane;
      if (total > rest) {
        long offset = Bits.choose(back & 1, total - 1 - rest, rest);
        int shift = width * lanesAtMost(ends, width, offset);
        long isSame = -(same >>> shift & 1);
        long toEnd = (ends >>> shift & lane) - offset;
        long within = (ranks >>> shift & lane) - (toEnd & isSame);
        long rank = (((sum + (matching & back)) ^ back) - back) + within;
        return withFlags(rank, toEnd - range, isSame);
      }
      sum += matching;
      rest -= total;
    }
    throw Layout.damaged();
  }

  /** Counts those of a word's first three lanes that are at most a value. */
  private static int lanesAtMost(long word, int width, long value) {
    long lane = ~(-1L << width);
    return (int)
        ((((word & lane) - value - 1) >>> 63)
            + (((word >>> width & lane) - value - 1) >>> 63)
            + (((word >>> (2 * width) & lane) - value - 1) >>> 63));
  }

  /** Takes how far the run goes on past the range, and all ones if it has the code. */
  private static long withFlags(long rank, long spare, long same) {
    return rank << FLAG_BITS | (~spare >> 63 & WITHIN_RUN) | (same & HAS_CODE);
  }

  /** Returns a row's code, and above it the number of rows that follow in its run. */
  private long find(long row, long block) {
    int width = width(block);
    long address = address(block, width);
    long before = row - firstRows.peek(block);
    long after = firstRows.peek(block + 1) - 1 - row;
    long back = (after - before) >> 63 & (block + 1 - blocks) >> 63;
    long rest = before + ((after - before) & back);
    int stride = (int) ((width ^ back) - back);
    int bit = (int) (((width << blockShift) - width) & back);
    for (int i = 0; i < 1 << blockShift; i++, bit += stride) {
      long entry = entry(address, bit, width);
      long length = lengthOf(entry);
      if (length > rest) {
        return Bits.choose(back & 1, rest, length - 1 - rest) << codeBits | codeOf(entry);
      }
      rest -= length;
    }
    throw Layout.damaged();
  }

  private int width(long block) {
    return (int)
        Objects.checkIndex(
            widthSums.peek(block + 1) - widthSums.peek(block), PackedColumn.WIDEST + 1);
  }

  /** Checks the bounds of a whole block, so that its entries can be read without. */
  private long address(long block, int width) {
    long offset = widthSums.peek(block) << (blockShift - 3);
    return entries.at(offset, (width << (blockShift - 3)) + Long.BYTES);
  }

  private static long entry(long address, int bit, int width) {
    return getLong(address + (bit >>> 3)) >>> (bit & 7) & ~(-1L << width);
  }

  private int codeOf(long entry) {
    return (int) entry & ~(-1 << codeBits);
  }

  private long lengthOf(long entry) {
    return (entry >>> codeBits) + 1;
  }
}
