package dev.suffolk.engine.internal.part.words;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/** An off-heap list of numbers, unchecked as a {@link RawArray} is. */
final class GrowingArray {
  private static final int STEP = 1 << 12;

  private final GrowingSegment room;
  private final Width width;
  private RawArray entries;
  private long capacity;
  private long size;

  GrowingArray(Arena arena, Width width) {
    this.room = arena.allocateGrowing(0);
    this.width = width;
    this.entries = RawArray.writing(IntArray.over(room.segment(), width));
  }

  long size() {
    return size;
  }

  long get(long index) {
    return entries.get(index);
  }

  void set(long index, long value) {
    entries.set(index, value);
  }

  void add(long value) {
    if (size == capacity) {
      room.extend((long) STEP * width.bytes());
      entries = RawArray.writing(IntArray.over(room.segment(), width));
      capacity += STEP;
    }
    entries.set(size++, value);
  }

  void truncate(long newSize) {
    size = newSize;
  }

  /** Returns a view, which a later {@link #add} may close. */
  IntArray toArray() {
    return entries.checked().slice(0, size);
  }
}
