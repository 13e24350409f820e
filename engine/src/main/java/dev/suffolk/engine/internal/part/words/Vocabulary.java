package dev.suffolk.engine.internal.part.words;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/** Numbers a text's words in the order of their first occurrence, and notes each occurrence. */
final class Vocabulary implements WordScanner.Sink, AutoCloseable {
  private static final int FIRST_SLOTS = 8;

  private final Width width;
  private final GrowingArray letters;
  private final GrowingArray starts;
  private final GrowingArray hashes;
  private final GrowingArray occurrences;
  private Arena tableArena = new Arena();
  private RawArray slots;
  private long hash = WordHash.EMPTY;

  /** Takes a width that holds the text's length. */
  Vocabulary(Arena arena, Width width) {
    this.width = width;
    this.letters = new GrowingArray(arena, Width.BITS_8);
    this.starts = new GrowingArray(arena, Width.BITS_64);
    this.hashes = new GrowingArray(arena, Width.BITS_64);
    this.occurrences = new GrowingArray(arena, width);
    this.slots = RawArray.allocate(tableArena, FIRST_SLOTS, width);
    starts.add(0);
  }

  long size() {
    return hashes.size();
  }

  /** Returns the bytes of all words, back to back. */
  IntArray letters() {
    return letters.toArray();
  }

  /** Returns where each word starts among the letters, and where the last ends. */
  IntArray starts() {
    return starts.toArray();
  }

  /** Returns the table, in which a slot holds 0 or a word's number plus one. */
  IntArray slots() {
    return slots.checked();
  }

  /** Returns the number of each word of the text, in order. */
  GrowingArray occurrences() {
    return occurrences;
  }

  @Override
  public void append(byte next) {
    letters.add(next);
    hash = WordHash.extend(hash, next);
  }

  @Override
  public void endWord(long from, long to) {
    long slot = WordHash.firstSlot(hash, slots.length());
    while (slots.get(slot) != 0 && !isCurrent(slots.get(slot) - 1)) {
      slot = (slot + 1) & (slots.length() - 1);
    }
    if (slots.get(slot) == 0) {
      occurrences.add(size());
      addCurrent(slot);
    } else {
      occurrences.add(slots.get(slot) - 1);
      letters.truncate(starts.get(size()));
    }
    hash = WordHash.EMPTY;
  }

  @Override
  public void close() {
    tableArena.close();
  }

  /** The word being read lies after all known ones, where it will stay if it is new. */
  private boolean isCurrent(long word) {
    long current = starts.get(size());
    long start = starts.get(word);
    long length = letters.size() - current;
    if (hashes.get(word) != hash || starts.get(word + 1) - start != length) {
      return false;
    }
    long difference = 0;
    for (long i = 0; i < length; i++) {
      difference |= letters.get(start + i) ^ letters.get(current + i);
    }
    return difference == 0;
  }

  private void addCurrent(long slot) {
    hashes.add(hash);
    starts.add(letters.size());
    slots.set(slot, size());
    if (4 * size() > 3 * slots.length()) {
      doubleTable();
    }
  }

  private void doubleTable() {
    long length = 2 * slots.length();
    tableArena.close();
    tableArena = new Arena();
    slots = RawArray.allocate(tableArena, length, width);
    for (long word = 0; word < size(); word++) {
      long slot = WordHash.firstSlot(hashes.get(word), length);
      while (slots.get(slot) != 0) {
        slot = (slot + 1) & (length - 1);
      }
      slots.set(slot, word + 1);
    }
  }
}
