package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;

/**
 * Finds where a document first holds a pattern. It reads the document for about as long as locating
 * every candidate would take, and locates them if that hasn't settled it.
 */
public final class FirstOccurrence {
  /** The answer where the document doesn't hold the pattern. */
  public static final long NONE = -1;

  private static final int BYTES_A_CANDIDATE = 16;
  private static final int PIECE = 1 << 10;

  private FirstOccurrence() {}

  /**
   * Returns the offset within the document.
   *
   * @param pattern as the index stores it
   * @param candidates occurrences among which are all that lie in the document
   */
  public static long of(
      Catalog catalog, IndexReader kind, long document, byte[] pattern, Matches candidates) {
    long start = catalog.boundaries().start(document);
    long length = catalog.boundaries().length(document);
    long affordable = Math.min(length, BYTES_A_CANDIDATE * candidates.count());
    long offset = byReading(kind, start, affordable, pattern);
    if (offset == NONE && affordable < length) {
      offset = byLocating(candidates, start, length - pattern.length);
    }
    return offset;
  }

  /** Knuth, Morris and Pratt's search, which needs no byte twice. */
  private static long byReading(IndexReader kind, long start, long length, byte[] pattern) {
    int[] borders = new int[pattern.length];
    for (int i = 1; i < pattern.length; i++) {
      borders[i] = extend(pattern, borders, borders[i - 1], pattern[i]);
    }
    int matched = 0;
    for (long offset = 0; offset < length; offset += PIECE) {
      Interruption.check();
      byte[] piece = new byte[(int) Math.min(PIECE, length - offset)];
      kind.extract(start + offset, piece);
      for (int i = 0; i < piece.length; i++) {
        matched = extend(pattern, borders, matched, piece[i]);
        if (matched == pattern.length) {
          return offset + i + 1 - matched;
        }
      }
    }
    return NONE;
  }

  private static int extend(byte[] pattern, int[] borders, int matched, byte next) {
    int length = matched;
    while (length > 0 && pattern[length] != next) {
      length = borders[length - 1];
    }
    return pattern[length] == next ? length + 1 : 0;
  }

  private static long byLocating(Matches candidates, long start, long lastOffset) {
    long least = Long.MAX_VALUE;
    long[] positions = new long[PIECE];
    for (long first = 0; first < candidates.count(); first += PIECE) {
      Interruption.check();
      int count = (int) Math.min(PIECE, candidates.count() - first);
      candidates.positions(first, positions, 0, count);
      for (int i = 0; i < count; i++) {
        least = positions[i] >= start ? Math.min(least, positions[i] - start) : least;
      }
    }
    return least <= lastOffset ? least : NONE;
  }
}
