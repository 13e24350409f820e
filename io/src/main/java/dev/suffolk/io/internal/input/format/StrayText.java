package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.internal.input.text.TextScanner;

/**
 * Refuses lines within one FASTA file that are no sequence, such as a tool's messages. It sees only
 * the lines that are short or hold more than letters, so plain sequence costs nothing.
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

  private final boolean strict;
  private final boolean nucleotides;
  private boolean anyGap;
  private long firstDashLine;

  // Of the current line.
  private int stray;

  private long length;
  private long dashes;
  private long lastBlank;
  private boolean unevenWords;
  private int letters;
  private long capitals;
  private boolean anySmall;
  private boolean anyBlank;
  private boolean startsWithCapital;

  /**
   * Judges one text.
   *
   * @param strict whether it refuses anything, as it does unless the user named the format
   * @param nucleotides whether the text starts with nucleotides
   */
  StrayText(boolean strict, boolean nucleotides) {
    this.strict = strict;
    this.nucleotides = nucleotides;
  }

  void beginLine() {
    stray = -1;
    anySmall = false;
    anyBlank = false;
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
    anyBlank |= lastBlank == length && length > 0;
    // Sequence is printed in codons or in blocks of ten.
    unevenWords |= lastBlank == length && length % CODON != 0 && length % BLOCK != 0;
    int end = (int) Math.min(to, from + JUDGED_LETTERS - Math.min(length, JUDGED_LETTERS));
    for (int i = from; i < end; i++) {
      // A shift of an int takes the low five bits, which are the same in either case.
      letters |= 1 << bytes[i];
      capitals += (bytes[i] & LOWER_CASE) == 0 ? 1 : 0;
      anySmall |= (bytes[i] & LOWER_CASE) != 0;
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

    } else if (stray < 0) {
      stray = next;
    }
  }

  boolean isBetweenWords() {
    return lastBlank == length;
  }

  /** Tells whether the line so far is sequence, so that a '>' next would start a header. */
  boolean endsInSequence() {
    return stray < 0
        && length > dashes
        && (lastBlank == 0 || (letters & ~NUCLEOTIDES) == 0)
        && !isWords(false);
  }

  /** Ends a line, given whether it follows others of its record. */
  void endLine(TextScanner text, boolean follows) {
    if (stray >= 0) {
      refuse(text, text.line(), "a line with " + ByteNames.of(stray));
    } else if (isWords(follows)) {
      refuse(text, text.line(), "a line of words");
    } else if (length == 2 && dashes == 2) {
      firstDashLine = firstDashLine == 0 ? text.line() : firstDashLine;
    } else {
      anyGap |= dashes > 0;
    }
  }

  /** A line of two dashes parts grep's matches, unless the file is an alignment. */
  void endFile(TextScanner text) {
    if (firstDashLine > 0 && !anyGap) {
      refuse(text, firstDashLine, "a line of '--', as grep prints between matches,");
    }
  }

  boolean sawGaps() {
    return anyGap;
  }

  /** Capitals alone may be a protein, however they are spaced. */
  private boolean isWords(boolean follows) {
    if ((letters & ~NUCLEOTIDES) == 0) {
      return false;
    }
    boolean asWritten = anyBlank || (length <= SHORT_LINE && dashes == 0);
    if (nucleotides && follows && ((anySmall && asWritten) || unevenWords)) {
      return true;
    }
    boolean sentence = startsWithCapital && capitals == 1 && length > CODON;
    return anySmall && (unevenWords || (sentence && asWritten));
  }

  private void refuse(TextScanner text, long line, String what) {
    if (strict) {
      throw text.refusal(
          line,
          what
              + " is no sequence; remove it, or pass --format fasta to keep it as one, or --format lines to read the file as text");
    }
  }

  private static long bits(String members) {
    long bits = 0;
    for (int i = 0; i < members.length(); i++) {
      bits |= 1L << members.charAt(i);
    }
    return bits;
  }
}
