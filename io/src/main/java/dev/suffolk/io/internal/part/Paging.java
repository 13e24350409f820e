package dev.suffolk.io.internal.part;

import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Mappings;

/**
 * Reads mapped files without keeping their pages, which would count as the process's memory. On
 * memory that can be written, the same calls only read.
 */
public final class Paging {
  /** One fault may map every cached page that shares a page table with its address. */
  public static final long REACH = 2L << 20;

  /** Takes the entries from an index on. */
  @FunctionalInterface
  public interface Visitor<E extends Exception> {
    void visit(long from, IntArray piece) throws E;
  }

  private Paging() {}

  public static long get(IntArray mapped, long index) {
    long value = mapped.get(index);
    release(mapped, index, index + 1);
    return value;
  }

  /** Fills an array of the same width with the entries from an index on. */
  public static void copy(IntArray mapped, long start, IntArray target) {
    int bytes = mapped.width().bytes();
    forEach(
        mapped,
        start,
        start + target.length(),
        (from, piece) -> target.segment().putBytes((from - start) * bytes, piece.segment()));
  }

  /** Visits the entries in {@code [from, to)} in order, two megabytes at a time. */
  public static <E extends Exception> void forEach(
      IntArray mapped, long from, long to, Visitor<E> visitor) throws E {
    long step = REACH / mapped.width().bytes();
    for (long first = from; first < to; first += step) {
      long end = Math.min(to, first + step);
      visitor.visit(first, mapped.slice(first, end));
      release(mapped, first, end);
    }
  }

  /**
   * Keeps the positions of a block that lie in a window, as offsets in it, and returns their
   * number.
   */
  public static int keepWithin(long[] positions, int count, long start, long length) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long offset = positions[i] - start;
      positions[kept] = offset;
      kept += (int) (~(offset | (length - 1 - offset)) >>> 63);
    }
    return kept;
  }

  /** Gives back what reading the bytes in {@code [from, to)} may have mapped. */
  public static void release(Segment mapped, long from, long to) {
    if (!mapped.isWritable()) {
      long address = Mappings.uncheckedAddress(mapped);
      long first = ((address + from) & -REACH) - address;
      long end = ((address + to + REACH - 1) & -REACH) - address;
      mapped.slice(Math.max(0, first), Math.min(mapped.size(), end)).release();
    }
  }

  private static void release(IntArray mapped, long from, long to) {
    release(mapped.segment(), from * mapped.width().bytes(), to * mapped.width().bytes());
  }
}
