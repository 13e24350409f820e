package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * Cuts a text into phrases at <em>triggers</em>: windows of twelve bytes whose hash is small.
 *
 * <p>A phrase starts with a document or at a trigger. It ends with the next trigger, which is also
 * the start of the next phrase, or else it is <em>final</em> and ends with its document. The
 * terminator counts as the end of one more document.
 */
final class Triggers {
  static final long TOO_LONG = Long.MAX_VALUE;

  private static final int WINDOW_BYTES = 12;

  private final RawArray text;
  private final int symbolBytes;
  private final int window;
  private final int hashShift;

  /** Takes the mean distance between triggers, which is a power of two from 2. */
  Triggers(RawArray text, int meanDistance) {
    this.text = text;
    this.symbolBytes = text.width().bytes();
    this.window = window(text.width());
    this.hashShift = Long.SIZE - Integer.numberOfTrailingZeros(meanDistance);
  }

  /** Returns a trigger's length in symbols, by which a phrase overlaps the next. */
  static int window(Width symbols) {
    return WINDOW_BYTES / symbols.bytes();
  }

  /** Returns the first start of a phrase in {@code [from, to)}, or {@code to}. */
  long firstStart(long from, long to) {
    long start = from;
    while (start < to && !startsDocument(start) && !startsTrigger(start)) {
      start++;
    }
    return start;
  }

  /**
   * Returns the position after the phrase that starts at one, complemented if it is final. Returns
   * {@link #TOO_LONG} if that is well past {@code last}.
   */
  long end(long start, long last) {
    if (startsDocument(start)) {
      long mark = firstMark(start, start + window);
      if (mark < start + window) {
        return ~mark;
      }
    }
    // A window's last symbol is the highest of its second word. Only letters have bits above bit 0.
    int letterShift = Long.SIZE - text.width().bits() + 1;
    long stop = text.addressOf(last);
    for (long address = text.addressOf(start + 1); address <= stop; address += symbolBytes) {
      if (secondWord(address) >>> letterShift == 0) {
        return ~(positionOf(address) + window - 1);
      }
      if (isTrigger(address)) {
        return positionOf(address) + window;
      }
    }
    return TOO_LONG;
  }

  private boolean startsDocument(long position) {
    return position == 0 || text.get(position - 1) < Symbols.FIRST_LETTER;
  }

  private boolean startsTrigger(long position) {
    return position + window < text.length()
        && isTrigger(text.addressOf(position))
        && firstMark(position, position + window) == position + window;
  }

  private long firstMark(long from, long to) {
    long position = from;
    while (position < to && text.get(position) >= Symbols.FIRST_LETTER) {
      position++;
    }
    return position;
  }

  /** A run of one letter is never a trigger, or each of its positions would start a phrase. */
  private boolean isTrigger(long address) {
    long first = UnsafeApi.getLong(address);
    long second = secondWord(address);
    return ((first + (second << 4)) * Bytes.MULTIPLIER) >>> hashShift == 0 && first != second;
  }

  private static long secondWord(long address) {
    return UnsafeApi.getLong(address + WINDOW_BYTES - Long.BYTES);
  }

  private long positionOf(long address) {
    return (address - text.addressOf(0)) >>> (symbolBytes - 1);
  }
}
