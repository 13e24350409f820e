package dev.suffolk.engine.internal.succinct;

import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Stored;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.BitVectorBuilder;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.PlcpArray;
import dev.suffolk.succinct.SequenceBuilder;

/** Sadakane's PLCP: the non-decreasing {@code i + PLCP[i]} in unary. */
public final class UnaryPlcp extends Stored implements PlcpArray {
  private final AbstractBitVector bits;

  private UnaryPlcp(AbstractBitVector bits) {
    this.bits = bits;
  }

  static UnaryPlcp read(PartReader reader) {
    Tag.read(reader, Tag.PLCP);
    return new UnaryPlcp(Structures.readBits(reader));
  }

  @Override
  public Layout layout() {
    return new Layout(Tag.PLCP).nested("", bits);
  }

  @Override
  public long length() {
    return bits.ones;
  }

  @Override
  public long get(long position) {
    return bits.select1(position) - 2 * position;
  }

  @Override
  public void get(long[] positions, long[] values, int count) {
    LaneArrays.check(positions, bits.ones, values, count);
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT, count - done);
      for (int i = 0; i < size; i++) {
        lanes.queries[i] = 2 * positions[done + i] + 1;
      }
      bits.select(lanes, size);
      for (int i = 0; i < size; i++) {
        values[done + i] = lanes.queries[i] - 2 * positions[done + i];
      }
    }
  }

  /** Checks that the entries can be a PLCP array, and sets a bit for each. */
  public static final class Builder implements SequenceBuilder<PlcpArray> {
    private final Countdown entries;
    private final BitVectorBuilder bits;
    private long least;

    public Builder(Arena arena, BitVectorKind kind, long length) {
      this.entries = new Countdown(length, AbstractBitVector.MAX_LENGTH / 2);
      this.bits = new BitVectorBuilder(arena, kind, 2 * length, length);
    }

    @Override
    public Builder append(long value) {
      Countdown.requireWithin("the next entry", value, least, entries.length() - entries.taken());
      bits.appendOneAt(2 * entries.take(1) + value);
      least = Math.max(0, value - 1);
      return this;
    }

    @Override
    public PlcpArray build() {
      entries.finish();
      return new UnaryPlcp(bits.finish());
    }
  }
}
