package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.collections.LongHashSet;

/**
 * Tells from one quick pass whether long phrases suit a text, and how long they should be.
 *
 * <p>It samples positions by their content, so that all copies of a place are taken or none. The
 * share of distinct strings among those that start there is about the share of the text that would
 * end up in the dictionary. Longer phrases make the parse shorter, and that share larger.
 */
public final class Repetitiveness {
  /** Below this many symbols, no method takes long enough to matter. */
  private static final long SHORTEST_TEXT = 1 << 20;

  private static final int[] PHRASE_LENGTHS = {16, 32, 64, 128, 256};
  private static final int TRIGGER_DISTANCE = 1 << 8;
  private static final int WANTED_SAMPLES = 1 << 14;
  private static final int MOST_SAMPLES = 8 * WANTED_SAMPLES;
  private static final int SAMPLED_BYTES = 32;
  private static final int GRAIN = 1 << 19;

  /** The time that an entry of the parse takes, in that of a symbol of the dictionary. */
  private static final double PARSE_COST = 2.5;

  /** Long phrases win while their sorts take at most this share of sorting the text itself. */
  private static final double MOST_WORK = 0.3;

  private final RawArray text;
  private final long[][] hashes = new long[PHRASE_LENGTHS.length][MOST_SAMPLES];
  private final long thinning;
  private int samples;

  /** The symbols of stretches in which no phrase ends, as in a long run. They have no samples. */
  private final AtomicLong uncut = new AtomicLong();

  private Repetitiveness(RawArray text) {
    this.text = text;
    this.thinning = Math.max(1, text.length() / TRIGGER_DISTANCE / WANTED_SAMPLES);
  }

  /** Returns the best mean length of phrases, or nothing if the text is better sorted whole. */
  public static OptionalInt phraseLength(ScannedText source, Span span) {
    IntArray text = source.symbols();
    if (text.length() < SHORTEST_TEXT || text.width().bits() > Character.SIZE) {
      return OptionalInt.empty();
    }
    Repetitiveness sketch = new Repetitiveness(RawArray.reading(text));
    span.forRanges(
        text.length() - 2L * PHRASE_LENGTHS[PHRASE_LENGTHS.length - 1],
        GRAIN,
        (from, to, worker) -> {
          sketch.sample(from, to);
          source.pass(from, to);
        });
    return sketch.choose();
  }

  private void sample(long from, long to) {
    Triggers triggers = new Triggers(text, TRIGGER_DISTANCE);
    if (triggers.end(from, to) == Triggers.TOO_LONG) {
      uncut.addAndGet(to - from);
      return;
    }
    for (long at = triggers.nextCandidate(from, to); at < to; ) {
      if ((Bytes.hash(text.addressOf(at), SAMPLED_BYTES) >>> Integer.SIZE) % thinning == 0) {
        add(at);
      }
      at = triggers.nextCandidate(at + 1, to);
    }
  }

  /** The phrase around a given position is twice as long as the mean. */
  private synchronized void add(long position) {
    if (samples < MOST_SAMPLES) {
      for (int i = 0; i < PHRASE_LENGTHS.length; i++) {
        hashes[i][samples] =
            Bytes.hash(text.addressOf(position), 2L * PHRASE_LENGTHS[i] * text.width().bytes());
      }
      samples++;
    }
  }

  private OptionalInt choose() {
    OptionalInt best = OptionalInt.empty();
    double least = MOST_WORK;
    for (int i = 0; i < PHRASE_LENGTHS.length; i++) {
      double length = PHRASE_LENGTHS[i];
      double overlap = 1 + Triggers.window(text.width()) / length;
      double work =
          PARSE_COST / length
              + overlap * distinctShare(hashes[i])
              + (double) uncut.get() / text.length();
      if (work < least) {
        least = work;
        best = OptionalInt.of(PHRASE_LENGTHS[i]);
      }
    }
    return best;
  }

  /** Text that is cut but has no sample has very few distinct strings. */
  private double distinctShare(long[] values) {
    LongHashSet distinct = new LongHashSet(samples);
    for (int i = 0; i < samples; i++) {
      distinct.add(values[i]);
    }
    return (double) distinct.size() / Math.max(1, samples);
  }
}
