package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Objects;

/** An array that is produced a range at a time, so that it need not be held whole. */
public interface RowArray {
  long length();

  /** Returns the width that the values are stored at. */
  Width width();

  /**
   * Fills {@code out}, which is at least that wide, with the values from a row on. Calls must come
   * in row order, without gaps.
   */
  void fill(long fromRow, IntArray out);

  /** Sets {@code out[from, to)} to the values of the rows {@code firstRow + from} and on. */
  @FunctionalInterface
  interface Kernel {
    void fill(long firstRow, RawArray out, long from, long to);
  }

  /** Returns the array that a kernel computes, on all workers. */
  static RowArray of(long length, Width width, Workers workers, Kernel kernel) {
    return new RowArray() {
      @Override
      public long length() {
        return length;
      }

      @Override
      public Width width() {
        return width;
      }

      @Override
      public void fill(long fromRow, IntArray out) {
        RawArray target = checkedTarget(fromRow, out);
        workers.forRanges(
            out.length(), 1 << 14, (from, to, worker) -> kernel.fill(fromRow, target, from, to));
      }
    };
  }

  /** Returns the values of an array that is held whole. */
  static RowArray of(IntArray array, Workers workers) {
    RawArray source = RawArray.reading(array);
    return of(
        array.length(),
        array.width(),
        workers,
        (firstRow, out, from, to) -> {
          for (long i = from; i < to; i++) {
            out.set(i, source.get(firstRow + i));
          }
        });
  }

  /** Checks the arguments of {@link #fill}, for a kernel that won't. */
  default RawArray checkedTarget(long fromRow, IntArray out) {
    Objects.checkFromIndexSize(fromRow, out.length(), length());
    if (out.width().bits() < width().bits()) {
      throw new IllegalArgumentException("the values need entries of " + width().bits() + " bits");
    }
    return RawArray.writing(out);
  }
}
