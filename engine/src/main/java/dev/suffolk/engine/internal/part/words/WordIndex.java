package dev.suffolk.engine.internal.part.words;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.PackedArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The inverted index of a collection's words, which are numbered by their first occurrence.
 *
 * @param unicodeEdition what {@link WordScanner#unicodeEdition} was when it was built
 * @param totalLength the words of all documents in number
 * @param lengths the words of each document in number
 * @param letters the bytes of the distinct words, back to back
 * @param letterStarts where each word starts in those, and where the last ends
 * @param slots a hash table with linear probing, of 0 or a word's number plus one
 * @param holders how many documents hold each word
 * @param listStarts the bit of the postings at which each word's list starts, and the last ends
 */
public record WordIndex(
    long unicodeEdition,
    long totalLength,
    PackedArray lengths,
    PackedArray letters,
    PackedArray letterStarts,
    PackedArray slots,
    PackedArray holders,
    PackedArray listStarts,
    Segment postings) {
  static final String DICTIONARY = "words";
  static final String POSTINGS = "postings";

  /** The names of the parts, which are the same in every kind of index. */
  public static final List<String> PARTS = List.of(DICTIONARY, POSTINGS);

  private static final long UNKNOWN = -1;

  /** Opens the parts, or returns null if the index has none. */
  public static @Nullable WordIndex read(StoredIndex stored, Catalog catalog) {
    if (PARTS.stream().noneMatch(stored::has)) {
      return null;
    }
    PartReader part = stored.part(DICTIONARY);
    WordIndex index =
        new WordIndex(
            part.readLong(),
            part.readLong(0, catalog.symbols()),
            Structures.readPackedArray(part),
            Structures.readPackedArray(part),
            Structures.readPackedArray(part),
            Structures.readPackedArray(part),
            Structures.readPackedArray(part),
            Structures.readPackedArray(part),
            stored.part(POSTINGS).readBlock());
    long words = index.holders.length();
    if (index.lengths.length() != catalog.documents()
        || index.letterStarts.length() != words + 1
        || index.listStarts.length() != words + 1
        || index.slots.length() <= Math.max(1, words)
        || Long.bitCount(index.slots.length()) != 1) {
      throw part.corrupt("its arrays don't suit each other");
    }
    return index;
  }

  /** Starts a search for words as {@link Words#of} gives them. */
  public Search search(List<byte[]> words) {
    long[] numbers = words.stream().mapToLong(this::numberOf).toArray();
    return new Search() {
      @Override
      public long totalLength() {
        return totalLength;
      }

      @Override
      public long[] documentFrequencies() {
        return Arrays.stream(numbers).map(WordIndex.this::holdersOf).toArray();
      }

      @Override
      public DocumentValues top(Bm25 scoring, long k, Arena arena) {
        List<@Nullable Postings> lists = new ArrayList<>();
        long candidates = 0;
        for (long number : numbers) {
          lists.add(listOf(number));
          candidates += holdersOf(number);
        }
        TopK best = new TopK(arena, Math.min(k, candidates), lengths.length());
        double average = Bm25.averageLength(lengths.length(), totalLength);
        new MaxScore(lists, scoring, lengths, average, best).run();
        return best.finish();
      }
    };
  }

  /** Tells whether a document holds a word. */
  public boolean holds(long document, byte[] word) {
    Postings list = listOf(numberOf(word));
    return list != null && list.advance(document) == document;
  }

  /** Returns the dictionary's arrays in the order that they are stored. */
  List<PackedArray> arrays() {
    return List.of(lengths, letters, letterStarts, slots, holders, listStarts);
  }

  private @Nullable Postings listOf(long number) {
    long count = holdersOf(number);
    return count == 0
        ? null
        : new Postings(
            postings, listStarts.get(number), listStarts.get(number + 1), count, lengths.length());
  }

  private long holdersOf(long number) {
    return number == UNKNOWN ? 0 : Objects.checkIndex(holders.get(number), lengths.length() + 1);
  }

  private long numberOf(byte[] word) {
    long hash = WordHash.EMPTY;
    for (byte next : word) {
      hash = WordHash.extend(hash, next);
    }
    long slot = WordHash.firstSlot(hash, slots.length());
    for (long probes = 0; probes < slots.length(); probes++) {
      long number = slots.get((slot + probes) & (slots.length() - 1)) - 1;
      if (number == UNKNOWN || spells(number, word)) {
        return number;
      }
    }
    throw new IndexOutOfBoundsException("the table of words has no empty slot");
  }

  private boolean spells(long number, byte[] word) {
    long start = letterStarts.get(number);
    boolean same = letterStarts.get(number + 1) - start == word.length;
    for (int i = 0; same && i < word.length; i++) {
      same = (byte) letters.get(start + i) == word[i];
    }
    return same;
  }
}
