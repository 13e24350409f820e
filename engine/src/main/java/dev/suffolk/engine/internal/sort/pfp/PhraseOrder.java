package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * The two orders of the distinct phrases, by merge sort. Phrases are first sorted by a key of a few
 * symbols, which never reads the table. Those with one key are then few, and stay in the cache.
 */
enum PhraseOrder {
  /** That of the text's suffixes that start with them. A final phrase sorts before a longer one. */
  FORWARDS {
    @Override
    long key(PhraseTable table, long phrase) {
      long key = 0;
      for (int at = 0; at < Long.BYTES; at += table.width().bytes()) {
        long symbol = at < table.bytes(phrase) ? symbol(table, table.address(phrase) + at) : 0;
        key = key << table.width().bits() | symbol;
      }
      return key >>> 1;
    }

    @Override
    int compare(PhraseTable table, long left, long right) {
      long most = Math.min(table.bytes(left), table.bytes(right));
      long common = Bytes.commonPrefix(table.address(left), table.address(right), most);
      if (common == most) {
        return Long.compare(table.bytes(left), table.bytes(right));
      }
      long offset = common & -table.width().bytes();
      return symbol(table, table.address(left) + offset)
          - symbol(table, table.address(right) + offset);
    }
  },

  /** Final phrases first, and then by their bytes from the last: equal suffixes are neighbours. */
  BACKWARDS {
    @Override
    long key(PhraseTable table, long phrase) {
      long key = 0;
      for (long at = table.bytes(phrase) - 1, i = 0; i < Long.BYTES; at--, i++) {
        key = key << Byte.SIZE | (at < 0 ? 0 : byteAt(table.address(phrase) + at));
      }
      return (table.isFinal(phrase) ? 0 : 1L << 62) | key >>> 2;
    }

    @Override
    int compare(PhraseTable table, long left, long right) {
      if (table.isFinal(left) != table.isFinal(right)) {
        return table.isFinal(left) ? -1 : 1;
      }
      long most = Math.min(table.bytes(left), table.bytes(right));
      long leftEnd = table.address(left) + table.bytes(left);
      long rightEnd = table.address(right) + table.bytes(right);
      long common = Bytes.commonSuffix(leftEnd, rightEnd, most);
      return common == most
          ? Long.compare(table.bytes(left), table.bytes(right))
          : byteAt(leftEnd - common - 1) - byteAt(rightEnd - common - 1);
    }
  };

  private static final int GRAIN = 1 << 10;
  private static final long ENTRY = 2 * Long.BYTES;

  /** Returns a number that isn't negative. Where two phrases' keys differ, they give the order. */
  abstract long key(PhraseTable table, long phrase);

  abstract int compare(PhraseTable table, long left, long right);

  /** Returns the phrases' numbers in this order. */
  RawArray sort(PhraseTable table, Arena arena, Workers workers) {
    RawArray order = RawArray.allocate(arena, table.count(), Width.BITS_32);
    try (Arena scratch = new Arena()) {
      // An entry is a key and a phrase.
      RawArray entries = RawArray.allocate(scratch, 2 * table.count(), Width.BITS_64);
      workers.forRanges(
          table.count(),
          GRAIN,
          (from, to, worker) -> {
            for (long phrase = from; phrase < to; phrase++) {
              entries.set(2 * phrase, key(table, phrase));
              entries.set(2 * phrase + 1, phrase);
            }
          });
      RawArray sorted = entries;
      RawArray spare = RawArray.allocate(scratch, entries.length(), Width.BITS_64);
      for (long run = 1; run < table.count(); run *= 2) {
        long source = sorted.addressOf(0);
        long target = spare.addressOf(0);
        long length = run;
        workers.forRanges(
            table.count(),
            Math.max(GRAIN, 2 * run),
            (from, to, worker) -> mergePairs(null, source, target, from, to, length));
        RawArray merged = spare;
        spare = sorted;
        sorted = merged;
      }
      long source = sorted.addressOf(0);
      long target = spare.addressOf(0);
      workers.forRanges(
          table.count(),
          GRAIN,
          (from, to, worker) -> sortTies(table, source, target, from, to, order));
    }
    return order;
  }

  /** Puts in order the phrases of each key whose first entry is in {@code [from, to)}. */
  private void sortTies(
      PhraseTable table, long entries, long spare, long from, long to, RawArray order) {
    long first = from;
    while (first > 0 && first < to && tiesWithPrevious(entries, first)) {
      first++;
    }
    for (long end = first; first < to; first = end) {
      do {
        end++;
      } while (end < table.count() && tiesWithPrevious(entries, end));
      long source = entries;
      for (long run = 1; run < end - first; run *= 2) {
        long target = source == entries ? spare : entries;
        mergePairs(table, source, target, first, end, run);
        source = target;
      }
      for (long rank = first; rank < end; rank++) {
        order.set(rank, phraseAt(source + ENTRY * rank));
      }
    }
  }

  /** Another task may be sorting these entries, which leaves their keys as they are. */
  private static boolean tiesWithPrevious(long entries, long index) {
    long entry = entries + ENTRY * index;
    return UnsafeApi.getLong(entry) == UnsafeApi.getLong(entry - ENTRY);
  }

  /** Merges by the phrases in a table, or by the keys if there is none. */
  private void mergePairs(
      @Nullable PhraseTable table, long source, long target, long from, long to, long run) {
    for (long first = from; first < to; first += 2 * run) {
      merge(
          table,
          source + ENTRY * first,
          source + ENTRY * Math.min(to, first + run),
          source + ENTRY * Math.min(to, first + 2 * run),
          target + ENTRY * first);
    }
  }

  /** Takes the addresses of two neighbouring runs of entries, and of their place when merged. */
  private void merge(@Nullable PhraseTable table, long from, long middle, long to, long target) {
    long left = from;
    long right = middle;
    long next = target;
    for (; left < middle && right < to; next += ENTRY) {
      long difference =
          table == null
              ? UnsafeApi.getLong(left) - UnsafeApi.getLong(right)
              : compare(table, phraseAt(left), phraseAt(right));
      // All ones if the left is smaller: a branch on that would be wrong half of the time.
      long takesLeft = difference >> 63;
      copy(right + ((left - right) & takesLeft), next);
      left += ENTRY & takesLeft;
      right += ENTRY & ~takesLeft;
    }
    for (long rest = left < middle ? left : right; next < target + to - from; next += ENTRY) {
      copy(rest, next);
      rest += ENTRY;
    }
  }

  private static void copy(long entry, long target) {
    UnsafeApi.putLong(target, UnsafeApi.getLong(entry));
    UnsafeApi.putLong(target + Long.BYTES, phraseAt(entry));
  }

  private static long phraseAt(long entry) {
    return UnsafeApi.getLong(entry + Long.BYTES);
  }

  private static int byteAt(long address) {
    return UnsafeApi.getByte(address) & 0xFF;
  }

  private static int symbol(PhraseTable table, long address) {
    return table.width() == Width.BITS_8 ? byteAt(address) : UnsafeApi.getChar(address);
  }
}
