package dev.suffolk.engine.internal.succinct;

import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.BitVectorKind;
import java.util.Objects;

/**
 * Uncompressed bits, in cache lines that each hold one word of counts and seven of bits.
 *
 * <p>Rank reads one line and has no branch. Select reads a sample and, nearly always, one line. The
 * counts add 14.3% to the bits, and each select table at most 3.2%.
 */
final class PlainBitVector extends AbstractBitVector {
  static final int LINE_BYTES = 64;
  static final int LINE_WORDS = 7;
  static final int LINE_BITS = LINE_WORDS * Long.SIZE;

  /** A region is 2^23 lines, whose ones a line's header can count in 32 bits. */
  static final int REGION_SHIFT = 23;

  /** A header's low half has three fields: the line's ones before its words 2, 4 and 6. */
  static final int FIELD_BITS = 10;

  private static final long FIELD_MASK = (1L << FIELD_BITS) - 1;
  private static final long EACH_FIELD = 1L | (1L << FIELD_BITS) | (1L << (2 * FIELD_BITS));
  private static final long FIELD_TOPS = EACH_FIELD << (FIELD_BITS - 1);
  private static final long FIELD_SPANS = 128L | (256L << FIELD_BITS) | (384L << (2 * FIELD_BITS));

  /** 2^64 / 7, rounded up: this JVM's own division by a constant takes twice as long. */
  private static final long SEVENTH = 0x2492_4924_9249_2493L;

  private static final long IN_EARLIER_LINE = -1;
  private static final long IN_LATER_LINE = -2;

  private final Segment lines;
  private final Segment regions;
  private final SelectSamples zeroSamples;
  private final SelectSamples oneSamples;

  PlainBitVector(
      long length,
      long ones,
      Segment lines,
      Segment regions,
      SelectSamples zeroSamples,
      SelectSamples oneSamples) {
    super(length, ones);
    this.lines = lines;
    this.regions = regions;
    this.zeroSamples = zeroSamples;
    this.oneSamples = oneSamples;
  }

  static long lineCount(long length) {
    return length / LINE_BITS + 1;
  }

  static long regionBytes(long length) {
    return (((length / LINE_BITS) >>> REGION_SHIFT) + 1) * Long.BYTES;
  }

  static PlainBitVector read(PartReader reader) {
    long length = reader.readLong(0, MAX_LENGTH);
    long ones = reader.readLong(0, length);
    return new PlainBitVector(
        length,
        ones,
        Layout.readBlock(reader, lineCount(length) * LINE_BYTES),
        Layout.readBlock(reader, regionBytes(length)),
        SelectSamples.read(reader, lineCount(length), length - ones),
        SelectSamples.read(reader, lineCount(length), ones));
  }

  static PlainBitVector readTagged(PartReader reader) {
    Tag.read(reader, Tag.PLAIN);
    return read(reader);
  }

  @Override
  Layout layout() {
    Layout layout = new Layout(Tag.PLAIN).number(length).number(ones);
    layout.block("bits and counts", lines).block("bits and counts", regions);
    zeroSamples.describe(layout, "select0 table");
    oneSamples.describe(layout, "select1 table");
    return layout;
  }

  @Override
  public BitVectorKind kind() {
    return BitVectorKind.plain();
  }

  /** Returns the 64 bits from position {@code 64 * index}. */
  long word(long index) {
    return lines.getLong((index + lineOfWord(index) + 1) * Long.BYTES);
  }

  @Override
  public long rank1(long position) {
    long index = Objects.checkIndex(position, length + 1) >>> 6;
    return rank(position, word(index));
  }

  @Override
  long probe(long position) {
    long word = word(position >>> 6);
    return 2 * rank(position, word) + ((word >>> position) & 1);
  }

  @Override
  void probe(Lanes lanes, int count) {
    long[] queries = lanes.queries;
    long loaded = 0;
    for (int i = 0; i < count; i++) {
      loaded += header(lineOfWord(queries[i] >>> 6));
    }
    lanes.loaded = loaded;
    for (int i = 0; i < count; i++) {
      queries[i] = probe(queries[i]);
    }
  }

  @Override
  public long select1(long rank) {
    return selectFrom(oneSamples.guess(Objects.checkIndex(rank, ones)), 1, rank);
  }

  @Override
  long select(long bit, long rank) {
    return selectFrom(samples(bit).guess(rank), bit, rank);
  }

  @Override
  void select(Lanes lanes, int count) {
    long[] queries = lanes.queries;
    long[] guesses = lanes.units;
    for (int i = 0; i < count; i++) {
      guesses[i] = samples(queries[i] & 1).guess(queries[i] >>> 1);
    }
    long loaded = 0;
    for (int i = 0; i < count; i++) {
      loaded += header(guesses[i]);
    }
    lanes.loaded = loaded;
    for (int i = 0; i < count; i++) {
      queries[i] = selectFrom(guesses[i], queries[i] & 1, queries[i] >>> 1);
    }
  }

  /** An odd word counts back from the field after it, so three fields serve seven words. */
  private long rank(long position, long word) {
    long line = lineOfWord(position >>> 6);
    long slot = (position >>> 6) - line * LINE_WORDS;
    long header = header(line);
    return onesBefore(regions, line, header)
        + field(header, (slot + 1) >>> 1)
        + Long.bitCount(word & ~(-1L << position))
        - Long.bitCount(word & -(slot & 1));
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
    long header = header(line);
    long flip = bit - 1;
    long rest = rank - Bits.countOf(bit, onesBefore(regions, line, header), line * LINE_BITS);
    long fields = Bits.countOf(bit, header, FIELD_SPANS);
    long lastWord = lines.getLong((line + 1) * LINE_BYTES - Long.BYTES) ^ flip;
    if (rest < 0 || rest >= field(fields, 3) + Long.bitCount(lastWord)) {
      return rest < 0 ? IN_EARLIER_LINE : IN_LATER_LINE;
    }
    long pair = Long.bitCount((((rest * EACH_FIELD) | FIELD_TOPS) - fields) & FIELD_TOPS);
    rest -= field(fields, pair);
    long words = line * LINE_BYTES + Long.BYTES;
    long inFirst = Long.bitCount(lines.getLong(words + 2 * pair * Long.BYTES) ^ flip);
    long inSecond = (inFirst - 1 - rest) >> 63;
    long slot = 2 * pair - inSecond;
    long word = lines.getLong(words + slot * Long.BYTES) ^ flip;
    return line * LINE_BITS
        + slot * Long.SIZE
        + Bits.select(word, (int) (rest - (inFirst & inSecond)));
  }

  static long onesBefore(Segment regions, long line, long header) {
    long region = line >>> REGION_SHIFT;
    return (header >>> 32) + (region == 0 ? 0 : regions.getLong(region * Long.BYTES));
  }

  private long header(long line) {
    return lines.getLong(line * LINE_BYTES);
  }

  private SelectSamples samples(long bit) {
    return bit == 0 ? zeroSamples : oneSamples;
  }

  /** Returns the count before the line's word {@code 2 * pair}. */
  private static long field(long fields, long pair) {
    return (fields << FIELD_BITS >>> (pair * FIELD_BITS)) & FIELD_MASK;
  }

  private static long lineOfWord(long index) {
    return Math.multiplyHigh(index, SEVENTH);
  }
}
