package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/** A list of longs off the heap, for one thread. The room that it outgrows stays in its arena. */
final class Longs {
  private static final int FIRST_CAPACITY = 64;

  private final Arena arena;
  private RawArray values;
  private long address;
  private long capacity = FIRST_CAPACITY;
  private long size;

  Longs(Arena arena) {
    this.arena = arena;
    this.values = RawArray.allocate(arena, capacity, Width.BITS_64);
    this.address = values.addressOf(0);
  }

  long size() {
    return size;
  }

  long get(long index) {
    assert index >= 0 && index < size;
    return UnsafeApi.getLong(address + index * Long.BYTES);
  }

  void set(long index, long value) {
    assert index >= 0 && index < size;
    UnsafeApi.putLong(address + index * Long.BYTES, value);
  }

  void add(long value) {
    resize(size + 1);
    set(size - 1, value);
  }

  /** New entries have any values. */
  void resize(long entries) {
    if (entries > capacity) {
      grow(entries);
    }
    size = entries;
  }

  private void grow(long entries) {
    capacity = Math.max(entries, 2 * capacity);
    RawArray larger = RawArray.allocate(arena, capacity, Width.BITS_64);
    values.copyTo(0, larger, 0, size);
    values = larger;
    address = larger.addressOf(0);
  }
}
