package dev.suffolk.engine.internal.sort.scatter;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import org.agrona.UnsafeApi;

/**
 * Ranks the suffixes of the distinct phrases, by the first stage of induced sorting (Nong, Zhang
 * and Chan).
 *
 * <p>A phrase is one LMS substring, so two passes from its last symbol put all of its suffixes in
 * order, with no recursion. Equal suffixes form a <em>group</em>: they start with one symbol, and
 * were induced from one group.
 */
final class PhraseInducer {
  /** The symbol that the text has before each phrase. */
  static final int START = 0;

  private static final int BLOCK = 1 << 10;

  /** A row holds a position, the symbol before it, and whether it was the first of its group. */
  private static final int SYMBOL_SHIFT = 32;

  private static final int FIRST_SHIFT = 63;

  private final RawArray text;
  private final RawArray rows;
  private final RawArray ranks;

  /** By symbol: the first row of its bucket, its next free one, and the group that last wrote. */
  private final int[] starts;

  private final int[] cursors;
  private final int[] lastGroups;
  private int group;
  private long unnamed;

  /**
   * Takes the phrases, each after a {@link #START}, and a scratch row of 64 bits for each of their
   * suffixes of two symbols or more.
   */
  PhraseInducer(Arena arena, RawArray text, int alphabetSize, RawArray rows) {
    this.text = text;
    this.rows = rows;
    this.ranks = RawArray.allocate(arena, text.length(), Width.BITS_32);
    this.starts = new int[alphabetSize + 1];
    this.cursors = new int[alphabetSize];
    this.lastGroups = new int[alphabetSize];
  }

  /** Takes the position of each phrase's last symbol. */
  void run(RawArray ends) {
    int[] endStarts = new int[starts.length];
    forBlocks(text.length(), (from, to) -> count(text.slice(from, to), starts));
    forBlocks(ends.length(), (from, to) -> countEnds(ends.slice(from, to), endStarts));
    starts[START + 1] -= (int) ends.length();
    for (int symbol = 1; symbol < starts.length; symbol++) {
      starts[symbol] += starts[symbol - 1] - endStarts[symbol];
      endStarts[symbol] += endStarts[symbol - 1];
    }
    try (Arena scratch = new Arena()) {
      RawArray seeds = RawArray.allocate(scratch, ends.length(), Width.BITS_64);
      System.arraycopy(endStarts, 0, cursors, 0, cursors.length);
      forBlocks(ends.length(), (from, to) -> placeSeeds(ends.slice(from, to), seeds));
      induceLarger(seeds, endStarts);
    }
    unnamed = ends.length();
    induceSmaller();
  }

  /** Returns the number of distinct suffixes. */
  long groups() {
    return group;
  }

  /** Returns how many distinct suffixes are smaller than the one at a position. */
  long rank(long position) {
    return (long) group - UnsafeApi.getInt(ranks.addressOf(position));
  }

  /** Returns how many phrases are smaller than the one after a {@link #START}. */
  long phraseRank(long start) {
    return ranks.get(start);
  }

  private void induceLarger(RawArray seeds, int[] seedStarts) {
    System.arraycopy(starts, 0, cursors, 0, cursors.length);
    for (int symbol = 0; symbol < cursors.length; symbol++) {
      for (int row = starts[symbol]; row < cursors[symbol]; ) {
        row = scanUp(rows, row, cursors, symbol, symbol);
      }
      group++;
      for (int seed = seedStarts[symbol]; seed < seedStarts[symbol + 1]; ) {
        seed = scanUp(seeds, seed, seedStarts, symbol + 1, symbol);
      }
    }
  }

  /** Takes a block of rows that end at {@code ends[bucket]}, which may move as they are read. */
  private int scanUp(RawArray source, int first, int[] ends, int bucket, int symbol) {
    Interruption.check();
    int row = first;
    for (; row < first + BLOCK && row < ends[bucket]; row++) {
      long entry = UnsafeApi.getLong(source.addressOf(row));
      group += (int) (entry >>> FIRST_SHIFT);
      int before = symbolIn(entry);
      if (before >= symbol) {
        put(cursors[before]++, (int) entry - 1, before);
      }
    }
    return row;
  }

  /** This pass meets every row, from the largest down, so it also numbers the groups. */
  private void induceSmaller() {
    int[] largerEnds = cursors.clone();
    System.arraycopy(starts, 1, cursors, 0, cursors.length);
    Arrays.fill(lastGroups, 0);
    group = 0;
    for (int symbol = cursors.length - 1; symbol >= FIRST_LETTER; symbol--) {
      for (int end = starts[symbol + 1]; end > largerEnds[symbol]; end -= BLOCK) {
        scanDown(Math.max(largerEnds[symbol], end - BLOCK), end, symbol + 1, 0);
      }
      // These were written upwards, so a group's first row is the last that this pass meets.
      group++;
      for (int end = largerEnds[symbol]; end > starts[symbol]; end -= BLOCK) {
        scanDown(Math.max(starts[symbol], end - BLOCK), end, symbol, 1);
      }
      group--;
    }
  }

  /** Induces the letters below a bound. A flag counts after its row if {@code late} is 1. */
  private void scanDown(int from, int to, int bound, int late) {
    Interruption.check();
    for (int row = to - 1; row >= from; row--) {
      long entry = UnsafeApi.getLong(rows.addressOf(row));
      int position = (int) entry;
      int first = (int) (entry >>> FIRST_SHIFT);
      int before = symbolIn(entry);
      group += first & ~late;
      UnsafeApi.putInt(ranks.addressOf(position), group);
      if (before == START) {
        UnsafeApi.putInt(ranks.addressOf(position - 1), (int) --unnamed);
      } else if (before < bound) {
        put(--cursors[before], position - 1, before);
      }
      group += first & late;
    }
  }

  private void put(int row, int position, int symbol) {
    assert row >= 0 && row < rows.length();
    // Groups only rise, so the sign says whether another group wrote here last.
    long first = ((long) lastGroups[symbol] - group) & Long.MIN_VALUE;
    lastGroups[symbol] = group;
    UnsafeApi.putLong(rows.addressOf(row), first | entryAt(position));
  }

  private long entryAt(long position) {
    return text.get(position - 1) << SYMBOL_SHIFT | position;
  }

  private static int symbolIn(long entry) {
    return (char) (entry >>> SYMBOL_SHIFT);
  }

  private static void count(RawArray symbols, int[] counts) {
    for (int i = 0, size = (int) symbols.length(); i < size; i++) {
      counts[(int) symbols.get(i) + 1]++;
    }
  }

  private void countEnds(RawArray ends, int[] counts) {
    for (int i = 0, size = (int) ends.length(); i < size; i++) {
      counts[(int) text.get(ends.get(i)) + 1]++;
    }
  }

  private void placeSeeds(RawArray ends, RawArray seeds) {
    for (int i = 0, size = (int) ends.length(); i < size; i++) {
      long end = ends.get(i);
      seeds.set(cursors[(int) text.get(end)]++, entryAt(end));
    }
  }

  private static void forBlocks(long length, Block block) {
    for (long from = 0; from < length; from += BLOCK) {
      block.run(from, Math.min(length, from + BLOCK));
    }
  }

  @FunctionalInterface
  private interface Block {
    void run(long from, long to);
  }
}
