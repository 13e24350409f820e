package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/** A set of document numbers, whose room and time follow its size and not the collection's. */
final class DocumentSet {
  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;
  private static final int DIGIT_BITS = 6;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private final long documents;

  /** A hash table, at most half full, of each number plus one. */
  private final IntArray table;

  private final IntArray members;
  private long size;

  DocumentSet(Arena arena, long capacity, long documents) {
    Width width = Width.holding(documents);
    this.documents = documents;
    this.table = DocumentValues.allocate(arena, 4 * Long.highestOneBit(capacity | 1), width);
    this.members = DocumentValues.allocate(arena, capacity, width);
  }

  /** Tells whether the document is new. */
  boolean add(long document) {
    long mask = table.length() - 1;
    long slot = (document * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask);
    for (; table.get(slot) != 0; slot = (slot + 1) & mask) {
      if (table.get(slot) == document + 1) {
        return false;
      }
    }
    table.set(slot, document + 1);
    members.set(size++, document);
    return true;
  }

  /** Lists the members in order, by a radix sort that uses the table up. */
  void drainTo(DocumentValues found) {
    IntArray from = members;
    IntArray to = table;
    for (int shift = 0; documents >>> shift != 0; shift += DIGIT_BITS) {
      long[] starts = new long[DIGITS + 1];
      for (long i = 0; i < size; i++) {
        starts[digit(from.get(i), shift) + 1]++;
      }
      for (int digit = 1; digit < DIGITS; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (long i = 0; i < size; i++) {
        to.set(starts[digit(from.get(i), shift)]++, from.get(i));
      }
      IntArray sorted = to;
      to = from;
      from = sorted;
    }
    for (long i = 0; i < size; i++) {
      found.add(from.get(i), 0);
    }
  }

  private static int digit(long document, int shift) {
    return (int) (document >>> shift) & (DIGITS - 1);
  }
}
