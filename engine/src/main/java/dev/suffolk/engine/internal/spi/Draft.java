package dev.suffolk.engine.internal.spi;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;

/** An index that is being written, and the rows that it is written from. */
public record Draft(PendingIndex index, Alphabet alphabet, SortedRows rows, Job job) {
  public Dimensions dimensions() {
    return rows.dimensions();
  }

  /** Returns the whole suffix array, once the rows have been fed. The arena may have to map it. */
  public IntArray suffixArray(Arena arena) {
    return rows.holdsSuffixArray()
        ? rows.suffixArray()
        : index.read(arena, Catalog.fileOf(IndexArray.SA)).readArray();
  }
}
