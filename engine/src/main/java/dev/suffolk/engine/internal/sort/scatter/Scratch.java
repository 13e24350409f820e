package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import org.jspecify.annotations.Nullable;

/** Memory for one step: a range of what the caller has lent, if that holds it, or else its own. */
final class Scratch implements AutoCloseable {
  private final Arena arena = new Arena();
  private final Segment memory;
  private final boolean own;

  Scratch(@Nullable Segment lent, long offset, long bytes) {
    this.own = lent == null || offset + bytes > lent.size();
    this.memory = lent == null || own ? arena.allocate(bytes) : lent.slice(offset, offset + bytes);
  }

  Segment memory() {
    return memory;
  }

  /** Gives back the pages of a range that has been read for the last time. */
  void release(Segment range) {
    if (own) {
      range.release();
    }
  }

  @Override
  public void close() {
    arena.close();
  }
}
