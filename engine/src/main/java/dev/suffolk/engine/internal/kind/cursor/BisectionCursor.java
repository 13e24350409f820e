package dev.suffolk.engine.internal.kind.cursor;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.Loads;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Grows strings to the right in a stored suffix array, as in Manber and Myers's search. A range's
 * state is its string's length, and the codes at that depth rise from row to row. So a step is two
 * bisections, with two cache misses for each halving. Among copies of a string, a range's two ends
 * often decide a step, so they are read first for as long as that pays.
 */
public final class BisectionCursor implements SearchCursor {
  private static final int LANES = 128;
  private static final int TRIAL_PERIOD = 16;

  /** The row of a range that a probe reads. */
  private enum Place {
    FIRST,
    MIDDLE,
    LAST
  }

  private final IntArray sa;
  private final LongUnaryOperator codeAt;
  private final int codes;

  /** The codes, if they are stored a byte each, so that several can be compared at once. */
  private final @Nullable Segment bytes;

  private final long[] lows = new long[LANES];
  private final long[] highs = new long[LANES];

  /** Where the first row with a code above a lane's bound must lie, by what the lane has read. */
  private final long[] endLows = new long[LANES];

  private final long[] endHighs = new long[LANES];
  private final long[] depths = new long[LANES];
  private final long[] bounds = new long[LANES];
  private final int[] widths = new int[LANES];
  private final long[] loaded = new long[LANES];
  private final long[] probed = new long[LANES];
  private final int[] active = new int[LANES];

  /** Positive while the ends of their ranges have lately settled over two lanes in five. */
  private int endsPay = 1;

  private int rounds;

  /** Takes what gives the code at a position of the text. */
  public BisectionCursor(IntArray sa, LongUnaryOperator codeAt, int codes) {
    this(sa, codeAt, codes, null);
  }

  /** Takes a text of codes. */
  public BisectionCursor(IntArray sa, IntArray text, int codes) {
    this(sa, text::get, codes, text.width() == Width.BITS_8 ? text.segment() : null);
  }

  private BisectionCursor(
      IntArray sa, LongUnaryOperator codeAt, int codes, @Nullable Segment bytes) {
    this.bytes = bytes;
    this.sa = sa;
    this.codeAt = codeAt;
    this.codes = codes;
  }

  @Override
  public boolean growsLeft() {
    return false;
  }

  @Override
  public long rows() {
    return sa.length();
  }

  @Override
  public int codes() {
    return codes;
  }

  /** One byte of a word is left free, so that differences keep their sign. */
  @Override
  public int stride() {
    return bytes == null ? 1 : Long.BYTES - 1;
  }

  /** The search for a range's start also narrows the one for its end, and often settles it. */
  @Override
  public void extend(Ranges ranges) {
    for (int first = 0; first < ranges.size; first += LANES) {
      int count = Math.min(LANES, ranges.size - first);
      for (int lane = 0; lane < count; lane++) {
        int i = first + lane;
        seek(lane, ranges.froms[i], ranges.tos[i], ranges.states[i], ranges.symbols[i]);
        widths[lane] = lettersIn(ranges.symbols[i]);
        ranges.states[i] += widths[lane];
      }
      bisect(count);
      System.arraycopy(lows, 0, ranges.froms, first, count);
      for (int lane = 0; lane < count; lane++) {
        seek(lane, endLows[lane], endHighs[lane], depths[lane], bounds[lane] + 1);
      }
      bisect(count);
      System.arraycopy(lows, 0, ranges.tos, first, count);
    }
  }

  /** Cuts one child after another off the front of each parent, so absent letters cost nothing. */
  @Override
  public void branch(Ranges parents, Ranges children) {
    children.size = 0;
    long[] starts = new long[LANES];
    int[] owners = new int[LANES];
    int count = 0;
    for (int next = 0; next < parents.size || count > 0; ) {
      for (; count < LANES && next < parents.size; next++) {
        starts[count] = parents.froms[next];
        owners[count] = next;
        count += parents.froms[next] < parents.tos[next] ? 1 : 0;
      }
      for (int lane = 0; lane < count; lane++) {
        loaded[lane] = sa.get(starts[lane]) + parents.states[owners[lane]];
      }
      for (int lane = 0; lane < count; lane++) {
        int i = owners[lane];
        long code = Math.max(codeAt.applyAsLong(loaded[lane]), Symbols.SEPARATOR);
        seek(lane, starts[lane] + 1, parents.tos[i], parents.states[i], code + 1);
        widths[lane] = 1;
      }
      bisect(count);
      int kept = 0;
      for (int lane = 0; lane < count; lane++) {
        int i = owners[lane];
        if (bounds[lane] > Symbols.FIRST_LETTER) {
          children.add(
              starts[lane], lows[lane], depths[lane] + 1, bounds[lane] - 1, parents.tags[i]);
        }
        starts[kept] = lows[lane];
        owners[kept] = i;
        kept += lows[lane] < parents.tos[i] ? 1 : 0;
      }
      count = kept;
    }
  }

  @Override
  public Matches matches(long from, long to, long state) {
    return new StoredRows(sa, from, to);
  }

  /** Sets a lane to find the first row whose code at a depth is at least a bound. */
  private void seek(int lane, long from, long to, long depth, long bound) {
    lows[lane] = from;
    highs[lane] = to;
    endLows[lane] = from;
    endHighs[lane] = to;
    depths[lane] = depth;
    bounds[lane] = bound;
  }

  private void bisect(int lanes) {
    int count = 0;
    for (int lane = 0; lane < lanes; lane++) {
      active[count] = lane;
      count += lows[lane] < highs[lane] ? 1 : 0;
    }
    if (count > 0 && (endsPay > 0 || ++rounds % TRIAL_PERIOD == 0)) {
      int tried = count;
      count = probe(probe(count, Place.LAST), Place.FIRST);
      endsPay = endsPay - endsPay / 8 + 5 * (tried - count) - 2 * tried;
    }
    while (count > 0) {
      count = probe(count, Place.MIDDLE);
    }
  }

  /** Reads a row for each active lane, narrows the lanes, and returns how many are still active. */
  private int probe(int count, Place place) {
    for (int i = 0; i < count; i++) {
      int lane = active[i];
      long last = highs[lane] - 1;
      probed[i] =
          place == Place.MIDDLE
              ? (lows[lane] + last + 1) >>> 1
              : place == Place.LAST ? last : lows[lane];
    }
    System.arraycopy(probed, 0, loaded, 0, count);
    Loads.entries(sa, loaded, count);
    for (int i = 0; i < count; i++) {
      loaded[i] += depths[active[i]];
    }
    if (bytes == null) {
      for (int i = 0; i < count; i++) {
        loaded[i] = codeAt.applyAsLong(loaded[i]);
      }
    } else {
      loadWords(bytes, count);
    }
    return narrow(count);
  }

  private void loadWords(Segment text, int count) {
    Loads.words(text, loaded, count);
    for (int i = 0; i < count; i++) {
      loaded[i] = Long.reverseBytes(loaded[i]) >>> (Long.SIZE - Byte.SIZE * widths[active[i]]);
    }
  }

  private int lettersIn(long symbol) {
    return bytes == null ? 1 : SearchCursor.lettersIn(symbol);
  }

  private int narrow(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int lane = active[i];
      long middle = probed[i];
      // All ones if the code is below the bound. A branch here would mispredict half of the time.
      long below = (loaded[i] - bounds[lane]) >> 63;
      lows[lane] += (middle + 1 - lows[lane]) & below;
      highs[lane] += (middle - highs[lane]) & ~below;
      long above = (bounds[lane] - loaded[i]) >> 63;
      long rise = middle + 1 - endLows[lane];
      endLows[lane] += rise & ~(above | rise >> 63);
      endHighs[lane] += (middle - endHighs[lane]) & above;
      active[kept] = lane;
      kept += (int) ((lows[lane] - highs[lane]) >>> 63);
    }
    return kept;
  }
}
