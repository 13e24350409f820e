package dev.suffolk.engine.internal.succinct.rmq;

import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.engine.internal.succinct.bits.Stored;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.RangeMinimum;
import java.util.Arrays;
import java.util.Objects;

/**
 * Where the minimum lies in every range whose length is a power of two; any range is two of those.
 *
 * <p>Level {@code l} holds an offset of {@code l} bits for each range of {@code 2^l} values.
 */
public final class SparseTable extends Stored implements RangeMinimum {
  private final IntArray values;

  /** Level {@code l} is at index {@code l - 1}, since a range of one value needs none. */
  private final PackedBits[] levels;

  private SparseTable(IntArray values) {
    this.values = values;
    this.levels = new PackedBits[Math.max(0, PackedArray.widthFor(values.length()) - 1)];
  }

  public static RangeMinimum build(Arena arena, IntArray values) {
    SparseTable table = new SparseTable(values);
    for (int level = 1; level <= table.levels.length; level++) {
      long ranges = values.length() - (1L << level) + 1;
      PackedBits.Builder offsets = new PackedBits.Builder(arena, ranges, level);
      for (long from = 0; from < ranges; from++) {
        offsets.append(table.lesser(level - 1, from, from + (1L << (level - 1))) - from);
      }
      table.levels[level - 1] = offsets.build();
    }
    return table;
  }

  public static SparseTable read(PartReader reader) {
    SparseTable table = new SparseTable(reader.readArray());
    Arrays.setAll(table.levels, level -> PackedBits.read(reader));
    return table;
  }

  @Override
  public Layout layout() {
    Layout layout = new Layout(Tag.SPARSE_TABLE);
    layout.number(values.width().bytes()).block("values", values.segment());
    for (PackedBits level : levels) {
      layout.nested("table ", level);
    }
    return layout;
  }

  @Override
  public long length() {
    return values.length();
  }

  @Override
  public long indexOfMinimum(long from, long to) {
    Objects.checkFromToIndex(from, to, values.length());
    Objects.checkIndex(from, to);
    int level = PackedArray.widthFor(to - from) - 1;
    return lesser(level, from, to - (1L << level));
  }

  /** Returns the index of the first minimum of two ranges of a level. */
  private long lesser(int level, long firstRange, long secondRange) {
    long first = minimumOf(level, firstRange);
    long second = minimumOf(level, secondRange);
    return Long.compareUnsigned(values.get(first), values.get(second)) <= 0 ? first : second;
  }

  private long minimumOf(int level, long from) {
    return level == 0 ? from : from + levels[level - 1].get(from);
  }
}
