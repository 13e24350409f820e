package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.NativeMemory;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Remembers the rows of short strings of an index's common letters, which every search passes.
 *
 * <p>The strings are the nodes of a complete trie, numbered level by level from the root's 0. An
 * entry is one word, and is filled by whichever thread needs it first. Threads that race write the
 * same value. There are at most 8 bytes for 32 rows, and for 128 rows of a compact index.
 */
final class PrefixTable {
  /** Stands for a string that is too long, or has a rare letter. */
  static final int NO_NODE = -1;

  static final long UNKNOWN = 0;

  private static final int FEWEST_ENTRIES = 1 << 9;
  private static final int SIZE_BITS = 24;
  private static final int RAREST_ONE_IN = 64;

  /** The codes of the common letters. */
  final int[] letters;

  private final int[] digits;
  private final int parents;
  private final Segment entries;

  PrefixTable(SearchCursor cursor, Arena arena) {
    Ranges root = new Ranges(1);
    root.add(0, cursor.rows(), 0, 0, 0);
    Ranges buckets = new Ranges(cursor.codes());
    cursor.branch(root, buckets);
    letters =
        IntStream.range(0, buckets.size)
            .filter(i -> buckets.tos[i] - buckets.froms[i] > cursor.rows() / RAREST_ONE_IN)
            .map(i -> (int) buckets.symbols[i])
            .toArray();
    digits = new int[cursor.codes()];
    Arrays.fill(digits, NO_NODE);
    for (int digit = 0; digit < letters.length; digit++) {
      digits[letters[digit]] = digit;
    }
    long inner = 0;
    long nodes = 1;
    while (letters.length > 1 && nodes * letters.length < mostEntries(cursor)) {
      inner = nodes;
      nodes = nodes * letters.length + 1;
    }
    parents = (int) inner;
    long bytes = nodes * Long.BYTES;
    // It belongs to the index, and not to the query that happens to make it.
    entries = NativeMemory.unmetered(() -> arena.allocate(bytes));
  }

  static long mostEntries(SearchCursor cursor) {
    long most = Math.min(1 << 23, cursor.rows() / 32) / (cursor.growsLeft() ? 4 : 1);
    return Math.max(FEWEST_ENTRIES, most);
  }

  boolean hasChildren(int node) {
    return node >= 0 && node < parents;
  }

  int child(int node, int code) {
    return hasChildren(node) && digits[code] >= 0 ? firstChild(node) + digits[code] : NO_NODE;
  }

  /** Returns the child by {@code letters[0]}, which the others follow. */
  int firstChild(int node) {
    return node * letters.length + 1;
  }

  long get(int node) {
    return entries.getLong((long) node * Long.BYTES);
  }

  /** Remembers a range, unless it is one of the few that are too large for a word. */
  void put(int node, long from, long to) {
    if ((to - from) >>> SIZE_BITS == 0 && from >>> (Long.SIZE - SIZE_BITS - 1) == 0) {
      entries.putLong((long) node * Long.BYTES, (from << SIZE_BITS | (to - from)) << 1 | 1);
    }
  }

  static long from(long entry) {
    return entry >>> (SIZE_BITS + 1);
  }

  static long size(long entry) {
    return (entry >>> 1) & ((1L << SIZE_BITS) - 1);
  }
}
