package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.spi.Matches;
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
      DocumentSet seen = new DocumentSet(scratch, wanted, documents);
      // The entries found whose right sides are still to be searched.
      IntArray pending = DocumentValues.allocate(scratch, wanted, Width.forPositions(entries.to()));
      long height = 0;
      long from = entries.from();
      for (long left = wanted; left > 0; ) {
        Interruption.check();
        long to = height == 0 ? entries.to() : pending.get(height - 1);
        long entry = from == to ? -1 : ranking.previous().indexOfMinimum(from, to);
        if (entry >= 0 && seen.add(Objects.checkIndex(documentOf.applyAsLong(entry), documents))) {
          pending.set(height++, entry);
          left--;
        } else {
          from = pending.get(--height) + 1;
        }
      }
      seen.drainTo(found);
    }
    return found;
  }
}
