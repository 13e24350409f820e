package dev.suffolk.memory.internal;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import org.agrona.UnsafeApi;

/**
 * An {@link IntArray} without its checks, for build kernels on memory that they filled or validated
 * themselves. A wrong index here corrupts memory or kills the JVM.
 *
 * <p>Widths are told apart by a branch that never changes within a loop, which lets one kernel
 * serve them all. With assertions on, as in tests, every index is checked.
 */
public final class RawArray {
  private final IntArray checked;
  private final long address;
  private final int shift;

  private RawArray(IntArray array) {
    this(array, array.segment().address());
  }

  RawArray(IntArray array, long address) {
    this.checked = array;
    this.address = address;
    this.shift = Integer.numberOfTrailingZeros(array.width().bytes());
  }

  /** Returns a view that the caller will only read. */
  public static RawArray reading(IntArray array) {
    return new RawArray(array);
  }

  /** Returns a view that the caller may write. */
  public static RawArray writing(IntArray array) {
    if (!array.segment().isWritable()) {
      throw new IllegalArgumentException("an array that is to be written is read-only");
    }
    return new RawArray(array);
  }

  public static RawArray allocate(Arena arena, long length, Width width) {
    return new RawArray(IntArray.allocate(arena, length, width));
  }

  public IntArray checked() {
    return checked;
  }

  public long length() {
    return checked.length();
  }

  public Width width() {
    return checked.width();
  }

  public long addressOf(long index) {
    return address + (index << shift);
  }

  public RawArray slice(long from, long to) {
    return new RawArray(checked.slice(from, to));
  }

  /** Returns the same memory as entries of another width, less any odd bytes at either end. */
  public RawArray as(Width width) {
    long size = checked.segment().size();
    long from = Math.min(size, -address & (width.bytes() - 1));
    long to = from + ((size - from) & -width.bytes());
    return new RawArray(IntArray.over(checked.segment().slice(from, to), width));
  }

  public long get(long index) {
    assert inBounds(index);
    if (shift == 2) {
      return UnsafeApi.getInt(address + (index << 2)) & 0xFFFF_FFFFL;
    }
    if (shift == 0) {
      return UnsafeApi.getByte(address + index) & 0xFFL;
    }
    return shift == 1
        ? UnsafeApi.getChar(address + (index << 1))
        : UnsafeApi.getLong(address + (index << 3));
  }

  public void set(long index, long value) {
    assert inBounds(index);
    if (shift == 2) {
      UnsafeApi.putInt(address + (index << 2), (int) value);
    } else if (shift == 3) {
      UnsafeApi.putLong(address + (index << 3), value);
    } else if (shift == 1) {
      UnsafeApi.putChar(address + (index << 1), (char) value);
    } else {
      UnsafeApi.putByte(address + index, (byte) value);
    }
  }

  /** Copies {@code count} entries to the heap. */
  public void read(long from, int count, long[] target) {
    assert count == 0 || (inBounds(from) && inBounds(from + count - 1));
    if (shift == 2) {
      long first = addressOf(from);
      for (int i = 0; i < count; i++) {
        target[i] = UnsafeApi.getInt(first + 4L * i) & 0xFFFF_FFFFL;
      }
    } else {
      for (int i = 0; i < count; i++) {
        target[i] = get(from + i);
      }
    }
  }

  /** Copies {@code count} entries from the heap. */
  public void write(long from, int count, long[] source) {
    assert count == 0 || (inBounds(from) && inBounds(from + count - 1));
    if (shift == 2) {
      long first = addressOf(from);
      for (int i = 0; i < count; i++) {
        UnsafeApi.putInt(first + 4L * i, (int) source[i]);
      }
    } else if (shift == 1) {
      long first = addressOf(from);
      for (int i = 0; i < count; i++) {
        UnsafeApi.putChar(first + 2L * i, (char) source[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        set(from + i, source[i]);
      }
    }
  }

  /**
   * Sets {@code target[i] = get(indexes[i])}, with many cache misses under way at once. The two may
   * be one array.
   */
  public void gather(long[] indexes, int count, long[] target) {
    assert allInBounds(indexes, count);
    long base = address;
    switch (shift) {
      case 0 -> {
        for (int i = 0; i < count; i++) {
          target[i] = UnsafeApi.getByte(base + indexes[i]) & 0xFFL;
        }
      }
      case 1 -> {
        for (int i = 0; i < count; i++) {
          target[i] = UnsafeApi.getChar(base + 2 * indexes[i]);
        }
      }
      case 2 -> {
        for (int i = 0; i < count; i++) {
          target[i] = UnsafeApi.getInt(base + 4 * indexes[i]) & 0xFFFF_FFFFL;
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          target[i] = UnsafeApi.getLong(base + 8 * indexes[i]);
        }
      }
    }
  }

  /** Brings some entries into the cache. */
  public void prefetch(long[] indexes, int count) {
    assert allInBounds(indexes, count);
    if (length() << shift > Prefetch.CACHED_BYTES) {
      Prefetch.all(address, 1L << shift, indexes, count);
    }
  }

  /** Sets the entries in {@code [from, to)} to zero. */
  public void clear(long from, long to) {
    assert from == to || (inBounds(from) && inBounds(to - 1));
    UnsafeApi.setMemory(addressOf(from), (to - from) << shift, (byte) 0);
  }

  /** Copies entries to an array of the same width. The ranges may overlap. */
  public void copyTo(long from, RawArray target, long targetFrom, long count) {
    assert count == 0 || (inBounds(from + count - 1) && target.inBounds(targetFrom + count - 1));
    UnsafeApi.copyMemory(addressOf(from), target.addressOf(targetFrom), count << shift);
  }

  /** Allocates nothing, so that tests can measure a kernel's workspace. */
  private boolean allInBounds(long[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      if (!inBounds(indexes[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean inBounds(long index) {
    return index >= 0 && index < length();
  }
}
