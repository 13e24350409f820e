package dev.suffolk.engine.internal.sort.scatter;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.job.Span;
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
 * smaller suffix of the text, and the same symbol of the longer starts a larger one.
 */
final class PhraseSuffixes {
  private static final int GRAIN = 1 << 10;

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
  private final long rangeCount;

  /** Fills {@code names}, which is indexed as {@link PhraseFinder#run} stores phrases. */
  PhraseSuffixes(Arena arena, PhraseFinder found, long alphabetSize, RawArray names, Span span) {
    this.found = found;
    long numbers = FIRST_LETTER + found.count();
    this.firstEntries = RawArray.allocate(arena, numbers + 1, Width.BITS_32);
    for (long phrase = FIRST_LETTER, entry = 0; phrase < numbers; phrase++) {
      entry += found.length(phrase - FIRST_LETTER) - 1;
      firstEntries.set(phrase + 1, entry);
    }
    Width symbolWidth = found.text().width();
    this.byName = RawArray.allocate(arena, numbers, Width.BITS_64);
    this.lastSymbols = RawArray.allocate(arena, numbers, symbolWidth);
    this.entries = RawArray.allocate(arena, firstEntries.get(numbers), Width.BITS_64);
    this.symbolsBefore = RawArray.allocate(arena, entries.length(), symbolWidth);
    try (Arena scratch = new Arena()) {
      // The phrases by number, each after a mark and with the symbol that it shares with the next.
      RawArray text = RawArray.allocate(scratch, start(numbers), symbolWidth);
      RawArray ends = RawArray.allocate(scratch, found.count(), Width.BITS_32);
      forEachPhrase(span.part(0, 0.1), phrase -> copy(phrase, text, ends));
      PhraseInducer order = new PhraseInducer(scratch, text, (int) alphabetSize, entries);
      order.run(ends);
      this.rangeCount = order.groups();
      forEachPhrase(
          span.part(0.8, 1),
          phrase -> {
            listSuffixes(phrase, text, order);
            publish(phrase, FIRST_LETTER + order.phraseRank(start(phrase)), names);
          });
    }
    for (long mark = 0; mark < FIRST_LETTER; mark++) {
      names.set(mark, mark);
      byName.set(mark, mark << Integer.SIZE | 1);
      lastSymbols.set(mark, mark);
    }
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

  /** Returns the position of the mark before a phrase. */
  private long start(long phrase) {
    return firstEntries.get(phrase) + 2 * (phrase - FIRST_LETTER);
  }

  private void forEachPhrase(Span span, LongConsumer action) {
    span.forRanges(
        found.count(),
        GRAIN,
        (from, to, worker) -> {
          for (long phrase = FIRST_LETTER + from; phrase < FIRST_LETTER + to; phrase++) {
            action.accept(phrase);
          }
        });
  }

  private void copy(long phrase, RawArray text, RawArray ends) {
    long symbols = length(phrase) + 1;
    found.text().copyTo(found.position(phrase - FIRST_LETTER), text, start(phrase) + 1, symbols);
    ends.set(phrase - FIRST_LETTER, start(phrase) + symbols);
  }

  /** A phrase's ranges rise and then fall, so the least that is left is always at one end. */
  private void listSuffixes(long phrase, RawArray text, PhraseInducer order) {
    long next = start(phrase + 1) - 1;
    long left = start(phrase) + 1;
    long right = next - 1;
    for (long entry = firstEntries.get(phrase); left <= right; entry++) {
      long position = order.rank(left) < order.rank(right) ? left++ : right--;
      entries.set(entry, order.rank(position) << Integer.SIZE | (next - position));
      symbolsBefore.set(entry, text.get(position - 1));
    }
    lastSymbols.set(phrase, text.get(next - 1));
  }

  private void publish(long phrase, long name, RawArray names) {
    byName.set(name, phrase << Integer.SIZE | length(phrase));
    names.set(FIRST_LETTER + found.slot(phrase - FIRST_LETTER), name);
  }
}
