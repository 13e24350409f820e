package dev.suffolk.memory;

import dev.suffolk.memory.internal.Pages;

/**
 * Anonymous memory for output whose size isn't known in advance. It is for one thread.
 *
 * <p>It takes address space ahead and memory only as it grows. When it outgrows its place it moves
 * piece by piece, so that it is never held twice.
 */
public final class GrowingSegment {
  private static final long SMALLEST_STEP = 64;
  private static final long LARGEST_STEP = 1 << 16;

  private final Arena arena;
  private AnonymousMapping mapping;
  private Segment committed;
  private long size;

  GrowingSegment(Arena arena, long expectedBytes) {
    this.arena = arena;
    this.mapping = arena.reserve(expectedBytes);
    this.committed = new Segment(mapping, mapping.address, 0);
  }

  /** Returns the bytes appended so far. */
  public long size() {
    return size;
  }

  /** Returns a view of all that was appended. A later append may close the view. */
  public Segment segment() {
    return committed.slice(0, size);
  }

  /** Appends one byte. */
  public void appendByte(byte value) {
    long offset = extend(Byte.BYTES);
    committed.putByte(offset, value);
  }

  /** Appends eight bytes. */
  public void appendLong(long value) {
    long offset = extend(Long.BYTES);
    committed.putLong(offset, value);
  }

  /** Appends {@code length} bytes of an array. */
  public void append(byte[] source, int sourceOffset, int length) {
    long offset = extend(length);
    committed.putBytes(offset, source, sourceOffset, length);
  }

  /** Appends zeros, and returns the offset of the first. */
  public long extend(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("negative size: " + bytes);
    }
    long offset = size;
    if (bytes > committed.size() - offset) {
      commit(Math.addExact(offset, bytes));
    }
    size += bytes;
    return offset;
  }

  private void commit(long needed) {
    if (mapping.freed) {
      throw new IllegalStateException("the memory has been closed");
    }
    if (needed > mapping.size) {
      move(Math.max(needed, 2 * mapping.size + SMALLEST_STEP));
    }
    long step = Math.min(LARGEST_STEP, needed / 8 + SMALLEST_STEP);
    long bytes = Math.min(mapping.size, needed + step);
    mapping.commit(bytes);
    committed = new Segment(mapping, mapping.address, bytes);
  }

  private void move(long capacity) {
    AnonymousMapping larger = arena.reserve(capacity);
    for (long offset = 0; offset < size; offset += Pages.HUGE_PAGE) {
      mapping.moveTo(larger, offset, Math.min(Pages.HUGE_PAGE, size - offset));
    }
    mapping.free();
    mapping = larger;
  }
}
