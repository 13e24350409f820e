package dev.suffolk.engine.internal.succinct.bitvector;

import static dev.suffolk.engine.internal.succinct.bits.Bits.EACH_LANE;
import static dev.suffolk.engine.internal.succinct.bits.Bits.LANE_TOPS;
import static org.agrona.UnsafeApi.getChar;
import static org.agrona.UnsafeApi.getLong;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Region;
import dev.suffolk.succinct.BitVectorKind;
import java.util.Objects;

/**
 * Uncompressed bits, in cache lines that each hold one word of counts and seven of bits.
 *
 * <p>A line's four counts are the ones before its words 0, 2, 4 and 6, from the start of its
 * <em>group</em> of 64 lines. Rank reads one line and has no branch. Select reads a sample and,
 * nearly always, one line. Counts add 14.5% to the bits, and each select table at most 4.2%.
 */
public final class PlainBitVector extends AbstractBitVector {
  static final int LINE_BYTES = 64;
  static final int LINE_WORDS = 7;
  static final int LINE_BITS = LINE_WORDS * Long.SIZE;

  /** Keeps a count within 15 bits, so that all four can be compared at once. */
  static final int GROUP_SHIFT = 6;

  private static final long GROUP_BITS = LINE_BITS << GROUP_SHIFT;
  private static final long COUNTED_SPANS = (128L << 16) | (256L << 32) | (384L << 48);

  /** 2^64 / 7, rounded up. A product's high half is the quotient; its low, the fraction left. */
  private static final long SEVENTH = 0x2492_4924_9249_2493L;

  private static final long IN_EARLIER_LINE = -1;
  private static final long IN_LATER_LINE = -2;

  private final Segment lines;
  private final Segment groups;
  private final long lineCount;
  private final Region lineRegion;
  private final Region groupRegion;
  private final SelectSamples zeroSamples;
  private final SelectSamples oneSamples;

  /** Takes segments of the sizes that the length implies, so that one check covers a query. */
  PlainBitVector(
      long length,
      long ones,
      Segment lines,
      Segment groups,
      SelectSamples zeroSamples,
      SelectSamples oneSamples) {
    super(length, ones);
    this.lines = lines;
    this.groups = groups;
    this.lineCount = lineCount(length);
    this.lineRegion = new Region(lines, LINE_BYTES);
    this.groupRegion = new Region(groups, Long.BYTES);
    this.zeroSamples = zeroSamples;
    this.oneSamples = oneSamples;
  }

  static long lineCount(long length) {
    return length / LINE_BITS + 1;
  }

  static long groupBytes(long length) {
    return (length / GROUP_BITS + 1) * Long.BYTES;
  }

  public static PlainBitVector read(PartReader reader) {
    long length = reader.readLong(0, MAX_LENGTH);
    long ones = reader.readLong(0, length);
    return new PlainBitVector(
        length,
        ones,
        Layout.readBlock(reader, lineCount(length) * LINE_BYTES),
        Layout.readBlock(reader, groupBytes(length)),
        SelectSamples.read(reader, lineCount(length), length - ones),
        SelectSamples.read(reader, lineCount(length), ones));
  }

  public static PlainBitVector readTagged(PartReader reader) {
    Tag.read(reader, Tag.PLAIN);
    return read(reader);
  }

  @Override
  public Layout layout() {
    Layout layout = new Layout(Tag.PLAIN).number(length).number(ones);
    layout.block("bits and counts", lines).block("bits and counts", groups);
    zeroSamples.describe(layout, "select0 table");
    oneSamples.describe(layout, "select1 table");
    return layout;
  }

  @Override
  public BitVectorKind kind() {
    return BitVectorKind.plain();
  }

  /** Returns the 64 bits from position {@code 64 * index}. */
  public long word(long index) {
    return lines.getLong((index + Math.multiplyHigh(index, SEVENTH) + 1) * Long.BYTES);
  }

  void requireOpen() {
    lineRegion.requireOpen();
  }

  @Override
  public long rank1(long position) {
    requireOpen();
    return probeLine(position, false);
  }

  @Override
  public long probe(long position) {
    requireOpen();
    return probeLine(position, true);
  }

  @Override
  public void probe(LaneArrays lanes, int count) {
    requireOpen();
    long[] queries = lanes.queries;
    for (int i = 0; i < count; i++) {
      lanes.loaded[i] = getLong(lineRegion.at(lineOf(queries[i]) * LINE_BYTES));
    }
    for (int i = 0; i < count; i++) {
      queries[i] = probeLine(queries[i], true);
    }
  }

  @Override
  public long select1(long rank) {
    requireOpen();
    return selectFrom(oneSamples.guess(Objects.checkIndex(rank, ones)), 1, rank);
  }

  @Override
  public long select(long bit, long rank) {
    requireOpen();
    return selectFrom(samples(bit).guess(rank), bit, rank);
  }

  @Override
  public void select(LaneArrays lanes, int count) {
    requireOpen();
    long[] queries = lanes.queries;
    long[] guesses = lanes.units;
    for (int i = 0; i < count; i++) {
      guesses[i] = samples(queries[i] & 1).guess(queries[i] >>> 1);
    }
    for (int i = 0; i < count; i++) {
      lanes.loaded[i] = getLong(addressOf(guesses[i]));
    }
    for (int i = 0; i < count; i++) {
      queries[i] = selectFrom(guesses[i], queries[i] & 1, queries[i] >>> 1);
    }
  }

  /** An odd word counts back from the count after it, so four counts serve seven words. */
  private long probeLine(long position, boolean withBit) {
    long line = lineOf(position);
    long slot = ((position >>> 6) * SEVENTH) >>> 61;
    long at = lineRegion.at(line * LINE_BYTES);
    long word = getLong(at + Long.BYTES + slot * Long.BYTES);
    long back = -(slot & 1);
    long counted = Long.bitCount(word & ~((-1L << position) ^ back));
    long rank = onesBeforeGroup(line) - back + getChar(at + slot - back) + (counted ^ back);
    return withBit ? 2 * rank + ((word >>> position) & 1) : rank;
  }

  private long selectFrom(long guess, long bit, long rank) {
    long position = selectInLine(guess, bit, rank);
    return position >= 0 ? position : search(guess, position, bit, rank);
  }

  private long search(long guess, long verdict, long bit, long rank) {
    long first = samples(bit).first(rank);
    long last = samples(bit).last(rank);
    long line = guess;
    long position = verdict;
    for (int misses = 1; position < 0; misses++) {
      if (position == IN_EARLIER_LINE) {
        last = line - 1;
      } else {
        first = line + 1;
      }
      line = SelectSamples.retry(line, first, last, misses);
      position = selectInLine(line, bit, rank);
    }
    return position;
  }

  private long selectInLine(long line, long bit, long rank) {
    long at = addressOf(line);
    long groupStart = (line >>> GROUP_SHIFT) * GROUP_BITS;
    long spans = (line * LINE_BITS - groupStart) * EACH_LANE + COUNTED_SPANS;
    long counts = Bits.countOf(bit, getLong(at), spans);
    long inGroup = rank - Bits.countOf(bit, onesBeforeGroup(line), groupStart);
    if (inGroup < 0 || inGroup >= GROUP_BITS) {
      return inGroup < 0 ? IN_EARLIER_LINE : IN_LATER_LINE;
    }
    long ahead = ((inGroup * EACH_LANE) | LANE_TOPS) - counts;
    int passed = Long.bitCount(ahead & LANE_TOPS);
    if (passed == 0) {
      return IN_EARLIER_LINE;
    }
    long slot = 2L * passed - 2;
    int rest = (int) (ahead >>> (slot * Byte.SIZE)) & Short.MAX_VALUE;
    long word = getLong(at + Long.BYTES + slot * Long.BYTES) ^ (bit - 1);
    int inWord = Long.bitCount(word);
    if (rest >= inWord) {
      if (++slot == LINE_WORDS) {
        return IN_LATER_LINE;
      }
      rest -= inWord;
      word = getLong(at + Long.BYTES + slot * Long.BYTES) ^ (bit - 1);
    }
    return line * LINE_BITS + slot * Long.SIZE + Bits.select(word, rest);
  }

  private long lineOf(long position) {
    return Math.multiplyHigh(Objects.checkIndex(position, length + 1) >>> 6, SEVENTH);
  }

  private long addressOf(long line) {
    return lineRegion.at(Objects.checkIndex(line, lineCount) * LINE_BYTES);
  }

  /** Takes a line that has been checked. */
  private long onesBeforeGroup(long line) {
    return getLong(groupRegion.at((line >>> GROUP_SHIFT) * Long.BYTES));
  }

  private SelectSamples samples(long bit) {
    return bit == 0 ? zeroSamples : oneSamples;
  }
}
