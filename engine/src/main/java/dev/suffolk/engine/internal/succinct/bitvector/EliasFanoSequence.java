package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.engine.internal.succinct.sequence.AbstractSortedSequence;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.SortedSequence;
import java.util.Objects;

/**
 * Elias and Fano's code: a sorted sequence as its values' low bits, packed, and their high bits, in
 * unary.
 *
 * <p>Values with the same high bits form a <em>bucket</em>: a one for each of them, then a zero.
 */
public final class EliasFanoSequence extends AbstractSortedSequence {
  private static final int SELECT_TABLE_DIVISOR = 64;

  private final PlainBitVector highs;
  private final PackedBits lows;
  private final int lowBits;

  private EliasFanoSequence(long bound, PlainBitVector highs, PackedBits lows) {
    super(lows.length(), bound);
    this.highs = highs;
    this.lows = lows;
    this.lowBits = lows.width();
  }

  public static EliasFanoSequence read(PartReader reader) {
    long bound = reader.readLong(0, MAX_BOUND);
    PlainBitVector highs = PlainBitVector.readTagged(reader);
    PackedBits lows = PackedBits.read(reader);
    if (highs.ones != lows.length() || highs.zeros() != (bound >>> lows.width()) + 1) {
      throw reader.corrupt("a sequence's high bits don't suit its low bits");
    }
    return new EliasFanoSequence(bound, highs, lows);
  }

  @Override
  public Layout layout() {
    return new Layout(Tag.ELIAS_FANO_SEQUENCE)
        .number(bound)
        .nested("high ", highs)
        .nested("low ", lows);
  }

  @Override
  public long get(long index) {
    return lows.get(index) | ((highs.select1(index) - index) << lowBits);
  }

  @Override
  public void getAll(LaneArrays lanes, int count) {
    long[] queries = lanes.queries;
    for (int i = 0; i < count; i++) {
      lanes.highs[i] = queries[i];
      queries[i] = 2 * queries[i] + 1;
    }
    highs.select(lanes, count);
    lows.getAll(lanes.highs, lanes.loaded, count);
    for (int i = 0; i < count; i++) {
      queries[i] = lanes.loaded[i] | ((queries[i] - lanes.highs[i]) << lowBits);
    }
  }

  @Override
  public long rank(long value) {
    return probe(Objects.checkIndex(value, bound + 1)) >>> 1;
  }

  @Override
  public void rankAll(LaneArrays lanes, int count) {
    probeAll(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.queries[i] >>>= 1;
    }
  }

  void requireOpen() {
    highs.requireOpen();
  }

  /** Returns twice a value's rank, plus one if the sequence holds it. */
  long probe(long value) {
    return probeBucket(value, highs.select(0, value >>> lowBits));
  }

  /** Replaces each of the lanes' queries with its {@link #probe}. */
  void probeAll(LaneArrays lanes, int count) {
    long[] queries = lanes.queries;
    for (int i = 0; i < count; i++) {
      lanes.highs[i] = queries[i];
      queries[i] = 2 * (queries[i] >>> lowBits);
    }
    highs.select(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.loaded[i] = lows.load(queries[i] - (lanes.highs[i] >>> lowBits));
    }
    for (int i = 0; i < count; i++) {
      queries[i] = probeBucket(lanes.highs[i], queries[i]);
    }
  }

  /** Bisects a value's bucket, given the position of the zero that ends it. */
  private long probeBucket(long value, long zero) {
    long bucket = value >>> lowBits;
    long low = value & Bits.mask(lowBits);
    long to = zero - bucket;
    long from = bucketStart(bucket, zero) - bucket;
    long found = 0;
    while (from < to) {
      long middle = (from + to) >>> 1;
      long difference = lows.get(middle) - low;
      long less = difference >>> 63;
      found |= (~difference & (difference - 1)) >>> 63;
      from = Bits.choose(less, middle + 1, from);
      to = Bits.choose(less, to, middle);
    }
    return 2 * from + found;
  }

  private long bucketStart(long bucket, long zero) {
    long earlierZeros = ~highs.word(zero >>> 6) & ~(-1L << zero);
    if (earlierZeros != 0) {
      return (zero | 63) + 1 - Long.numberOfLeadingZeros(earlierZeros);
    }
    return bucket == 0 ? 0 : highs.select(0, bucket - 1) + 1;
  }

  /** Splits each value as it comes. */
  public static final class Builder implements SequenceBuilder<SortedSequence> {
    /** Sixty-four values in buckets of their own: a one and a zero for each. */
    private static final long ALTERNATING = 0x5555_5555_5555_5555L;

    private final Countdown values;
    private final long bound;
    private final int lowBits;
    private final BitVectorBuilder highs;
    private final BitWriter lows;
    private long previous;

    public Builder(Arena arena, long length, long bound) {
      this.values = new Countdown(length, MAX_LENGTH);
      this.bound = Countdown.requireWithin("the bound", bound, 0, MAX_BOUND);
      this.lowBits = Math.max(0, PackedArray.widthFor(bound / Math.max(1, length)) - 1);
      long highBits = length + (bound >>> lowBits) + 1;
      this.highs =
          new BitVectorBuilder(
              highBits, length, new PlainEncoder(arena, highBits, SELECT_TABLE_DIVISOR));
      this.lows = new BitWriter(arena, length * lowBits);
    }

    @Override
    public Builder append(long value) {
      Countdown.requireWithin("the next value", value, previous, bound - 1);
      highs.appendOneAt((value >>> lowBits) + values.take(1));
      lows.write(value & Bits.mask(lowBits), lowBits);
      previous = value;
      return this;
    }

    /** Appends {@code first + i} for each bit {@code i} that is set in a word. */
    void appendSetBits(long first, long word) {
      if (word == -1 && lowBits == 0) {
        append(first);
        values.take(Long.SIZE - 1);
        highs.appendBits(ALTERNATING << 1, Long.SIZE).appendBits(ALTERNATING << 1, Long.SIZE - 2);
        previous = first + Long.SIZE - 1;
        return;
      }
      for (long rest = word; rest != 0; rest &= rest - 1) {
        append(first + Long.numberOfTrailingZeros(rest));
      }
    }

    @Override
    public EliasFanoSequence build() {
      values.finish();
      PackedBits packed = new PackedBits(values.length(), lowBits, lows.finish());
      return new EliasFanoSequence(bound, (PlainBitVector) highs.finish(), packed);
    }
  }
}
