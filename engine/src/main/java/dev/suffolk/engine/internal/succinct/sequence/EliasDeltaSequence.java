package dev.suffolk.engine.internal.succinct.sequence;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.SortedSequence;
import java.util.Arrays;
import java.util.Objects;

/**
 * A sorted sequence as Elias-delta codes of its gaps, each plus one since a gap can be zero.
 *
 * <p>The first value of each <em>stretch</em> is kept whole instead, with where its codes start.
 */
public final class EliasDeltaSequence extends AbstractSortedSequence {
  private static final int MAX_INTERVAL = 1 << 16;

  private final int interval;
  private final PackedBits firsts;
  private final PackedBits starts;
  private final Segment codes;

  private EliasDeltaSequence(
      long length, long bound, int interval, PackedBits firsts, PackedBits starts, Segment codes) {
    super(length, bound);
    this.interval = interval;
    this.firsts = firsts;
    this.starts = starts;
    this.codes = codes;
  }

  public static EliasDeltaSequence read(PartReader reader) {
    return new EliasDeltaSequence(
        reader.readLong(0, MAX_LENGTH),
        reader.readLong(0, MAX_BOUND),
        (int) reader.readLong(1, MAX_INTERVAL),
        PackedBits.read(reader),
        PackedBits.read(reader),
        reader.readBlock());
  }

  @Override
  public Layout layout() {
    return new Layout(Tag.ELIAS_DELTA_SEQUENCE)
        .number(length)
        .number(bound)
        .number(interval)
        .nested("sampled value ", firsts)
        .nested("sampled offset ", starts)
        .block("gap codes", codes);
  }

  @Override
  public long get(long index) {
    long stretch = Objects.checkIndex(index, length) / interval;
    long value = firsts.get(stretch);
    long at = starts.get(stretch);
    for (long left = index - stretch * interval; left > 0; left--) {
      long code = EliasDelta.read(codes, at);
      at += EliasDelta.length(code);
      value += code - 1;
    }
    return value;
  }

  @Override
  public void getAll(LaneArrays lanes, int count) {
    for (int i = 0; i < count; i++) {
      lanes.highs[i] = lanes.queries[i] / interval;
    }
    loadStretches(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.queries[i] = get(lanes.queries[i]);
    }
  }

  @Override
  public long rank(long value) {
    Objects.checkIndex(value, bound + 1);
    long stretch = 0;
    for (long span = firsts.length(); span > 1; span -= span >>> 1) {
      stretch = narrow(stretch, span >>> 1, value);
    }
    return length == 0 ? 0 : rankFrom(stretch, value);
  }

  @Override
  public void rankAll(LaneArrays lanes, int count) {
    if (length == 0) {
      Arrays.fill(lanes.queries, 0, count, 0);
      return;
    }
    Arrays.fill(lanes.highs, 0, count, 0);
    for (long span = firsts.length(); span > 1; span -= span >>> 1) {
      for (int i = 0; i < count; i++) {
        lanes.highs[i] = narrow(lanes.highs[i], span >>> 1, lanes.queries[i]);
      }
    }
    loadStretches(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.queries[i] = rankFrom(lanes.highs[i], lanes.queries[i]);
    }
  }

  /** Takes one step of the search for the last stretch that starts below a value. */
  private long narrow(long stretch, long step, long value) {
    return stretch + (step & ((firsts.get(stretch + step) - value) >> 63));
  }

  private long rankFrom(long stretch, long value) {
    long index = stretch * interval;
    long end = Math.min(length, index + interval);
    long at = starts.get(stretch);
    for (long current = firsts.get(stretch); current < value && ++index < end; ) {
      long code = EliasDelta.read(codes, at);
      at += EliasDelta.length(code);
      current += code - 1;
    }
    return index;
  }

  private void loadStretches(LaneArrays lanes, int count) {
    for (int i = 0; i < count; i++) {
      lanes.loaded[2 * i] = firsts.load(lanes.highs[i]);
      lanes.loaded[2 * i + 1] = codes.getByte(starts.get(lanes.highs[i]) >>> 3);
    }
  }

  /** Codes each gap as it comes. */
  public static final class Builder implements SequenceBuilder<SortedSequence> {
    private final Countdown values;
    private final long bound;
    private final int interval;
    private final PackedBits.Builder firsts;
    private final PackedBits.Builder starts;
    private final BitWriter codes;
    private long previous;
    private int leftInStretch;

    public Builder(Arena arena, long length, long bound, int interval) {
      this.values = new Countdown(length, MAX_LENGTH);
      this.bound = Countdown.requireWithin("the bound", bound, 0, MAX_BOUND);
      this.interval = (int) Countdown.requireWithin("the interval", interval, 1, MAX_INTERVAL);
      long stretches = Bits.ceilDiv(length, interval);
      // Codes are longest when all gaps are equal, give or take the rounding of their logarithms.
      long mostBits = length * (EliasDelta.length(bound / Math.max(1, length) + 2) + 4L);
      this.firsts = new PackedBits.Builder(arena, stretches, PackedArray.widthFor(bound));
      this.starts = new PackedBits.Builder(arena, stretches, PackedArray.widthFor(mostBits));
      this.codes = new BitWriter(arena, mostBits);
    }

    @Override
    public Builder append(long value) {
      Countdown.requireWithin("the next value", value, previous, bound - 1);
      values.take(1);
      if (leftInStretch-- == 0) {
        firsts.append(value);
        starts.append(codes.position());
        leftInStretch = interval - 1;
      } else {
        EliasDelta.write(codes, value - previous + 1);
      }
      previous = value;
      return this;
    }

    @Override
    public SortedSequence build() {
      values.finish();
      return new EliasDeltaSequence(
          values.length(), bound, interval, firsts.build(), starts.build(), codes.finish());
    }
  }
}
