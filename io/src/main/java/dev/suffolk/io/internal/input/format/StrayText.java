package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.text.TextScanner;

/**
 * Notices lines within one file's sequences that are something else, such as a tool's messages. It
 * sees only the lines that are short or hold more than letters, so plain sequence costs nothing.
 */
final class StrayText {
  /** The longest line that may be a word by itself, such as "Killed". */
  static final int SHORT_LINE = 12;

  private static final long GAPS = bits("*-.?");
  private static final int NUCLEOTIDES = (int) bits("ACGTUNRYKMSWBDHVX");
  private static final int CODON = 3;
  private static final int BLOCK = 10;
  private static final int JUDGED_LETTERS = 32;
  private static final int LOWER_CASE = 0x20;

  private boolean anyGap;
  private long dashLines;
  private long firstDashLine;

  // Of the current line.
  private int stray;
  private boolean joinedHeader;
  private long length;
  private long dashes;
  private long lastBlank;
  private boolean unevenWords;
  private int letters;
  private long capitals;
  private boolean startsWithCapital;

  void beginLine() {
    stray = -1;
    joinedHeader = false;
    length = 0;
    dashes = 0;
    lastBlank = 0;
    unevenWords = false;
    letters = 0;
    capitals = 0;
  }

  /** Takes a run of letters. */
  void letters(byte[] bytes, int from, int to) {
    if (from == to) {
      return;
    }
    if (length == 0) {
      startsWithCapital = (bytes[from] & LOWER_CASE) == 0;
    }
    // Sequence is printed in codons or in blocks of ten.
    unevenWords |= lastBlank == length && length % CODON != 0 && length % BLOCK != 0;
    int end = (int) Math.min(to, from + JUDGED_LETTERS - Math.min(length, JUDGED_LETTERS));
    for (int i = from; i < end; i++) {
      // A shift of an int takes the low five bits, which are the same in either case.
      letters |= 1 << bytes[i];
      capitals += (bytes[i] & LOWER_CASE) == 0 ? 1 : 0;
    }
    length += to - from;
  }

  /** Takes a byte that is no letter. */
  void other(int next) {
    if (TextScanner.isBlank(next)) {
      lastBlank = length;
      return;
    }
    length++;
    if (next == '~' || (next < Long.SIZE && (GAPS >>> next & 1) != 0)) {
      dashes += next == '-' ? 1 : 0;
    } else if (next == '>') {
      joinedHeader = true;
    } else if (stray < 0) {
      stray = next;
    }
  }

  void endLine(TextScanner text) {
    if (joinedHeader) {
      text.warn(
          Doubt.JOINED_HEADER,
          "'>' within a sequence is taken as a letter; if it starts a header, break the line"
              + " there");
    } else if (stray >= 0) {
      warn(text, text.line(), 1, "a line with " + ByteNames.of(stray));
    } else if (isWords()) {
      warn(text, text.line(), 1, "a line of words");
    } else if (length == 2 && dashes == 2) {
      firstDashLine = dashLines++ == 0 ? text.line() : firstDashLine;
    } else {
      anyGap |= dashes > 0;
    }
  }

  /** A line of two dashes parts grep's matches, unless the file is an alignment. */
  void endFile(TextScanner text) {
    if (dashLines > 0 && !anyGap) {
      warn(text, firstDashLine, dashLines, "a line of '--', as grep prints between matches,");
    }
  }

  boolean sawGaps() {
    return anyGap;
  }

  private boolean isWords() {
    boolean oneWord = length <= SHORT_LINE && length > CODON && startsWithCapital && capitals == 1;
    return (letters & ~NUCLEOTIDES) != 0 && (unevenWords || (oneWord && dashes == 0));
  }

  private static void warn(TextScanner text, long line, long count, String what) {
    text.warn(
        Doubt.NOT_SEQUENCE,
        line,
        count,
        what + " is joined to the sequence; if it is no part of it, remove it");
  }

  private static long bits(String members) {
    long bits = 0;
    for (int i = 0; i < members.length(); i++) {
      bits |= 1L << members.charAt(i);
    }
    return bits;
  }
}
