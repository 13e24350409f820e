package dev.suffolk.engine.internal.derive;

import static dev.suffolk.engine.internal.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.Lanes;
import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import org.agrona.UnsafeApi;

/**
 * The LCP array in text order, by the Phi method of Kärkkäinen, Manzini and Puglisi.
 *
 * <p>Each position first holds that of the suffix in the row above, then the length that the two
 * share. A length is at least the one before it less one, which makes the time linear.
 *
 * @param lengths {@code lengths[SA[i]] == LCP[i]}
 */
public record Plcp(IntArray lengths, long longest) {
  /** Each stretch starts its first comparison from nothing, so they must be few. */
  private static final long STRETCHES_PER_THREAD = 8;

  /** Trusts the text, which is in Suffolk's codes, and its suffix array. */
  public static Plcp compute(Arena arena, IntArray text, IntArray sa, Workers workers) {
    RawArray lengths = RawArray.allocate(arena, sa.length(), sa.width());
    Span span = Span.whole(workers);
    storePredecessors(RawArray.reading(sa), lengths, span.part(0, 0.5));
    long[] longest = new long[workers.count()];
    span.part(0.5, 1)
        .forRanges(
            text.length(),
            text.length() / (STRETCHES_PER_THREAD * workers.count()) + 1,
            (from, to, worker) -> {
              long found = new Stretch(RawArray.reading(text), lengths).measure(from, to);
              longest[worker] = Math.max(longest[worker], found);
            });
    return new Plcp(lengths.checked(), Arrays.stream(longest).max().orElseThrow());
  }

  /** The terminator has no predecessor and keeps 0, with which it shares nothing. */
  private static void storePredecessors(RawArray sa, RawArray phi, Span span) {
    span.forRanges(
        sa.length() - 1,
        DerivedArrays.GRAIN,
        (from, to, worker) -> {
          for (int i = 0, count = (int) (to - from); i < count; i++) {
            phi.set(sa.get(from + i + 1), sa.get(from + i));
          }
        });
  }

  private static final class Stretch {
    private static final int BLOCK = 256;

    private final RawArray text;
    private final RawArray lengths;
    private final Lanes lanes;
    private final long lastWord;
    private final long lowBits;
    private final long[] ahead = new long[BLOCK];
    private long shared;
    private long longest;

    Stretch(RawArray text, RawArray lengths) {
      this.text = text;
      this.lengths = lengths;
      this.lanes = new Lanes(text.width());
      this.lastWord = text.length() - lanes.perWord();
      this.lowBits = lanes.broadcast(1);
    }

    long measure(long from, long to) {
      for (long first = from; first < to; first += BLOCK) {
        int count = (int) Math.min(BLOCK, to - first);
        touch(first, count);
        measureBlock(first, count);
      }
      return longest;
    }

    /** Brings into cache the text near where each comparison will start. */
    private void touch(long first, int count) {
      lengths.read(first, count, ahead);
      for (int i = 0; i < count; i++) {
        ahead[i] = Math.min(ahead[i] + Math.max(0, shared - i), text.length() - 1);
      }
      text.gather(ahead, count, ahead);
    }

    private void measureBlock(long first, int count) {
      long known = shared;
      long most = longest;
      for (int i = 0; i < count; i++) {
        known += commonPrefix(first + i + known, lengths.get(first + i) + known);
        lengths.set(first + i, known);
        most = Math.max(most, known);
        known += -known >> 63;
      }
      shared = known;
      longest = most;
    }

    private long commonPrefix(long left, long right) {
      long length = 0;
      for (long room = lastWord - Math.max(left, right); length <= room; ) {
        long word = UnsafeApi.getLong(text.addressOf(left + length));
        long other = UnsafeApi.getLong(text.addressOf(right + length));
        long stops = (word ^ other) | lanes.zeros(word & ~lowBits);
        if (stops != 0) {
          return length + lanes.first(stops);
        }
        length += lanes.perWord();
      }
      while (text.get(left + length) >= FIRST_LETTER
          && text.get(left + length) == text.get(right + length)) {
        length++;
      }
      return length;
    }
  }
}
