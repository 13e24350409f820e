package dev.suffolk.engine.internal.spi;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.kernel.RunSink;
import dev.suffolk.memory.IntArray;
import java.util.List;
import java.util.Set;

/**
 * A collection's suffixes in order. The sorter, the external merge and a stored index yield them,
 * and writers consume them without knowing which.
 */
public interface SortedRows extends AutoCloseable {
  Dimensions dimensions();

  /** Returns how often each code occurs in the text. */
  long[] counts();

  /**
   * Hands every row to each consumer. Only a source that holds its suffix array can do so twice.
   *
   * @param arrays which of DA and BWT the blocks must have beside SA
   */
  void feed(Set<IndexArray> arrays, List<RowConsumer> consumers);

  /** Hands the BWT's runs to a sink if it can without going through the rows, and says if so. */
  default boolean feedRuns(RunSink sink) {
    return false;
  }

  /** Returns the whole text in codes, which may lie in a mapped file. */
  IntArray text();

  /** Tells whether it can give {@link #suffixArray}. */
  default boolean holdsSuffixArray() {
    return false;
  }

  /** Returns the whole suffix array, which is right and may lie in a mapped file. */
  default IntArray suffixArray() {
    throw new UnsupportedOperationException("these rows come only in blocks");
  }

  @Override
  default void close() {}
}
