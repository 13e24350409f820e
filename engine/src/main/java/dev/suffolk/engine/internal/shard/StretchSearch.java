package dev.suffolk.engine.internal.shard;

import dev.suffolk.engine.internal.Lanes;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts the text before a shard into stretches, so that even one long document gives many walks. The
 * rank at each cut comes from a binary search in the shard's suffix array.
 */
final class StretchSearch {
  /** Comparing this many symbols takes about as long as one step of a walk that runs alone. */
  private static final int SYMBOLS_PER_STEP = 256;

  private static final int WINDOW = 1 << 16;
  private static final long UNKNOWN = -1;

  private final IntArray earlier;
  private final IntArray text;
  private final IntArray rows;
  private final IntArray buffer;
  private final Lanes lanes;
  private IntArray window;
  private long windowStart;

  /** Takes the mapped text before a shard, and the shard's own text and suffix array. */
  StretchSearch(Arena arena, IntArray earlier, IntArray text, IntArray sa) {
    this.earlier = earlier;
    this.text = text;
    this.rows = sa.slice(1, sa.length());
    this.buffer = IntArray.allocate(arena, Math.min(WINDOW, earlier.length()), text.width());
    this.lanes = new Lanes(text.width());
    this.window = buffer.slice(0, 0);
  }

  /**
   * Returns at most {@code most} stretches. A cut within a very long repeat is given up, which
   * keeps the time linear.
   */
  List<Stretch> cut(int most, Span span) {
    long length =
        Math.max((earlier.length() - 1) / most + 1, (long) Math.sqrt((double) earlier.length()));
    List<Stretch> stretches = new ArrayList<>();
    long to = earlier.length();
    long rank = 0;
    for (long from = to - length; from > 0; from -= length) {
      long found = rankOf(from, SYMBOLS_PER_STEP * length);
      if (found != UNKNOWN) {
        stretches.add(new Stretch(from, to, rank));
        to = from;
        rank = found;
      }
      span.report(1 - (double) from / earlier.length());
    }
    stretches.add(new Stretch(0, to, rank));
    return stretches;
  }

  private long rankOf(long position, long effort) {
    long low = 0;
    long high = rows.length();
    long lowShared = 0;
    long highShared = 0;
    long left = effort;
    while (low < high) {
      long middle = (low + high) >>> 1;
      long suffix = rows.get(middle);
      long known = Math.min(lowShared, highShared);
      long shared = known + commonLetters(position + known, suffix + known, left);
      left -= shared - known;
      if (left <= 0) {
        return UNKNOWN;
      }
      // Of two separators, the earlier document's is the smaller.
      if (symbolAt(position + shared) > text.get(suffix + shared)) {
        low = middle + 1;
        lowShared = shared;
      } else {
        high = middle;
        highShared = shared;
      }
    }
    return low;
  }

  /** May stop short once it has reached the limit. */
  private long commonLetters(long position, long suffix, long limit) {
    long length = 0;
    while (length < limit) {
      long offset = moveWindow(position + length);
      length += commonWords(offset, suffix + length);
      long symbol = symbolAt(position + length);
      if (symbol < Symbols.FIRST_LETTER || symbol != text.get(suffix + length)) {
        break;
      }
      length++;
    }
    return length;
  }

  /** Returns the symbols in the whole words of letters that the window and the shard share. */
  private long commonWords(long offset, long suffix) {
    int bytes = text.width().bytes();
    long room = Math.min(window.length() - offset, text.length() - suffix);
    long highBits = ~lanes.broadcast(1);
    long length = 0;
    for (; length + lanes.perWord() <= room; length += lanes.perWord()) {
      long word = window.segment().getLong((offset + length) * bytes);
      if (word != text.segment().getLong((suffix + length) * bytes)
          || lanes.zeros(word & highBits) != 0) {
        break;
      }
    }
    return length;
  }

  private long symbolAt(long position) {
    long offset = moveWindow(position);
    return window.get(offset);
  }

  /** Makes the window hold a position, and returns its offset there. */
  private long moveWindow(long position) {
    if (position < windowStart || position >= windowStart + window.length()) {
      windowStart = position - position % WINDOW;
      window = buffer.slice(0, Math.min(WINDOW, earlier.length() - windowStart));
      Paging.copy(earlier, windowStart, window);
    }
    return position - windowStart;
  }
}
