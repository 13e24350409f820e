package dev.suffolk.engine.internal.succinct.bitvector;

import static dev.suffolk.engine.internal.succinct.bitvector.PlainBitVector.GROUP_SHIFT;
import static dev.suffolk.engine.internal.succinct.bitvector.PlainBitVector.LINE_BITS;
import static dev.suffolk.engine.internal.succinct.bitvector.PlainBitVector.LINE_BYTES;
import static dev.suffolk.engine.internal.succinct.bitvector.PlainBitVector.LINE_WORDS;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;

/** Fills the lines of a {@link PlainBitVector}. */
public final class PlainEncoder implements WordEncoder {
  static final int SELECT_TABLE_DIVISOR = 24;

  private final Arena arena;
  private final long length;
  private final long tableBits;
  private final long lineCount;
  private final Segment lines;
  private final Segment groups;
  private final long[] words = new long[LINE_WORDS];
  private int filled;
  private long line;
  private long ones;
  private long onesBeforeGroup;

  public PlainEncoder(Arena arena, long length, int selectTableDivisor) {
    this.arena = arena;
    this.length = Countdown.requireWithin("the bits", length, 0, AbstractBitVector.MAX_LENGTH);
    this.tableBits = length / selectTableDivisor;
    this.lineCount = PlainBitVector.lineCount(length);
    this.lines = arena.allocate(lineCount * LINE_BYTES);
    this.groups = arena.allocate(PlainBitVector.groupBytes(length));
  }

  @Override
  public void add(long word) {
    words[filled++] = word;
    if (filled == LINE_WORDS) {
      writeLine();
    }
  }

  @Override
  public PlainBitVector finish() {
    while (line < lineCount) {
      add(0);
    }
    return new PlainBitVector(length, ones, lines, groups, sample(0), sample(1));
  }

  private void writeLine() {
    if (line % (1L << GROUP_SHIFT) == 0) {
      onesBeforeGroup = ones;
      groups.putLong((line >>> GROUP_SHIFT) * Long.BYTES, ones);
    }
    long counts = 0;
    for (int slot = 0; slot < LINE_WORDS; slot++) {
      if (slot % 2 == 0) {
        counts |= (ones - onesBeforeGroup) << (slot / 2 * Short.SIZE);
      }
      ones += Long.bitCount(words[slot]);
      lines.putLong(line * LINE_BYTES + (slot + 1L) * Long.BYTES, words[slot]);
    }
    lines.putLong(line++ * LINE_BYTES, counts);
    filled = 0;
  }

  private SelectSamples sample(long bit) {
    return SelectSamples.build(
        arena,
        lineCount,
        Bits.countOf(bit, ones, length),
        tableBits,
        unit -> Bits.countOf(bit, onesBefore(unit), unit * LINE_BITS));
  }

  private long onesBefore(long unit) {
    return unit == lineCount
        ? ones
        : groups.getLong((unit >>> GROUP_SHIFT) * Long.BYTES) + lines.getShort(unit * LINE_BYTES);
  }
}
