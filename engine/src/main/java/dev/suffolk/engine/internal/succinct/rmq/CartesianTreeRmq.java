package dev.suffolk.engine.internal.succinct.rmq;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.engine.internal.succinct.bits.Stored;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.BitVectorBuilder;
import dev.suffolk.engine.internal.succinct.bitvector.PlainBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.PlainEncoder;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.RangeMinimum;
import dev.suffolk.succinct.SequenceBuilder;
import java.util.Arrays;
import java.util.Objects;

/**
 * Range minimum from the 2n bits of a Cartesian tree, without the values, after Fischer and Heun.
 *
 * <p>Each value pops the greater ones off a stack, a zero for each, and is pushed, a one. A range's
 * minimum is the value pushed at the last moment in the range at which the stack is lowest. A tree
 * holds the least <em>height</em> of the stack in each block of bits, and in each group of those.
 */
public final class CartesianTreeRmq extends Stored implements RangeMinimum {
  private static final int BLOCK_SHIFT = 9;
  private static final int GROUP_SHIFT = 3;
  private static final int SELECT_TABLE_DIVISOR = 256;

  /** For each byte, the least height before any of its bits, times 8, plus 7 less the last such. */
  private static final byte[] LOWEST_IN_BYTE = lowestInByteTable();

  private final PlainBitVector moves;
  private final PackedBits[] levels;

  private CartesianTreeRmq(PlainBitVector moves) {
    this.moves = moves;
    int blockBits = PackedArray.widthFor(moves.length >>> BLOCK_SHIFT);
    this.levels = new PackedBits[(int) Bits.ceilDiv(blockBits, GROUP_SHIFT)];
  }

  public static CartesianTreeRmq read(PartReader reader) {
    CartesianTreeRmq minimum = new CartesianTreeRmq(PlainBitVector.readTagged(reader));
    Arrays.setAll(minimum.levels, level -> PackedBits.read(reader));
    return minimum;
  }

  @Override
  public Layout layout() {
    Layout layout = new Layout(Tag.SUCCINCT_MINIMUM).nested("", moves);
    for (PackedBits level : levels) {
      layout.nested("height ", level);
    }
    return layout;
  }

  @Override
  public long length() {
    return moves.ones;
  }

  @Override
  public long indexOfMinimum(long from, long to) {
    Objects.checkFromToIndex(from, to, moves.ones);
    Objects.checkIndex(from, to);
    long index = moves.rank1(lastLowest(0, moves.select1(from), moves.select1(to - 1) + 1));
    if (index < from || index >= to) {
      throw Layout.damaged();
    }
    return index;
  }

  /** Returns the last lowest entry of a range in a tier: 0 is the bits, and 1 their blocks. */
  private long lastLowest(int tier, long from, long to) {
    int shift = tier == 0 ? BLOCK_SHIFT : GROUP_SHIFT;
    long firstGroup = Bits.ceilDiv(from, 1L << shift);
    long endGroup = to >>> shift;
    if (firstGroup >= endGroup) {
      return scan(tier, from, to);
    }
    long group = lastLowest(tier + 1, firstGroup, endGroup);
    long least = height(tier + 1, group);
    if (endGroup << shift < to) {
      long inTail = scan(tier, endGroup << shift, to);
      long height = height(tier, inTail);
      if (height <= least) {
        long inHead = lowerInHead(tier, from, firstGroup << shift, height);
        return inHead >= 0 ? inHead : inTail;
      }
    }
    long inHead = lowerInHead(tier, from, firstGroup << shift, least);
    return inHead >= 0 ? inHead : scan(tier, group << shift, (group + 1) << shift);
  }

  /** Returns the last lowest entry of a range if it is below a height, and -1 otherwise. */
  private long lowerInHead(int tier, long from, long to, long height) {
    if (from == to) {
      return -1;
    }
    long lowest = scan(tier, from, to);
    return height(tier, lowest) < height ? lowest : -1;
  }

  private long height(int tier, long index) {
    return tier == 0 ? 2 * moves.rank1(index) - index : levels[tier - 1].get(index);
  }

  private long scan(int tier, long from, long to) {
    if (tier == 0) {
      return scanBits(from, to);
    }
    long lowest = from;
    long least = Long.MAX_VALUE;
    for (long index = from; index < to; index++) {
      long height = levels[tier - 1].get(index);
      lowest = height <= least ? index : lowest;
      least = Math.min(least, height);
    }
    return lowest;
  }

  /** Keeps height and distance in one key, so that the least key is the last lowest position. */
  private long scanBits(long from, long to) {
    int least = Integer.MAX_VALUE;
    int key = 0;
    long start = from & -Long.SIZE;
    for (long position = start; position < to; position += Long.SIZE) {
      // Pops before the range, and pushes from its last position on, are never the lowest.
      long word = moves.word(position >>> 6) & ~Bits.clampedMask((int) (from - position));
      word |= ~Bits.clampedMask((int) (to - 1 - position));
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
        int bits = (int) (word >>> shift) & 0xFF;
        int lowest = LOWEST_IN_BYTE[bits];
        least = Math.min(least, key + ((lowest >> 3) << 16) + (lowest & 7) - 7);
        key += ((2 * Integer.bitCount(bits) - Byte.SIZE) << 16) - Byte.SIZE;
      }
    }
    return start + (-least & 0xFFFF);
  }

  private static byte[] lowestInByteTable() {
    byte[] table = new byte[1 << Byte.SIZE];
    for (int bits = 0; bits < table.length; bits++) {
      int least = Integer.MAX_VALUE;
      for (int position = 0; position < Byte.SIZE; position++) {
        int height = 2 * Integer.bitCount(bits & ~(-1 << position)) - position;
        least = Math.min(least, 8 * height + 7 - position);
      }
      table[bits] = (byte) least;
    }
    return table;
  }

  private void buildLevels(Arena arena, long greatestHeight) {
    long entries = moves.length;
    for (int tier = 0; tier < levels.length; tier++) {
      int shift = tier == 0 ? BLOCK_SHIFT : GROUP_SHIFT;
      entries >>>= shift;
      PackedBits.Builder heights =
          new PackedBits.Builder(arena, entries, PackedArray.widthFor(greatestHeight));
      for (long group = 0; group < entries; group++) {
        heights.append(height(tier, scan(tier, group << shift, (group + 1) << shift)));
      }
      levels[tier] = heights.build();
    }
  }

  /** Runs the stack over the values as they come. */
  public static final class Builder implements SequenceBuilder<RangeMinimum> {
    private final Arena arena;
    private final Countdown values;
    private final BitVectorBuilder moves;
    private final RisingStack stack;
    private long greatestHeight;

    public Builder(Arena arena, long length) {
      this.arena = arena;
      this.values = new Countdown(length, AbstractBitVector.MAX_LENGTH / 2);
      this.moves =
          new BitVectorBuilder(
              2 * length, length, new PlainEncoder(arena, 2 * length, SELECT_TABLE_DIVISOR));
      this.stack = new RisingStack(arena);
    }

    @Override
    public Builder append(long value) {
      long index = values.take(1);
      stack.popAbove(value);
      moves.appendOneAt(2 * index - stack.height());
      stack.push(value);
      greatestHeight = Math.max(greatestHeight, stack.height());
      return this;
    }

    @Override
    public RangeMinimum build() {
      values.finish();
      stack.release();
      CartesianTreeRmq minimum = new CartesianTreeRmq((PlainBitVector) moves.finish());
      minimum.buildLevels(arena, greatestHeight);
      return minimum;
    }
  }
}
