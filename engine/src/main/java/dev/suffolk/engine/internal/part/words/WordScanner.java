package dev.suffolk.engine.internal.part.words;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Finds the words in bytes that come one by one. A word is a run of Unicode letters and digits in
 * UTF-8, and each is lower-cased by itself. Bytes that aren't UTF-8 part words, as spaces do.
 */
final class WordScanner {
  private static final long OUTSIDE = -1;
  private static final int[] LEAST_CODE_POINT = {0, 0x80, 0x800, 0x10000};

  /** For each ASCII byte, what it adds to a word, or 0. */
  private static final byte[] ASCII = asciiTable();

  /** Takes each word as its lower-cased bytes, and then its end. */
  interface Sink {
    void append(byte next);

    /** Ends the word that was read from the bytes in {@code [from, to)}. */
    void endWord(long from, long to);
  }

  private final Sink sink;
  private long offset;
  private long wordStart = OUTSIDE;
  private long characterStart;
  private int codePoint;
  private int bytesDue;

  WordScanner(Sink sink) {
    this.sink = sink;
  }

  /** Returns a number that tells apart the editions of Unicode in different Java releases. */
  static long unicodeEdition() {
    long letters = 0;
    for (int candidate = 0; candidate <= Character.MAX_CODE_POINT; candidate++) {
      letters += Character.isLetterOrDigit(candidate) ? 1 : 0;
    }
    return letters;
  }

  void accept(byte next) {
    if (next < 0 || bytesDue > 0) {
      decode(next);
    } else {
      acceptAscii(next);
    }
    offset++;
  }

  /** Ends the word, if there is one, as the end of a document does. */
  void flush() {
    endWord(bytesDue > 0 ? characterStart : offset);
    bytesDue = 0;
  }

  private void acceptAscii(byte next) {
    if (ASCII[next] == 0) {
      endWord(offset);
    } else {
      wordStart = wordStart == OUTSIDE ? offset : wordStart;
      sink.append(ASCII[next]);
    }
  }

  private void decode(byte next) {
    int leadingOnes = Integer.numberOfLeadingZeros(~next << 24);
    if (leadingOnes == 1 && bytesDue > 0) {
      codePoint = (codePoint << 6) | (next & 0x3F);
      if (--bytesDue == 0) {
        acceptCharacter();
      }
      return;
    }
    if (bytesDue > 0 || leadingOnes == 1 || leadingOnes > 4) {
      flush();
    }
    if (leadingOnes == 0) {
      acceptAscii(next);
    } else if (leadingOnes >= 2 && leadingOnes <= 4) {
      characterStart = offset;
      codePoint = next & (0x7F >>> leadingOnes);
      bytesDue = leadingOnes - 1;
    }
  }

  private void acceptCharacter() {
    boolean overlong = codePoint < LEAST_CODE_POINT[(int) (offset - characterStart)];
    if (overlong || !Character.isLetterOrDigit(codePoint)) {
      endWord(characterStart);
      return;
    }
    wordStart = wordStart == OUTSIDE ? characterStart : wordStart;
    for (byte next : Character.toString(Character.toLowerCase(codePoint)).getBytes(UTF_8)) {
      sink.append(next);
    }
  }

  private void endWord(long end) {
    if (wordStart != OUTSIDE) {
      sink.endWord(wordStart, end);
      wordStart = OUTSIDE;
    }
  }

  private static byte[] asciiTable() {
    byte[] table = new byte[0x80];
    for (int value = 0; value < table.length; value++) {
      table[value] = (byte) (Character.isLetterOrDigit(value) ? Character.toLowerCase(value) : 0);
    }
    return table;
  }
}
