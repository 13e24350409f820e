package dev.suffolk.engine.internal.spi;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.kernel.RunSink;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that is made from a collection's sorted rows: a kind's own files, or a part. */
public interface Component {
  /** Makes one component of one index. Its consumers take the rows, and then it is finished. */
  @FunctionalInterface
  interface Writer extends AutoCloseable {
    default List<RowConsumer> consumers() {
      return List.of();
    }

    /** Returns what takes the place of its consumers where the source offers runs, if any can. */
    default @Nullable RunSink runSink() {
      return null;
    }

    void finish();

    @Override
    default void close() {}
  }

  /** Returns which of DA and BWT its consumers read beside SA. */
  default Set<IndexArray> arrays() {
    return Set.of();
  }

  /**
   * Tells whether its writer reads the whole text, or the whole suffix array, when it is finished.
   * Such writers hold their memory one after another, and all others at the same time.
   */
  default boolean needsWholeArrays() {
    return false;
  }

  /** Tells whether its writer has a {@link Writer#runSink}, and so never needs single rows. */
  default boolean takesRuns() {
    return false;
  }

  Footprint footprint(Dimensions size);

  /**
   * Returns the least memory that its writer can make do with, counting what it needs resident of
   * the text and the suffix array.
   */
  default long leastMemory(Dimensions size) {
    long arrays = size.bytesOf(IndexArray.TEXT) + size.bytesOf(IndexArray.SA);
    return footprint(size).memory() + (needsWholeArrays() ? arrays : 0);
  }

  Writer writer(Draft draft);
}
