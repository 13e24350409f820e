package dev.suffolk.memory;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.internal.RandomWrites;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * An off-heap array of unsigned integers of one {@link Width}, with {@code long} indexes.
 *
 * <p>It is a view of a {@link Segment}, and throws as a segment does. Threads may write different
 * entries at once.
 */
public final class IntArray {
  private final Segment segment;
  private final Width width;
  private final int shift;
  private final long length;

  private IntArray(Segment segment, Width width) {
    this.segment = segment;
    this.width = width;
    this.shift = width.shift;
    this.length = segment.size() >> shift;
  }

  /** Returns an array of zeros. */
  public static IntArray allocate(Arena arena, long length, Width width) {
    return new IntArray(arena.allocate(Math.multiplyExact(length, width.bytes())), width);
  }

  /** Returns a copy of some values, at the narrowest width that holds them. */
  public static IntArray of(Arena arena, long... values) {
    long allBits = 0;
    for (long value : values) {
      allBits |= value;
    }
    IntArray array = allocate(arena, values.length, Width.holding(allBits));
    for (int i = 0; i < values.length; i++) {
      array.set(i, values[i]);
    }
    return array;
  }

  /** Returns a view of a segment, whose size must be a whole number of entries. */
  public static IntArray over(Segment segment, Width width) {
    if (segment.size() % width.bytes() != 0) {
      throw new IllegalArgumentException(
          segment.size() + " bytes are not a whole number of " + width.bits() + "-bit entries");
    }
    return new IntArray(segment, width);
  }

  /** Returns the number of entries. */
  public long length() {
    return length;
  }

  /** Returns the size of one entry. */
  public Width width() {
    return width;
  }

  /** Returns the bytes behind the entries. */
  public Segment segment() {
    return segment;
  }

  /** Returns a view of the entries in {@code [from, to)}. */
  public IntArray slice(long from, long to) {
    Objects.checkFromToIndex(from, to, length);
    return new IntArray(segment.slice(from << shift, to << shift), width);
  }

  /** Returns one entry. */
  public long get(long index) {
    Objects.checkIndex(index, length);
    if (shift >= 2) {
      return shift == 2 ? segment.getInt(index << 2) & 0xFFFF_FFFFL : segment.getLong(index << 3);
    }
    return shift == 0 ? segment.getByte(index) & 0xFFL : segment.getShort(index << 1) & 0xFFFFL;
  }

  /**
   * Stores one entry.
   *
   * @throws IllegalArgumentException if the width can't hold the value
   */
  public void set(long index, long value) {
    Objects.checkIndex(index, length);
    if (!width.holds(value)) {
      throw new IllegalArgumentException(value + " doesn't fit in " + width.bits() + " bits");
    }
    switch (shift) {
      case 0 -> segment.putByte(index, (byte) value);
      case 1 -> segment.putShort(index << 1, (short) value);
      case 2 -> segment.putInt(index << 2, (int) value);
      default -> segment.putLong(index << 3, value);
    }
  }

  /**
   * Runs work that writes this array at random, as fast as anonymous memory allows. Without it,
   * random stores to a large file fight the kernel's write-back, and can be a thousand times
   * slower.
   *
   * <p>The work must use only the array that it is given, and only until it returns. An array in a
   * file is in private memory meanwhile, so it must fit there. When the work returns, the file is
   * written front to back. If the work throws, the file stays as it was. Any other array is simply
   * passed on.
   *
   * @throws IllegalArgumentException if the array is read-only
   * @throws NoRoomException if the system refuses the memory
   */
  public void writeAtRandom(Consumer<IntArray> work) {
    try (RandomWrites writes = RandomWrites.updating(this, () -> {})) {
      work.accept(writes.array());
      writes.commit();
    }
  }

  /**
   * Returns a copy on the heap, for arrays small enough to go there.
   *
   * @throws NoRoomException if the heap can't hold it
   */
  public long[] toArray() {
    long[] values;
    try {
      values = new long[Math.toIntExact(length)];
    } catch (OutOfMemoryError | ArithmeticException e) {
      throw new NoRoomException("the Java heap has no room for a copy of " + length + " entries");
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = get(i);
    }
    return values;
  }
}
