package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.store.TapeReader;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/** Reads one array of a {@link SortedPartition}, front to back. */
sealed interface ArrayReader extends AutoCloseable {
  /** Returns the next entries, which may lie in a buffer that has 8 bytes for each. */
  RawArray next(int count, Segment buffer);

  @Override
  void close();

  /** Reads a tape. */
  record Taped(TapeReader tape, Width width) implements ArrayReader {
    @Override
    public RawArray next(int count, Segment buffer) {
      Segment bytes = buffer.slice(0, (long) count * width.bytes());
      tape.read(bytes);
      return RawArray.reading(IntArray.over(bytes, width));
    }

    @Override
    public void close() {
      tape.close();
    }
  }

  /** Reads a mapped file, and gives its pages back behind it. */
  final class Mapped implements ArrayReader {
    /** The most of the file that it keeps resident. */
    static final long MEMORY = 2 * Paging.REACH;

    private final IntArray rows;
    private long row;
    private long releasedBytes;

    Mapped(IntArray rows) {
      this.rows = rows;
    }

    @Override
    public RawArray next(int count, Segment buffer) {
      long done = row * rows.width().bytes();
      if (done - releasedBytes >= Paging.REACH) {
        close();
        releasedBytes = done;
      }
      row += count;
      return RawArray.reading(rows.slice(row - count, row));
    }

    @Override
    public void close() {
      Paging.release(rows.segment(), releasedBytes, row * rows.width().bytes());
    }
  }
}
