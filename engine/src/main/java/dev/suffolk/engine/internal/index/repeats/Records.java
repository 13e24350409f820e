package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.scratch.ScratchFile;
import dev.suffolk.io.internal.scratch.ScratchReader;
import dev.suffolk.io.internal.scratch.ScratchWriter;

/**
 * Stands between the readers and the sorter. It passes on only the documents that are long enough
 * to matter, without their names, and notes in a file which line each came from and where it ends
 * in the text.
 */
final class Records implements DocumentSink {
  /** A longer document is passed on unseen, which does no harm. */
  private static final int MOST_HELD = 1 << 20;

  private static final int ENTRY_BYTES = 2 * Long.BYTES;
  private static final byte[] NO_PREFIX = {};

  /** How far reading had come at some moment. */
  record Mark(long records, long position, long documentsRead, long bytesRead) {}

  private final DocumentSink sorter;
  private final ScratchFile file;
  private final ScratchWriter entries;
  private byte[] held = {};
  private long shortest = Long.MAX_VALUE;
  private long tooShort;
  private long line;
  private long length;
  private long records;
  private long position;
  private long documentsRead;
  private long bytesRead;

  Records(DocumentSink sorter, ScratchFile file) {
    this.sorter = sorter;
    this.file = file;
    this.entries = new ScratchWriter(file, 0);
  }

  /** Sets the length from which the next documents are passed on. */
  void passFrom(long leastLength) {
    held = new byte[(int) Math.min(MOST_HELD, leastLength - 1)];
  }

  /** Returns the length of the shortest that has been. */
  long shortest() {
    return shortest;
  }

  /** Returns how many have been too short for it, besides empty ones. */
  long tooShort() {
    return tooShort;
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    beginLine(NO_PREFIX, 0);
  }

  @Override
  public void beginLine(byte[] prefix, long number) {
    line = number;
    length = 0;
  }

  @Override
  public void append(byte[] bytes, int offset, int count) {
    if (length + count <= held.length) {
      System.arraycopy(bytes, offset, held, (int) length, count);
    } else {
      if (length <= held.length) {
        sorter.beginLine(NO_PREFIX, records + 1);
        sorter.append(held, 0, (int) length);
      }
      sorter.append(bytes, offset, count);
    }
    length += count;
  }

  @Override
  public void end() {
    documentsRead++;
    bytesRead += length;
    tooShort += length > 0 && length <= held.length ? 1 : 0;
    if (length > held.length) {
      sorter.end();
      shortest = Math.min(shortest, length);
      records++;
      position += length + 1;
      entries.putLong(line);
      entries.putLong(position);
    }
  }

  Mark mark() {
    return new Mark(records, position, documentsRead, bytesRead);
  }

  Tally readSince(Mark from) {
    return new Tally(
        documentsRead - from.documentsRead(), bytesRead - from.bytesRead(), 0, 0, 0, 0);
  }

  /** Makes the table readable, once all documents have come. */
  void finish() {
    entries.flush();
  }

  Table table() {
    return new Table(new ScratchReader(file, records * ENTRY_BYTES));
  }

  /** The records that were passed on, by number. It is for one thread. */
  record Table(ScratchReader entries) {
    long line(long record) {
      return entries.getLong(record * ENTRY_BYTES);
    }

    /** Returns the position after a record's separator. */
    long next(long record) {
      return entries.getLong(record * ENTRY_BYTES + Long.BYTES);
    }
  }
}
