package dev.suffolk.engine.internal.rows;

import dev.suffolk.engine.internal.collection.CodeCounts;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.agrona.UnsafeApi;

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
  private static final int STEP = 1 << 12;
  private static final int WORTHWHILE = 8;
  private static final long NO_HEAD = Long.MIN_VALUE;

  /** The heads of so many letters, the commonest, are tried at once. That is all of DNA's. */
  private static final int COMMON = 4;

  /** The entries after a bucket's buffered rows: one that is no position, and room to overread. */
  private static final int PADDING = 2;

  private final IntArray sa;
  private final Function<String, RuntimeException> blame;
  private final long[] heads;
  private final Bucket[] buckets;

  /** By a position's low bits, the code whose head it last was. */
  private final char[] hints = new char[HINTS];

  private final long[] marksDue;

  /** The {@link #COMMON} letters, or none. */
  private final int[] common;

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
          RawArray.allocate(arena, Math.min(entries, counts[code] / 2 + 1) + PADDING, sa.width());
      buckets[code] = new Bucket(buffer, row, row + counts[code]);
      advance(code);
      row += counts[code];
    }
    int[] most =
        IntStream.range(Symbols.FIRST_LETTER, counts.length)
            .boxed()
            .sorted(Comparator.comparingLong(code -> -counts[code]))
            .limit(COMMON)
            .mapToInt(code -> code)
            .toArray();
    this.common = most.length == COMMON && counts.length <= 1 << Byte.SIZE ? most : new int[0];
  }

  /**
   * Visits all rows in order, given what {@link CodeCounts} returns. It throws what {@code blame}
   * makes if the order is wrong.
   */
  public static void forEach(
      IntArray sa,
      long[] counts,
      Function<String, RuntimeException> blame,
      Consumer<RowBlock> visitor,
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
            visitor.accept(new RowBlock(firstRow, piece, null, bwt));
            job.progress(firstRow + piece.length(), sa.length());
          });
    }
  }

  private void fill(long firstRow, IntArray piece, IntArray bwt) {
    RawArray positions = RawArray.reading(piece);
    RawArray out = RawArray.writing(bwt);
    int count = (int) piece.length();
    for (int done = 0, step = 1; done < count; ) {
      int from = done;
      if (common.length > 0) {
        done = fillCommon(positions, out, done, Math.min(count, done + STEP));
      }
      // Where other letters are frequent, the common ones are tried less and less often.
      step = done - from >= WORTHWHILE ? 1 : Math.min(STEP, 2 * step);
      int end = Math.min(count, done + step);
      fillAny(firstRow, positions, out, done, end);
      done = end;
    }
  }

  /** Returns the first row that no buffered head of a common letter explains. */
  private int fillCommon(RawArray positions, RawArray out, int from, int to) {
    int bytes = sa.width().bytes();
    long mask = bytes == Long.BYTES ? Long.MAX_VALUE : 0xFFFF_FFFFL;
    long last = sa.length() - 2;
    long first = buckets[common[0]].headAddress();
    long second = buckets[common[1]].headAddress();
    long third = buckets[common[2]].headAddress();
    long fourth = buckets[common[3]].headAddress();
    long codes = common[0] | common[1] << 8 | common[2] << 16 | (long) common[3] << 24;
    long target = out.addressOf(0);
    int row = from;
    for (; row < to; row++) {
      long before = positions.get(row) - 1;
      // Each is all ones if that head is the position before, and else 0.
      long isFirst = (((UnsafeApi.getLong(first) & mask) ^ before) - 1) >> 63;
      long isSecond = (((UnsafeApi.getLong(second) & mask) ^ before) - 1) >> 63;
      long isThird = (((UnsafeApi.getLong(third) & mask) ^ before) - 1) >> 63;
      long isFourth = (((UnsafeApi.getLong(fourth) & mask) ^ before) - 1) >> 63;
      if ((before | (last - before) | ~(isFirst | isSecond | isThird | isFourth)) < 0) {
        break;
      }
      first += isFirst & bytes;
      second += isSecond & bytes;
      third += isThird & bytes;
      fourth += isFourth & bytes;
      UnsafeApi.putByte(
          target + row, (byte) (codes >>> ((isSecond & 8) | (isThird & 16) | (isFourth & 24))));
    }
    moveHead(common[0], first);
    moveHead(common[1], second);
    moveHead(common[2], third);
    moveHead(common[3], fourth);
    return row;
  }

  private void moveHead(int code, long address) {
    buckets[code].seek(address);
    advance(code);
  }

  private void fillAny(long firstRow, RawArray positions, RawArray out, int from, int to) {
    for (int i = from; i < to; i++) {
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
    private boolean ended;

    Bucket(RawArray buffer, long firstRow, long endRow) {
      this.buffer = buffer;
      this.nextRow = firstRow;
      this.endRow = endRow;
      buffer.set(0, -1);
    }

    long headAddress() {
      return buffer.addressOf(ended ? size : taken - 1);
    }

    /** Makes the entry at an address the next. */
    void seek(long address) {
      taken =
          (int) (address - buffer.addressOf(0))
              >> Integer.numberOfTrailingZeros(buffer.width().bytes());
    }

    long next() {
      if (taken == size) {
        if (nextRow == endRow) {
          ended = true;
          return NO_HEAD;
        }
        refill();
      }
      return buffer.get(taken++);
    }

    private void refill() {
      size = (int) Math.min(buffer.length() - PADDING, endRow - nextRow);
      Paging.copy(sa, nextRow, buffer.checked().slice(0, size));
      buffer.set(size, -1);
      nextRow += size;
      taken = 0;
    }
  }
}
