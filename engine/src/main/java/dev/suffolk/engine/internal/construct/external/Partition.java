package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/**
 * A range of the text whose suffixes are sorted together. Either end may lie inside a document.
 *
 * @param firstDocument the document at its start
 * @param documents how many documents end in it
 * @param open whether its last document goes on in the next partition
 */
public record Partition(long start, long end, long firstDocument, long documents, boolean open) {
  public long length() {
    return end - start;
  }

  /** Returns the width of its own SA, DA or BWT. */
  Width widthOf(IndexArray array, Width codes) {
    return switch (array) {
      case SA -> Width.forPositions(length() + PartitionSorter.MOST_MARKS);
      case DA -> Width.holding(documents + (open ? 1 : 0));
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

  /** Returns the BWT's entry for its first suffix, given the mapped text. */
  int codeBefore(IntArray text) {
    return start == 0 ? Symbols.TERMINATOR : (int) Paging.get(text, start - 1);
  }
}
