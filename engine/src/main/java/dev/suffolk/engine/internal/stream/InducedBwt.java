package dev.suffolk.engine.internal.stream;

import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The BWT from a mapped suffix array and the counts of its codes, without the text.
 *
 * <p>Going down the rows, the suffix one symbol longer than each is the next unread one in its
 * letter's bucket. So the bucket whose <em>head</em> is that position names the letter, and if
 * there is none it is a separator. A pass that ends has used every letter's row, in order.
 */
public final class InducedBwt {
  private static final int BUFFER_BYTES = 4 << 20;
  private static final int HINTS = 1 << 13;
  private static final long NO_HEAD = Long.MIN_VALUE;

  /** Takes the suffix array and the BWT from a row on. They are only lent. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long firstRow, IntArray sa, IntArray bwt);
  }

  private final IntArray sa;
  private final Function<String, RuntimeException> blame;
  private final long[] heads;
  private final Bucket[] buckets;

  /** By a position's low bits, the code whose head it last was. */
  private final char[] hints = new char[HINTS];

  private final long[] marksDue;

  private InducedBwt(
      Arena arena, IntArray sa, long[] counts, Function<String, RuntimeException> blame) {
    this.sa = sa;
    this.blame = blame;
    this.heads = new long[counts.length];
    this.buckets = new Bucket[counts.length];
    this.marksDue = Arrays.copyOf(counts, Symbols.FIRST_LETTER);
    Arrays.fill(heads, NO_HEAD);
    long entries = BUFFER_BYTES / counts.length / sa.width().bytes();
    long row = marksDue[Symbols.TERMINATOR] + marksDue[Symbols.SEPARATOR];
    for (int code = Symbols.FIRST_LETTER; code < counts.length; code++) {
      RawArray buffer =
          RawArray.allocate(arena, Math.min(entries, counts[code] / 2 + 1), sa.width());
      buckets[code] = new Bucket(buffer, row, row + counts[code]);
      advance(code);
      row += counts[code];
    }
  }

  /**
   * Visits all rows in order, given what {@link CodeCounts} returns. It throws what {@code blame}
   * makes if the order is wrong.
   */
  public static void forEach(
      IntArray sa,
      long[] counts,
      Function<String, RuntimeException> blame,
      Visitor visitor,
      Job job) {
    try (Arena arena = new Arena()) {
      InducedBwt induced = new InducedBwt(arena, sa, counts, blame);
      long most = Math.min(sa.length(), Paging.REACH / sa.width().bytes());
      IntArray buffer = IntArray.allocate(arena, most, Width.holding(counts.length - 1));
      Paging.forEach(
          sa,
          0,
          sa.length(),
          (firstRow, piece) -> {
            IntArray bwt = buffer.slice(0, piece.length());
            induced.fill(firstRow, piece, bwt);
            visitor.visit(firstRow, piece, bwt);
            job.progress(firstRow + piece.length(), sa.length());
          });
    }
  }

  private void fill(long firstRow, IntArray piece, IntArray bwt) {
    RawArray positions = RawArray.reading(piece);
    RawArray out = RawArray.writing(bwt);
    for (int i = 0, count = (int) piece.length(); i < count; i++) {
      long before = positions.get(i) - 1;
      if (before < -1 || before >= sa.length() - 1) {
        throw blame.apply("row " + (firstRow + i) + " holds a position outside the text");
      }
      int code = hints[(int) before & (HINTS - 1)];
      if (heads[code] != before) {
        code = search(before, firstRow + i);
      }
      if (code >= Symbols.FIRST_LETTER) {
        advance(code);
      }
      out.set(i, code);
    }
  }

  private int search(long position, long row) {
    for (int code = Symbols.FIRST_LETTER; code < heads.length && position >= 0; code++) {
      if (heads[code] == position) {
        return code;
      }
    }
    int mark = position < 0 ? Symbols.TERMINATOR : Symbols.SEPARATOR;
    if (marksDue[mark]-- == 0) {
      throw blame.apply("the suffixes are out of order, as row " + row + " shows");
    }
    return mark;
  }

  private void advance(int code) {
    long head = buckets[code].next();
    heads[code] = head;
    hints[(int) head & (HINTS - 1)] = (char) code;
  }

  private final class Bucket {
    private final RawArray buffer;
    private final long endRow;
    private long nextRow;
    private int taken;
    private int size;

    Bucket(RawArray buffer, long firstRow, long endRow) {
      this.buffer = buffer;
      this.nextRow = firstRow;
      this.endRow = endRow;
    }

    long next() {
      if (taken == size) {
        if (nextRow == endRow) {
          return NO_HEAD;
        }
        refill();
      }
      return buffer.get(taken++);
    }

    private void refill() {
      size = (int) Math.min(buffer.length(), endRow - nextRow);
      Paging.copy(sa, nextRow, buffer.checked().slice(0, size));
      nextRow += size;
      taken = 0;
    }
  }
}
