package dev.suffolk.io.internal.part;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;

/** Bytes that are appended and then read, whether they wait in memory or in a file. */
public interface Column {
  /** Returns the bytes appended so far. */
  long size();

  void appendByte(byte value);

  void appendLong(long value);

  void append(byte[] bytes, int offset, int length);

  /** Returns a view of all that was appended. A later append may close the view. */
  Segment segment();

  static Column inMemory(Arena arena) {
    return inMemory(arena, 0);
  }

  static Column inMemory(Arena arena, long expectedBytes) {
    GrowingSegment memory = arena.allocateGrowing(expectedBytes);
    return new Column() {
      @Override
      public long size() {
        return memory.size();
      }

      @Override
      public void appendByte(byte value) {
        memory.appendByte(value);
      }

      @Override
      public void appendLong(long value) {
        memory.appendLong(value);
      }

      @Override
      public void append(byte[] bytes, int offset, int length) {
        memory.append(bytes, offset, length);
      }

      @Override
      public Segment segment() {
        return memory.segment();
      }
    };
  }
}
