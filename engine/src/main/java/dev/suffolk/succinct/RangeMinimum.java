package dev.suffolk.succinct;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.succinct.rmq.CartesianTreeRmq;
import dev.suffolk.engine.internal.succinct.rmq.SparseTable;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.io.IOException;
import java.nio.file.Path;

/** Finds where the least value of any range of an array lies. Values are unsigned. */
public interface RangeMinimum extends Structure {
  /**
   * Builds the sparse table, which answers in constant time from {@code n log^2(n) / 2} bits. It
   * keeps reading the array, which must not change, and saves it with itself.
   */
  static RangeMinimum sparseTable(Arena arena, IntArray values) {
    return SparseTable.build(arena, values);
  }

  /**
   * Starts the structure that doesn't need the array: 2n bits and their counts, about 2.4n in all.
   * A query is two selects and a search in a tree over blocks of 512 bits.
   */
  static SequenceBuilder<RangeMinimum> succinct(Arena arena, long length) {
    return new CartesianTreeRmq.Builder(arena, length);
  }

  /** Maps a saved structure of either form. */
  static RangeMinimum open(Arena arena, Path file) throws IOException {
    return Structures.readRangeMinimum(Structures.open(arena, file));
  }

  /** Returns the length of the array. */
  long length();

  /** Returns the index of the first least value in {@code [from, to)}, which must not be empty. */
  long indexOfMinimum(long from, long to);
}
