package dev.suffolk.engine.internal.docarray;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;

/** Finds the documents of any positions of one text. Threads may share it. */
@FunctionalInterface
public interface DocumentLookup {
  /** A table takes at most one byte for so many symbols. */
  int SYMBOLS_A_BYTE = 8;

  /** Sets {@code out[i]} to the document of {@code positions[first + i]}, for i in a range. */
  void fill(RawArray positions, long first, RawArray out, long from, long to);

  /** Takes the positions of the separators, in order. The lookup trusts the positions it gets. */
  static DocumentLookup of(Arena arena, RawArray separators, long textLength) {
    Separators listed = new Separators.InRows(separators, textLength);
    DocumentLookup lookup = EqualDocuments.of(listed, textLength);
    if (lookup == null) {
      lookup = CarryTable.of(separators, textLength, textLength / SYMBOLS_A_BYTE, arena);
    }
    return lookup != null ? lookup : LookupMethod.lookup(listed, textLength, arena);
  }
}
