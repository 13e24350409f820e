package dev.suffolk.engine.internal.part.ranking;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/** Remembers the last entry of each document, as the entries go by in order. */
final class PreviousEntries {
  private final RawArray last;

  PreviousEntries(Arena arena, long documents, Width width) {
    this.last = RawArray.allocate(arena, documents, width);
  }

  /**
   * Gives each entry from {@code first} on the index just after its document's previous entry, or 0
   * if it has none. The two arrays may be one.
   */
  void find(long first, long[] owners, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      long document = owners[i];
      out[i] = last.get(document);
      last.set(document, first + i + 1);
    }
  }
}
