package dev.suffolk.engine.internal.sparse.sort;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.Effort;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.sparse.text.TextPieces;
import dev.suffolk.engine.internal.sparse.verify.Claims;
import dev.suffolk.engine.internal.sparse.verify.MatchVerifier;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;

/** A sparse suffix array and its LCP array. */
public record SortedSuffixes(IntArray sa, IntArray lcp) {
  private static final int GRAIN = 1 << 12;

  /**
   * Sorts rising positions of bytes, whose array becomes the suffix array.
   *
   * @param inUse a set that holds every byte of the documents
   */
  public static SortedSuffixes sort(
      Arena arena, Text text, BitSet inUse, IntArray positions, Effort effort) {
    Workers workers = effort.workers();
    IntArray lcp = IntArray.allocate(arena, positions.length(), Width.forPositions(text.length()));
    SortedSuffixes sorted = new SortedSuffixes(positions, lcp);
    effort.attempt(
        tuning -> SparseSorter.sort(text, inUse, positions, lcp, tuning, workers),
        () -> sorted.areRight(text, effort.tuning(), workers),
        () -> Positions.sortInPlace(positions, workers));
    return sorted;
  }

  /** Does the same for a text whose bytes aren't known. */
  public static SortedSuffixes sort(Arena arena, Text text, IntArray positions, Effort effort) {
    return sort(arena, text, TextPieces.bytesInUse(text, effort.workers()), positions, effort);
  }

  /** Proves both arrays right or wrong. The suffix array must hold only positions of bytes. */
  public boolean areRight(Text text, Tuning tuning, Workers workers) {
    long rows = sa.length();
    if (rows == 0) {
      return true;
    }
    AtomicBoolean inOrder = new AtomicBoolean(lcp.get(0) == 0);
    Span.whole(workers)
        .part(0, 0)
        .forRanges(
            rows - 1,
            GRAIN,
            (from, to, worker) -> {
              if (!partInOrder(text, from, to)) {
                inOrder.set(false);
              }
            });
    Claims neighbours = new Claims(sa.slice(0, rows - 1), sa.slice(1, rows), lcp.slice(1, rows));
    return inOrder.get() && new MatchVerifier(text, tuning, workers).allMatch(neighbours);
  }

  /** Tells whether each row parts from the next where the LCP array says, and is the smaller. */
  private boolean partInOrder(Text text, long from, long to) {
    long position = sa.get(from);
    long length = text.suffixLength(position);
    for (long row = from + 1; row <= to; row++) {
      long next = sa.get(row);
      long nextLength = text.suffixLength(next);
      long shared = lcp.get(row);
      if (shared < 0 || shared > Math.min(length, nextLength)) {
        return false;
      }
      int symbol = text.symbol(position, length, shared);
      int nextSymbol = text.symbol(next, nextLength, shared);
      if (symbol >= nextSymbol && (symbol != Text.END || position >= next)) {
        return false;
      }
      position = next;
      length = nextLength;
    }
    return true;
  }
}
