package dev.suffolk.engine.internal.succinct.bits;

import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Loads;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.SequenceBuilder;
import java.util.Objects;

/** Entries of one width, back to back. */
public final class PackedBits extends Stored implements PackedArray {
  private static final long MAX_LENGTH = 1L << 56;

  private final long length;
  private final int width;
  private final Segment bits;

  public PackedBits(long length, int width, Segment bits) {
    this.length = length;
    this.width = width;
    this.bits = bits;
  }

  public static PackedBits read(PartReader reader) {
    Tag.read(reader, Tag.PACKED_ARRAY);
    long length = reader.readLong(0, MAX_LENGTH);
    int width = (int) reader.readLong(0, Long.SIZE);
    return new PackedBits(
        length, width, Layout.readBlock(reader, BitWriter.bytesFor(length * width)));
  }

  @Override
  public Layout layout() {
    return new Layout(Tag.PACKED_ARRAY).number(length).number(width).block("entries", bits);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public long get(long index) {
    return Bits.read(bits, Objects.checkIndex(index, length) * width, width);
  }

  /** Stores the entries at some indexes in another array, with their cache misses overlapping. */
  public void getAll(long[] indexes, long[] entries, int count) {
    for (int i = 0; i < count; i++) {
      entries[i] = (Objects.checkIndex(indexes[i], length) * width) >>> 3;
    }
    Loads.words(bits, entries, count);
    long mask = Bits.mask(width);
    for (int i = 0; i < count; i++) {
      entries[i] =
          width > Long.SIZE - 7
              ? get(indexes[i])
              : entries[i] >>> ((indexes[i] * width) & 7) & mask;
    }
  }

  /** Returns a byte of the cache line in which an entry starts. The index may be the length. */
  public long load(long index) {
    return bits.getByte((index * width) >>> 3);
  }

  /** Returns the entries, which are followed by enough padding to read a word at any of them. */
  public Segment bits() {
    return bits;
  }

  /** Checks that each entry fits, and packs it. */
  public static final class Builder implements SequenceBuilder<PackedArray> {
    private final Countdown entries;
    private final int width;
    private final BitWriter writer;

    public Builder(Arena arena, long length, int width) {
      this.entries = new Countdown(length, MAX_LENGTH);
      this.width = (int) Countdown.requireWithin("the width", width, 0, Long.SIZE);
      this.writer = new BitWriter(arena, length * width);
    }

    @Override
    public Builder append(long value) {
      if ((value & ~Bits.mask(width)) != 0) {
        throw new IllegalArgumentException(value + " doesn't fit in " + width + " bits");
      }
      entries.take(1);
      writer.write(value, width);
      return this;
    }

    @Override
    public PackedBits build() {
      entries.finish();
      return new PackedBits(entries.length(), width, writer.finish());
    }
  }
}
