package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * Finds which suffixes in a range of a mapped text are larger than one suffix, the <em>pivot</em>.
 * That bit is all that a partition needs to know of the text beyond a cut (Ferragina, Gagie and
 * Manzini).
 *
 * <p>One word of each suffix settles nearly all. The rest go through the Z algorithm, so the time
 * is linear in the range plus the longest match, however periodic the text is.
 */
final class LargerSuffixes {
  /** The Z array covers this share of the range. A match is measured anew at most so many times. */
  private static final int Z_SHARE = 8;

  private static final int GRAIN = 1 << 16;
  private static final long RELEASE_EVERY = 1 << 20;
  private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;

  private final RawArray text;
  private final long pivot;
  private final Lanes lanes;
  private final long lastWord;

  /** For each offset, how the suffix that far after the pivot compares with it. */
  private final RawArray selfMatches;

  private final Matcher self = new Matcher();
  private long selfMatched = 1;
  private long lowestRead = Long.MAX_VALUE;
  private long highestRead;
  private long readSinceRelease;

  private LargerSuffixes(Arena arena, IntArray text, long pivot, long length) {
    this.text = RawArray.reading(text);
    this.pivot = pivot;
    this.lanes = new Lanes(text.width());
    this.lastWord = text.length() - lanes.perWord();
    this.selfMatches = RawArray.allocate(arena, length / Z_SHARE + 1, Width.BITS_64);
  }

  /**
   * Returns words with a bit for each position in {@code [from, to)}, which doesn't hold the pivot.
   * Meanwhile it takes up to a byte for each.
   */
  static RawArray of(Arena arena, IntArray text, long pivot, long from, long to, Workers workers) {
    RawArray larger = RawArray.allocate(arena, (to - from) / Long.SIZE + 1, Width.BITS_64);
    try (Arena scratch = new Arena()) {
      new LargerSuffixes(scratch, text, pivot, to - from).fill(larger, from, to, workers);
    }
    return larger;
  }

  /** Returns one of those bits. */
  static long bit(RawArray larger, long offset) {
    return larger.get(offset >>> 6) >>> offset & 1;
  }

  private void fill(RawArray larger, long from, long to, Workers workers) {
    Matcher matcher = new Matcher();
    long[] tied = new long[(int) (Math.min(to - from, Paging.REACH) / Long.SIZE + 1)];
    Paging.forEach(
        text.checked(),
        from,
        to,
        (first, piece) -> {
          RawArray out = larger.slice((first - from) / Long.SIZE, larger.length());
          workers.forRanges(
              piece.length(),
              GRAIN,
              (start, end, worker) -> compareFirstWords(first, (int) start, (int) end, out, tied));
          for (int word = 0; (long) word * Long.SIZE < piece.length(); word++) {
            long found = out.get(word);
            for (long rest = tied[word]; rest != 0; rest &= rest - 1) {
              int bit = Long.numberOfTrailingZeros(rest);
              found |= (matcher.compare(first + (long) word * Long.SIZE + bit) & 1) << bit;
            }
            out.set(word, found);
          }
          noteRead(pivot, first + piece.length(), RELEASE_EVERY);
        });
  }

  private void compareFirstWords(long first, int start, int end, RawArray larger, long[] tied) {
    long pivotWord = pivot <= lastWord ? wordAt(pivot) : 0;
    // What follows a separator doesn't count.
    long marks = lanes.zeros(pivotWord & ~lanes.broadcast(1));
    long mask = inOrder(marks ^ (marks - 1)) >>> 1;
    long key = inOrder(pivotWord) >>> 1 & mask;
    for (int offset = start; offset < end; offset += Long.SIZE) {
      int count = Math.min(Long.SIZE, end - offset);
      long above = 0;
      long below = 0;
      if (Math.max(pivot, first + offset + count) <= lastWord) {
        for (int i = 0; i < count; i++) {
          long difference = key - (inOrder(wordAt(first + offset + i)) >>> 1 & mask);
          above |= difference >>> 63 << i;
          below |= -difference >>> 63 << i;
        }
      }
      larger.set(offset / Long.SIZE, above);
      tied[offset / Long.SIZE] = ~(above | below) & (-1L >>> -count);
    }
  }

  /** Moves a word's first symbol to its high end, so that words compare as their symbols do. */
  private long inOrder(long word) {
    long bytes = Long.reverseBytes(word);
    return text.width() == Width.BITS_8
        ? bytes
        : (bytes & EVEN_BYTES) << Byte.SIZE | (bytes >>> Byte.SIZE & EVEN_BYTES);
  }

  private long wordAt(long position) {
    return UnsafeApi.getLong(text.addressOf(position));
  }

  private long selfMatch(long offset) {
    for (; selfMatched <= offset; selfMatched++) {
      selfMatches.set(selfMatched, self.compare(pivot + selfMatched));
    }
    return selfMatches.get(offset);
  }

  /** Compares a suffix with the pivot, given how many letters they are known to share. */
  private long extend(long position, long known) {
    long length = known;
    long shared;
    do {
      shared = sharedLetters(position + length, pivot + length);
      length += shared;
      noteRead(position + length, pivot + length, shared + 1);
    } while (shared == RELEASE_EVERY);
    long difference = text.get(position + length) - text.get(pivot + length);
    // Of two separators, the later is the larger.
    return length << 1 | ((difference == 0 ? position > pivot : difference > 0) ? 1 : 0);
  }

  private long sharedLetters(long one, long other) {
    long aboveSeparator = ~lanes.broadcast(1);
    long room = Math.min(RELEASE_EVERY - lanes.perWord(), lastWord - Math.max(one, other));
    long length = 0;
    for (; length <= room; length += lanes.perWord()) {
      long word = wordAt(one + length);
      long stops = (word ^ wordAt(other + length)) | lanes.zeros(word & aboveSeparator);
      if (stops != 0) {
        return length + lanes.first(stops);
      }
    }
    while (length < RELEASE_EVERY
        && text.get(one + length) >= Symbols.FIRST_LETTER
        && text.get(one + length) == text.get(other + length)) {
      length++;
    }
    return length;
  }

  /** Gives the text's pages back now and then. Reads move little between two such calls. */
  private void noteRead(long one, long other, long symbols) {
    lowestRead = Math.min(lowestRead, Math.min(one, other) - symbols);
    highestRead = Math.max(highestRead, Math.max(one, other));
    readSinceRelease += symbols;
    if (readSinceRelease >= RELEASE_EVERY) {
      int bytes = text.width().bytes();
      Paging.release(
          text.checked().segment(), lowestRead * bytes, highestRead * bytes + Long.BYTES);
      lowestRead = Long.MAX_VALUE;
      highestRead = 0;
      readSinceRelease = 0;
    }
  }

  /** Compares suffixes with the pivot from left to right, and remembers its latest match. */
  private final class Matcher {
    private long start;
    private long match;

    /** Returns twice the letters that they share, plus 1 if the suffix is the larger. */
    long compare(long position) {
      long offset = position - start;
      long known = (match >>> 1) - offset;
      if (known <= 0 || offset >= selfMatches.length()) {
        known = 0;
      } else {
        long earlier = selfMatch(offset);
        if (earlier >>> 1 != known) {
          return earlier >>> 1 < known ? earlier : known << 1 | (match & 1);
        }
      }
      start = position;
      match = extend(position, known);
      return match;
    }
  }
}
