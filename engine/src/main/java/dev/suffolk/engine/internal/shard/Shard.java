package dev.suffolk.engine.internal.shard;

import dev.suffolk.IndexArray;
import dev.suffolk.memory.Width;

/**
 * Consecutive documents that are sorted together, with a terminator of their own.
 *
 * @param start its first position in the whole text
 * @param end the position after its last separator
 */
public record Shard(long start, long end, long firstDocument, long documents) {
  /** Returns its symbols in number, without the terminator. */
  public long length() {
    return end - start;
  }

  /** Returns the width of its own SA, DA or BWT. */
  Width widthOf(IndexArray array, Width codes) {
    return switch (array) {
      case SA -> Width.forPositions(length() + 1);
      case DA -> Width.holding(documents);
      default -> codes;
    };
  }

  /** Returns what turns an entry of its own SA, DA or BWT into one of the whole collection's. */
  long offsetOf(IndexArray array) {
    return switch (array) {
      case SA -> start;
      case DA -> firstDocument;
      default -> 0;
    };
  }
}
