package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Pace;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Finds the places with at most K edits, by Myers's bit-parallel columns of 64 bytes a word.
 *
 * <p>Let c(e) be the least distance between the strand and a piece that ends at e. A hit ends at
 * the last e of each run of equal {@code c(e) <= K} that has no lower neighbour. A run can be of
 * any length, so whether c fell or rose into it is carried from piece to piece.
 */
final class EditMatcher implements Matcher {
  /** The last change of c, with all values above K taken as equal. */
  enum Trend {
    UNKNOWN,
    FELL,
    ROSE
  }

  static final long NO_HIT = -1;

  private final Target target;
  private final Strand strand;
  private final LongConsumer hits;
  private final Alphabet alphabet;
  private final Pace pace;
  private final int words;

  /** By code and word, the offsets in the strand that the code matches. */
  private final long[] masks;

  // Where the current column rises and falls from one row to the next.
  private final long[] rises;
  private final long[] falls;

  private Trend trend = Trend.UNKNOWN;
  private long doubtful = NO_HIT;

  EditMatcher(Target target, Strand strand, LongConsumer hits) {
    this.target = target;
    this.strand = strand;
    this.hits = hits;
    this.pace = new Pace(target.checkpoint);
    this.alphabet = target.catalog.alphabet();
    this.words = (strand.length() + Long.SIZE - 1) / Long.SIZE;
    this.masks = new long[Math.multiplyExact(alphabet.size(), words)];
    this.rises = new long[words];
    this.falls = new long[words];
    for (int i = 0; i < strand.length(); i++) {
      for (int code : target.codes[strand.bytes()[i] & 0xFF]) {
        masks[code * words + i / Long.SIZE] |= 1L << i;
      }
    }
  }

  Trend trend() {
    return trend;
  }

  /** Returns the hit of a run that began before the first piece, which stands if c fell into it. */
  long doubtful() {
    return doubtful;
  }

  @Override
  public void scan(byte[] piece, long position, int from, int to) {
    Arrays.fill(rises, -1);
    Arrays.fill(falls, 0);
    int distance = strand.length();
    for (int i = 0; i < from; i++) {
      distance += advance(piece[i]);
    }
    int tooMany = target.errors + 1;
    int current = Math.min(tooMany, distance);
    for (int end = from; end <= to; end++) {
      distance += end < piece.length ? advance(piece[end]) : 0;
      int next = end < piece.length ? Math.min(tooMany, distance) : tooMany;
      if (next != current) {
        if (next > current && end > from && trend != Trend.ROSE) {
          report(piece, position, end, current);
        }
        // The step from the last end belongs to the next piece.
        trend = end == to ? trend : next > current ? Trend.ROSE : Trend.FELL;
        current = next;
      }
    }
  }

  /** Moves to the next column, and returns the change in its last row. */
  private int advance(byte next) {
    pace.spend(words);
    int first = alphabet.code(next) * words;
    long carriedRise = 0;
    long carriedFall = 0;
    long rose = 0;
    long fell = 0;
    for (int word = 0; word < words; word++) {
      long rise = rises[word];
      long equal = masks[first + word] | carriedFall;
      long diagonal = (((equal & rise) + rise) ^ rise) | equal | falls[word];
      rose = falls[word] | ~(diagonal | rise);
      fell = rise & diagonal;
      long roseAbove = rose << 1 | carriedRise;
      rises[word] = (fell << 1 | carriedFall) | ~(diagonal | roseAbove);
      falls[word] = roseAbove & diagonal;
      carriedRise = rose >>> 63;
      carriedFall = fell >>> 63;
    }
    int last = strand.length() - 1;
    return (int) ((rose >>> last) & 1) - (int) ((fell >>> last) & 1);
  }

  private void report(byte[] piece, long position, int end, int errors) {
    int length = Alignment.shortest(target.letters, strand.bytes(), piece, end, errors, pace);
    long key =
        target.coder.key(
            position + end - length, length - strand.length(), strand.reverse(), errors);
    if (trend == Trend.UNKNOWN) {
      doubtful = key;
    } else {
      hits.accept(key);
    }
  }
}
