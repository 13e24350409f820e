package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.RowLocator;
import dev.suffolk.engine.internal.spi.RowRange;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the positions of the rows of many small ranges together, so that they fill batches. */
final class PositionPool {
  private static final int SIZE = 1024;

  /** Takes positions, each with the tag that its range had. */
  @FunctionalInterface
  interface Sink {
    void accept(long[] positions, long[] tags, int count);
  }

  private final long symbols;
  private final Sink sink;
  private final long[] positions = new long[SIZE];
  private final long[] tags = new long[SIZE];
  private @Nullable RowLocator locator;
  private int size;

  PositionPool(Target target, Sink sink) {
    this.symbols = target.catalog.symbols();
    this.sink = sink;
  }

  /** Adds some of a string's occurrences, from the {@code first} on. */
  void add(Matches matches, long first, long count, long tag) {
    for (long done = 0; done < count; ) {
      int end = size + (int) Math.min(SIZE - size, count - done);
      if (matches instanceof RowRange rows) {
        // All ranges of one cursor are of one class, and have the same locator.
        locator = rows.locator();
        rows.rows(first + done, positions, size, end);
      } else {
        matches.positions(first + done, positions, size, end);
      }
      Arrays.fill(tags, size, end, tag);
      done += end - size;
      size = end;
      if (size == SIZE) {
        flush();
      }
    }
  }

  void flush() {
    int count = size;
    size = 0;
    if (locator != null) {
      locator.locate(positions, 0, count);
    }
    for (int i = 0; i < count; i++) {
      Objects.checkIndex(positions[i], symbols);
    }
    sink.accept(positions, tags, count);
  }
}
