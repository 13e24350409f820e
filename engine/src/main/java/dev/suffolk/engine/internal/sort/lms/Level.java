package dev.suffolk.engine.internal.sort.lms;

import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * One problem of the recursion.
 *
 * @param spare entries that no level above needs until this one is sorted
 * @param depth 0 for the caller's text
 */
public record Level(RawArray text, long alphabetSize, RawArray sa, RawArray spare, int depth) {
  public long length() {
    return text.length();
  }

  /**
   * Lays out the level below within this suffix array: its suffix array from {@code firstRow}, and
   * its text, as narrow as its alphabet allows, at the end.
   */
  public Level below(long firstRow, long length, long alphabetSize) {
    Width width = Width.holding(alphabetSize - 1);
    int entryBytes = sa.width().bytes();
    long textRow = length() - (length * width.bytes() + entryBytes - 1) / entryBytes;
    RawArray between = sa.slice(firstRow + length, textRow);
    return new Level(
        sa.slice(textRow, length()).as(width).slice(0, length),
        alphabetSize,
        sa.slice(firstRow, firstRow + length),
        between.length() > spare.length() ? between : spare,
        depth + 1);
  }

  public Level withSpare(RawArray room) {
    return new Level(text, alphabetSize, sa, room.as(sa.width()), depth);
  }

  /** Returns the last entries of the suffix array, which the text of the level below ends in. */
  public RawArray tail(long length) {
    return sa.slice(length() - length, length());
  }
}
