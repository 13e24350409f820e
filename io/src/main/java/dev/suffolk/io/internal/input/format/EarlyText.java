package dev.suffolk.io.internal.input.format;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Holds a JSON line's text until its turn comes. All but its start is kept off the heap. */
final class EarlyText implements AutoCloseable {
  private static final int HEAP_BYTES = 1 << 20;

  private byte[] start = {};
  private int length;
  private @Nullable Arena arena;
  private @Nullable GrowingSegment rest;

  boolean isEmpty() {
    return length == 0;
  }

  void add(byte[] bytes, int count) {
    if (rest == null && length + count > HEAP_BYTES) {
      arena = new Arena();
      rest = arena.allocateGrowing(0);
    }
    if (rest != null) {
      rest.append(bytes, 0, count);
      return;
    }
    if (length + count > start.length) {
      start = Arrays.copyOf(start, Math.min(HEAP_BYTES, 2 * (length + count)));
    }
    System.arraycopy(bytes, 0, start, length, count);
    length += count;
  }

  /** Hands over what it holds, and is then empty. */
  void moveTo(ObjIntConsumer<byte[]> target) {
    target.accept(start, length);
    if (rest != null) {
      Segment bytes = rest.segment();
      for (long offset = 0; offset < bytes.size(); offset += start.length) {
        int count = (int) Math.min(start.length, bytes.size() - offset);
        bytes.getBytes(offset, start, 0, count);
        target.accept(start, count);
      }
    }
    close();
  }

  @Override
  public void close() {
    length = 0;
    rest = null;
    if (arena != null) {
      arena.close();
      arena = null;
    }
  }
}
