package dev.suffolk.engine.internal.sort.scatter;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.derive.Plcp;
import dev.suffolk.engine.internal.derive.RowPasses;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.function.LongConsumer;
import org.agrona.UnsafeApi;

/**
 * The distinct phrases, each with the ranges of rows that its suffixes go to.
 *
 * <p>A phrase's <em>name</em> is its rank plus two. Its <em>number</em>, which also starts at two,
 * is the order in which it was found. Common phrases are found first, so tables by number keep them
 * together in the cache.
 *
 * <p>Each distinct suffix of two symbols or more has a <em>range</em>, and ranges are numbered in
 * row order. Where one such suffix starts another, the shorter sorts last: its last symbol starts a
 * smaller suffix of the text, and the same symbol of the longer starts a larger one. So the phrases
 * are sorted as documents over the reversed alphabet, and the rows are read backwards.
 */
final class PhraseSuffixes {
  private static final int GRAIN = 1 << 10;

  /**
   * Flags of a suffix: it equals the one above, it is two symbols or more, it is a whole phrase.
   */
  private static final int REPEATS = 1;

  private static final int HAS_RANGE = 2;
  private static final int WHOLE = 4;
  private static final int FLAG_BITS = 3;

  /** By name: the phrase's number, and below that in 32 bits its {@link #length}. */
  final RawArray byName;

  /** By number: the symbol before the next phrase. */
  final RawArray lastSymbols;

  /** By number, and one more: the first of its entries, which are its suffixes by rising range. */
  final RawArray firstEntries;

  /** By entry: its range, and below that in 32 bits how far before the next phrase it starts. */
  final RawArray entries;

  /** By entry: the symbol before the suffix, or 0 if it is the whole phrase. */
  final RawArray symbolsBefore;

  private final PhraseFinder found;
  private final long reversal;
  private long rangeCount;
  private long nameCount = FIRST_LETTER;
  private long repeats;

  /** Fills {@code names}, which is indexed as {@link PhraseFinder#run} stores phrases. */
  PhraseSuffixes(Arena arena, PhraseFinder found, long alphabetSize, RawArray names, Span span) {
    this.found = found;
    this.reversal = alphabetSize + 1;
    long numbers = FIRST_LETTER + found.count();
    this.firstEntries = RawArray.allocate(arena, numbers + 1, Width.BITS_32);
    for (long phrase = FIRST_LETTER, entry = 0; phrase < numbers; phrase++) {
      entry += found.length(phrase - FIRST_LETTER) - 1;
      firstEntries.set(phrase + 1, entry);
    }
    Width symbolWidth = Width.holding(alphabetSize - 1);
    this.byName = RawArray.allocate(arena, numbers, Width.BITS_64);
    this.lastSymbols = RawArray.allocate(arena, numbers, symbolWidth);
    this.entries = RawArray.allocate(arena, firstEntries.get(numbers), Width.BITS_64);
    this.symbolsBefore = RawArray.allocate(arena, entries.length(), symbolWidth);
    try (Arena scratch = new Arena()) {
      RawArray text = RawArray.allocate(scratch, start(numbers) + 1, Width.holding(reversal));
      forEachPhrase(span, phrase -> copyReversed(phrase, text));
      listSuffixes(text, scratch, span);
      forEachPhrase(span, phrase -> describeSuffixes(phrase, text));
    }
    for (long mark = 0; mark < FIRST_LETTER; mark++) {
      names.set(mark, mark);
      byName.set(mark, mark << Integer.SIZE | 1);
      lastSymbols.set(mark, mark);
    }
    forEachPhrase(span, name -> publish(name, names));
  }

  /** Returns how many numbers, or names, there are. */
  long count() {
    return byName.length();
  }

  long rangeCount() {
    return rangeCount;
  }

  long range(long entry) {
    return UnsafeApi.getLong(entries.addressOf(entry)) >>> Integer.SIZE;
  }

  /** Returns the symbols from a phrase's start to the next one's. */
  long length(long phrase) {
    return phrase < FIRST_LETTER ? 1 : firstEntries.get(phrase + 1) - firstEntries.get(phrase);
  }

  /** In the text of all phrases, each also has the symbol that it shares, and a separator. */
  private long start(long phrase) {
    return firstEntries.get(phrase) + 2 * (phrase - FIRST_LETTER);
  }

  private void forEachPhrase(Span span, LongConsumer action) {
    span.workers()
        .forRanges(
            found.count(),
            GRAIN,
            (from, to, worker) -> {
              for (long phrase = FIRST_LETTER + from; phrase < FIRST_LETTER + to; phrase++) {
                action.accept(phrase);
              }
            });
  }

  private void copyReversed(long phrase, RawArray text) {
    RawArray source = found.text();
    long from = found.position(phrase - FIRST_LETTER);
    long start = start(phrase);
    long symbols = length(phrase) + 1;
    for (long i = 0; i < symbols; i++) {
      text.set(start + i, reversal - source.get(from + i));
    }
    text.set(start + symbols, Symbols.SEPARATOR);
  }

  /** Leaves each entry with its range and its position, and each name with its number. */
  private void listSuffixes(RawArray text, Arena scratch, Span span) {
    RawArray sa = RawArray.allocate(scratch, text.length(), Width.BITS_32);
    SuffixSorter.sort(text.checked(), reversal + 1, sa.checked(), span.part(0, 0.7));
    RawArray owners =
        RawArray.writing(
            Plcp.sample(
                    scratch, text.checked(), RowPasses.held(sa.checked()), 0, span.part(0.7, 0.9))
                .lengths());
    forEachPhrase(span, phrase -> markOwner(phrase, owners));
    RawArray cursors = RawArray.allocate(scratch, count(), Width.BITS_32);
    firstEntries.copyTo(0, cursors, 0, count());
    long[] positions = new long[Gather.BLOCK];
    long[] marks = new long[Gather.BLOCK];
    for (long end = sa.length(); end > found.count() + 1; end -= positions.length) {
      int rows = (int) Math.min(positions.length, end - found.count() - 1);
      sa.read(end - rows, rows, positions);
      owners.gather(positions, rows, marks);
      listBlock(positions, marks, rows, cursors);
    }
  }

  /** Turns the length of each common prefix in a phrase into the phrase's number and flags. */
  private void markOwner(long phrase, RawArray plcp) {
    long start = start(phrase);
    long end = start(phrase + 1) - 1;
    for (long position = start; position < end; position++) {
      plcp.set(
          position,
          phrase << FLAG_BITS
              | (plcp.get(position) == end - position ? REPEATS : 0)
              | (position < end - 1 ? HAS_RANGE : 0)
              | (position == start ? WHOLE : 0));
    }
  }

  private void listBlock(long[] positions, long[] marks, int rows, RawArray cursors) {
    for (int i = rows - 1; i >= 0; i--) {
      long phrase = marks[i] >>> FLAG_BITS;
      if ((marks[i] & HAS_RANGE) != 0) {
        rangeCount += 1 - repeats;
        long entry = cursors.get(phrase);
        cursors.set(phrase, entry + 1);
        entries.set(entry, (rangeCount - 1) << Integer.SIZE | positions[i]);
      }
      if ((marks[i] & WHOLE) != 0) {
        byName.set(nameCount++, phrase);
      }
      repeats = marks[i] & REPEATS;
    }
  }

  private void describeSuffixes(long phrase, RawArray text) {
    long start = start(phrase);
    long next = start + length(phrase);
    for (long entry = firstEntries.get(phrase), end = entry + next - start; entry < end; entry++) {
      long position = (int) entries.get(entry);
      entries.set(entry, range(entry) << Integer.SIZE | (next - position));
      symbolsBefore.set(entry, position == start ? 0 : reversal - text.get(position - 1));
    }
    lastSymbols.set(phrase, reversal - text.get(next - 1));
  }

  private void publish(long name, RawArray names) {
    long phrase = byName.get(name);
    byName.set(name, phrase << Integer.SIZE | length(phrase));
    names.set(FIRST_LETTER + found.slot(phrase - FIRST_LETTER), name);
  }
}
