package dev.suffolk.engine.internal.derive;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/** Compares suffixes of a trusted text a machine word at a time. No match passes a separator. */
final class SharedPrefixes {
  private final RawArray text;
  private final Lanes lanes;
  private final long lastWord;
  private final long aboveSeparator;

  SharedPrefixes(RawArray text) {
    this.text = text;
    this.lanes = new Lanes(text.width());
    this.lastWord = text.length() - lanes.perWord();
    this.aboveSeparator = ~lanes.broadcast(1);
  }

  int perWord() {
    return lanes.perWord();
  }

  /** Tells whether a whole word can be read at both positions. */
  boolean hasWords(long left, long right) {
    return ((lastWord - left) | (lastWord - right)) >= 0;
  }

  /** Replaces each position with the word there, in a loop so bare that its misses overlap. */
  void loadWords(long[] positions, int count) {
    RawArray symbols = text;
    for (int i = 0; i < count; i++) {
      positions[i] = UnsafeApi.getLong(symbols.addressOf(positions[i]));
    }
  }

  /** Returns how many letters two words start with alike. */
  int inWords(long word, long other) {
    return lanes.first((word ^ other) | lanes.zeros(word & aboveSeparator));
  }

  long length(long left, long right) {
    long length = 0;
    for (long room = lastWord - Math.max(left, right); length <= room; length += perWord()) {
      long word = UnsafeApi.getLong(text.addressOf(left + length));
      int shared = inWords(word, UnsafeApi.getLong(text.addressOf(right + length)));
      if (shared < perWord()) {
        return length + shared;
      }
    }
    while (text.get(left + length) >= FIRST_LETTER
        && text.get(left + length) == text.get(right + length)) {
      length++;
    }
    return length;
  }
}
