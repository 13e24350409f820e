package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.agrona.UnsafeApi;

/**
 * Tells from one quick pass whether long phrases suit a text, and how long they should be.
 *
 * <p>It picks some positions, the <em>probes</em>, and counts the copies of the string at each. The
 * mean of one over that count is the share of the text that would end up in the dictionary. Longer
 * phrases make the parse shorter, and that share larger.
 *
 * <p>The pass looks only at every sixteenth position. So each probe is entered with its sixteen
 * shifts, of which every copy meets one.
 */
public final class Repetitiveness {
  /** Below this many symbols, no method takes long enough to matter. */
  private static final long SHORTEST_TEXT = 1 << 20;

  private static final int[] PHRASE_LENGTHS = {16, 32, 64, 128, 256};
  private static final int MOST_PROBES = 1 << 11;
  private static final int SYMBOLS_A_PROBE = 1 << 13;
  private static final int STRIDE = 16;
  private static final int GRAIN = 1 << 19;
  private static final int BLOCK = 1 << 12;

  /** Has room for every probe's strings, of all shifts and lengths. */
  private static final int TABLE_BITS = 18;

  private static final int FILTER_BITS = 21;

  /** Counting on would hardly lower a probe's share. */
  private static final int ENOUGH_COPIES = 128;

  /** A stretch of this length in which no phrase ends, such as a long run, is all dictionary. */
  private static final int UNCUT = 1 << 13;

  /** The time that an entry of the parse takes, in that of a symbol of the dictionary. */
  private static final double PARSE_COST = 2.5;

  /** Long phrases win while their sorts take at most this share of sorting the text itself. */
  private static final double MOST_WORK = 0.3;

  private final RawArray text;
  private final Triggers triggers;
  private final int probes;

  /** By probe, shift and length: the string's slot. Slot 0 is never used, and has no copies. */
  private final int[] slots;

  private final long[] hashes = new long[1 << TABLE_BITS];
  private final AtomicIntegerArray copies = new AtomicIntegerArray(1 << TABLE_BITS);

  /** A bit for the first sixteen bytes of each string, which spares most positions the table. */
  private final long[] filter = new long[(1 << FILTER_BITS) / Long.SIZE];

  private Repetitiveness(RawArray text) {
    this.text = text;
    this.triggers = new Triggers(text, PHRASE_LENGTHS[PHRASE_LENGTHS.length - 1]);
    this.probes = (int) Math.min(MOST_PROBES, text.length() / SYMBOLS_A_PROBE);
    this.slots = new int[probes * STRIDE * PHRASE_LENGTHS.length];
  }

  /** Returns the best mean length of phrases, or nothing if the text is better sorted whole. */
  public static OptionalInt phraseLength(ScannedText source, Span span) {
    IntArray text = source.symbols();
    if (text.length() < SHORTEST_TEXT || text.width().bits() > Character.SIZE) {
      return OptionalInt.empty();
    }
    Repetitiveness sketch = new Repetitiveness(RawArray.reading(text));
    long starts = text.length() - 2L * PHRASE_LENGTHS[PHRASE_LENGTHS.length - 1];
    long spacing = (starts - STRIDE) / sketch.probes;
    for (int probe = 0; probe < sketch.probes; probe++) {
      // Evenly spaced probes might all fall on one place of equal documents.
      long position = probe * spacing + ((probe * Bytes.MULTIPLIER) >>> 1) % spacing;
      sketch.enter(probe, position);
      source.pass(position, position + UNCUT);
    }
    span.forRanges(
        starts,
        GRAIN,
        (from, to, worker) -> {
          for (long first = from; first < to; first += BLOCK) {
            sketch.scan(first, (int) Math.min(BLOCK, to - first));
          }
          source.pass(from, to);
        });
    return sketch.choose();
  }

  private void enter(int probe, long position) {
    if (triggers.end(position, position + UNCUT) == Triggers.TOO_LONG) {
      return;
    }
    for (int shift = 0; shift < STRIDE; shift++) {
      long address = text.addressOf(position + shift);
      int bit = filterBit(address);
      filter[bit >>> 6] |= 1L << bit;
      for (int length = 0; length < PHRASE_LENGTHS.length; length++) {
        long hash = hash(address, length);
        int slot = find(hash);
        hashes[slot] = hash;
        slots[(probe * STRIDE + shift) * PHRASE_LENGTHS.length + length] = slot;
      }
    }
  }

  private void scan(long from, int symbols) {
    for (int i = 0; i < symbols; i += STRIDE) {
      long address = text.addressOf(from + i);
      int bit = filterBit(address);
      if ((filter[bit >>> 6] >>> bit & 1) != 0) {
        count(address);
      }
    }
  }

  private void count(long address) {
    for (int length = 0; length < PHRASE_LENGTHS.length; length++) {
      int slot = find(hash(address, length));
      if (hashes[slot] == 0 || copies.get(slot) >= ENOUGH_COPIES) {
        return;
      }
      copies.incrementAndGet(slot);
    }
  }

  /** Returns the slot that has a hash, or the empty one in which it belongs. */
  private int find(long hash) {
    int slot = (int) (hash >>> -TABLE_BITS);
    while (slot == 0 || (hashes[slot] != 0 && hashes[slot] != hash)) {
      slot = (slot + 1) & (hashes.length - 1);
    }
    return slot;
  }

  /** The phrase around a given position is twice as long as the mean. */
  private long hash(long address, int length) {
    return Bytes.hash(address, 2L * PHRASE_LENGTHS[length] * text.width().bytes()) | 1;
  }

  private static int filterBit(long address) {
    long first = UnsafeApi.getLong(address) * Bytes.MULTIPLIER;
    long both = Long.rotateLeft(first, Integer.SIZE) + UnsafeApi.getLong(address + Long.BYTES);
    return (int) ((both * Bytes.MULTIPLIER) >>> -FILTER_BITS);
  }

  private OptionalInt choose() {
    OptionalInt best = OptionalInt.empty();
    double least = MOST_WORK;
    for (int i = 0; i < PHRASE_LENGTHS.length; i++) {
      double length = PHRASE_LENGTHS[i];
      double overlap = 1 + Triggers.window(text.width()) / length;
      double work = PARSE_COST / length + overlap * distinctShare(i);
      if (work < least) {
        least = work;
        best = OptionalInt.of(PHRASE_LENGTHS[i]);
      }
    }
    return best;
  }

  private double distinctShare(int length) {
    double sum = 0;
    for (int probe = 0; probe < probes; probe++) {
      sum += 1.0 / Math.max(1, copiesOf(probe, length));
    }
    return sum / probes;
  }

  private int copiesOf(int probe, int length) {
    int sum = 0;
    for (int shift = 0; shift < STRIDE; shift++) {
      sum += copies.get(slots[(probe * STRIDE + shift) * PHRASE_LENGTHS.length + length]);
    }
    return sum;
  }
}
