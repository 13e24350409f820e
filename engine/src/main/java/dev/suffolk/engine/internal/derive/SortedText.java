package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.UnsafeApi;

/**
 * A text with its suffix array, in Suffolk's order or another tool's.
 *
 * <p>In <em>generalized</em> order, separators sort by position and before every letter, whatever
 * their code. A terminator is optional, and known by the last suffix being in row 0. In
 * <em>plain</em> order, a separator is a symbol like any other. The last symbol precedes no suffix,
 * so it is never counted as a separator or a letter here.
 */
public final class SortedText {
  private final RawArray text;
  private final RawArray sa;
  private final long alphabetSize;
  private final long separator;
  private final boolean plain;
  private final Lanes lanes;

  /** The text must not be empty, and is trusted to hold only codes below {@code alphabetSize}. */
  public SortedText(IntArray text, long alphabetSize, IntArray sa, long separator, boolean plain) {
    if (text.length() != sa.length() || text.length() == 0) {
      throw new IllegalArgumentException(
          "a text of " + text.length() + " symbols can't have " + sa.length() + " suffixes");
    }
    this.text = RawArray.reading(text);
    this.sa = RawArray.reading(sa);
    this.alphabetSize = alphabetSize;
    this.separator = separator;
    this.plain = plain;
    this.lanes = new Lanes(text.width());
  }

  /** Returns a text in Suffolk's own codes and order. */
  public static SortedText of(IntArray text, long alphabetSize, IntArray sa) {
    return new SortedText(text, alphabetSize, sa, Symbols.SEPARATOR, false);
  }

  public RawArray text() {
    return text;
  }

  public RawArray sa() {
    return sa;
  }

  public long length() {
    return text.length();
  }

  public long alphabetSize() {
    return alphabetSize;
  }

  public long separator() {
    return separator;
  }

  public boolean isPlain() {
    return plain;
  }

  /** In generalized order, returns the row from which the separators are listed by position. */
  public long firstSeparatorRow() {
    return sa.get(0) == length() - 1 ? 1 : 0;
  }

  /** Returns the number of separators in all: the highest value of the document array. */
  public long countSeparators(Workers workers) {
    AtomicLong count = new AtomicLong();
    workers.forRanges(
        length() - 1, 1 << 20, (from, to, worker) -> count.addAndGet(countSeparators(from, to)));
    return count.get();
  }

  /** Returns the number of separators in {@code [from, to)}. */
  public long countSeparators(long from, long to) {
    long pattern = lanes.broadcast(separator);
    long words = (to - from) / lanes.perWord();
    long address = text.addressOf(from);
    long count = 0;
    for (long word = 0; word < words; word++) {
      count += Long.bitCount(lanes.zeros(UnsafeApi.getLong(address + 8 * word) ^ pattern));
    }
    for (long position = from + words * lanes.perWord(); position < to; position++) {
      count += text.get(position) == separator ? 1 : 0;
    }
    return count;
  }

  /** Returns the first separator at or after a position, or the last position if there is none. */
  public long nextSeparator(long from) {
    long last = length() - 1;
    long pattern = lanes.broadcast(separator);
    long position = from;
    for (int step = lanes.perWord(); position + step <= last; position += step) {
      long matches = lanes.zeros(UnsafeApi.getLong(text.addressOf(position)) ^ pattern);
      if (matches != 0) {
        return position + lanes.first(matches);
      }
    }
    while (position < last && text.get(position) != separator) {
      position++;
    }
    return position;
  }

  /** Adds to {@code counts[symbol]} for every symbol but the last. */
  public void countSymbols(RawArray counts) {
    for (long position = 0; position < length() - 1; position++) {
      long symbol = text.get(position);
      counts.set(symbol, counts.get(symbol) + 1);
    }
  }

  /**
   * Turns counts of every symbol but the last into the first rows of the suffixes that they start,
   * and returns the row of the last suffix.
   *
   * @param separatorRow what {@link #firstSeparatorRow} gave while the suffix array was intact
   */
  public long toFirstRows(RawArray counts, long separatorRow) {
    long last = text.get(length() - 1);
    boolean terminated = !plain && separatorRow == 1;
    long lastRow = 0;
    long row = 0;
    if (!plain) {
      row = separatorRow + counts.get(separator);
      counts.set(separator, separatorRow);
      lastRow = !terminated && last == separator ? row++ : 0;
    }
    for (long symbol = 0; symbol < alphabetSize; symbol++) {
      if (plain || symbol != separator) {
        lastRow = !terminated && symbol == last ? row++ : lastRow;
        long count = counts.get(symbol);
        counts.set(symbol, row);
        row += count;
      }
    }
    return lastRow;
  }
}
