package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/**
 * Counts a pattern's occurrences by document, by visiting each: in DA, or by locating it.
 *
 * <p>It keeps a counter for every document, or sorts the occurrences where they are much fewer.
 */
final class Tally {
  private static final int BLOCK = 1 << 10;
  private static final int DOCUMENTS_FOR_SORTING = 8;
  private static final int DIGIT_BITS = 8;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private final Boundaries boundaries;
  private final long documents;
  private final @Nullable IntArray da;

  Tally(Catalog catalog, @Nullable IntArray da) {
    this.boundaries = catalog.boundaries();
    this.documents = catalog.documents();
    this.da = da;
  }

  /** Returns the documents in order, with their occurrences. */
  DocumentValues of(Matches matches, Arena arena) {
    long count = matches.count();
    DocumentValues found = new DocumentValues(arena, Math.min(count, documents), documents, count);
    try (Arena scratch = new Arena()) {
      if (sorts(count)) {
        bySorting(matches, scratch, found);
      } else {
        byCounters(matches, scratch, found);
      }
    }
    return found;
  }

  boolean sorts(long occurrences) {
    return occurrences < documents / DOCUMENTS_FOR_SORTING;
  }

  private void byCounters(Matches matches, Arena arena, DocumentValues found) {
    RawArray counters = allocate(arena, documents, matches.count());
    long[] block = newBlock(matches);
    for (long first = 0; first < matches.count(); first += BLOCK) {
      for (int i = 0, count = read(matches, first, block); i < count; i++) {
        counters.set(block[i], counters.get(block[i]) + 1);
      }
    }
    for (long document = 0; document < documents; document++) {
      Interruption.checkAt(document);
      if (counters.get(document) != 0) {
        found.add(document, counters.get(document));
      }
    }
  }

  private void bySorting(Matches matches, Arena arena, DocumentValues found) {
    RawArray owners = allocate(arena, matches.count(), documents);
    RawArray spare = allocate(arena, matches.count(), documents);
    long[] block = newBlock(matches);
    for (long first = 0; first < matches.count(); first += BLOCK) {
      owners.write(first, read(matches, first, block), block);
    }
    for (int shift = 0; shift < Ranking.levels(documents); shift += DIGIT_BITS) {
      RawArray sorted = spare;
      sortByDigit(owners, sorted, shift);
      spare = owners;
      owners = sorted;
    }
    for (long from = 0, to = 1; from < owners.length(); to++) {
      if (to == owners.length() || owners.get(to) != owners.get(from)) {
        found.add(owners.get(from), to - from);
        from = to;
      }
    }
  }

  private static void sortByDigit(RawArray source, RawArray target, int shift) {
    long[] next = new long[DIGIT_MASK + 2];
    long length = source.length();
    for (long i = 0; i < length; i++) {
      Interruption.checkAt(i);
      next[((int) (source.get(i) >>> shift) & DIGIT_MASK) + 1]++;
    }
    for (int digit = 1; digit < next.length; digit++) {
      next[digit] += next[digit - 1];
    }
    for (long i = 0; i < length; i++) {
      Interruption.checkAt(i);
      long value = source.get(i);
      target.set(next[(int) (value >>> shift) & DIGIT_MASK]++, value);
    }
  }

  /** Fills a block with checked documents from the {@code first} occurrence on, and counts them. */
  private int read(Matches matches, long first, long[] block) {
    Interruption.check();
    int count = (int) Math.min(block.length, matches.count() - first);
    if (da == null) {
      matches.positions(first, block, 0, count);
      for (int i = 0; i < count; i++) {
        block[i] = boundaries.documentAt(block[i], documents);
      }
    } else {
      long row = matches.firstRow() + first;
      RawArray.reading(da.slice(row, row + count)).read(0, count, block);
    }
    long outside = 0;
    for (int i = 0; i < count; i++) {
      outside |= block[i] | (documents - 1 - block[i]);
    }
    if (outside < 0) {
      throw new IndexOutOfBoundsException("an occurrence lies in no document");
    }
    return count;
  }

  private static long[] newBlock(Matches matches) {
    return new long[(int) Math.min(BLOCK, matches.count())];
  }

  private static RawArray allocate(Arena arena, long length, long largest) {
    return RawArray.writing(DocumentValues.allocate(arena, length, Width.forPositions(largest)));
  }
}
