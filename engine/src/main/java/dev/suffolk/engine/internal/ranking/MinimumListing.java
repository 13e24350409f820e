package dev.suffolk.engine.internal.ranking;

import dev.suffolk.engine.internal.index.Matches;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Objects;
import java.util.function.LongUnaryOperator;

/**
 * Lists a range's documents without their occurrences, by Muthukrishnan's method: at most two range
 * minima for each, however many documents there are in all.
 *
 * <p>The entry with the earliest previous entry is its document's first in the range, unless no
 * entry is. As Sadakane showed, going from left to right tells the two apart without the values: in
 * the second case the document has been seen.
 */
final class MinimumListing {
  private MinimumListing() {}

  /** Returns the documents in order. {@code documentOf} gives an entry's. */
  static DocumentValues of(
      Ranking ranking, Matches matches, LongUnaryOperator documentOf, Arena arena) {
    Ranking.Range entries = ranking.entriesOf(matches);
    long documents = ranking.documents().alphabetSize();
    long wanted = ranking.documentFrequency(matches);
    DocumentValues found = new DocumentValues(arena, wanted, documents, 0);
    try (Arena scratch = new Arena()) {
      IntArray seen = DocumentValues.allocate(scratch, (documents >>> 6) + 1, Width.BITS_64);
      // The entries found whose right sides are still to be searched.
      IntArray pending = DocumentValues.allocate(scratch, wanted, Width.forPositions(entries.to()));
      long height = 0;
      long from = entries.from();
      for (long left = wanted; left > 0; ) {
        long to = height == 0 ? entries.to() : pending.get(height - 1);
        long entry = from == to ? -1 : ranking.previous().indexOfMinimum(from, to);
        if (entry >= 0
            && mark(seen, Objects.checkIndex(documentOf.applyAsLong(entry), documents))) {
          pending.set(height++, entry);
          left--;
        } else {
          from = pending.get(--height) + 1;
        }
      }
      listMarked(seen, found);
    }
    return found;
  }

  /** Marks a document, and tells whether it is new. */
  private static boolean mark(IntArray seen, long document) {
    long word = seen.get(document >>> 6);
    seen.set(document >>> 6, word | (1L << document));
    return ((word >>> document) & 1) == 0;
  }

  private static void listMarked(IntArray seen, DocumentValues found) {
    for (long index = 0; index < seen.length(); index++) {
      for (long word = seen.get(index); word != 0; word &= word - 1) {
        found.add(index * Long.SIZE + Long.numberOfTrailingZeros(word), 0);
      }
    }
  }
}
