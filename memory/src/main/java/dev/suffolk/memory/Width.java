package dev.suffolk.memory;

/** The size of one entry of an {@link IntArray}. Entries are unsigned. */
public enum Width {
  /** Entries below 2^8. */
  BITS_8(0),
  /** Entries below 2^16. */
  BITS_16(1),
  /** Entries below 2^32. */
  BITS_32(2),
  /** Any {@code long}. */
  BITS_64(3);

  final int shift;

  Width(int shift) {
    this.shift = shift;
  }

  /** Returns the narrowest width that holds a value. */
  public static Width holding(long value) {
    if (value >>> 16 == 0) {
      return value >>> 8 == 0 ? BITS_8 : BITS_16;
    }
    return value >>> 32 == 0 ? BITS_32 : BITS_64;
  }

  /** Returns the width for the positions and rows of a text: 32 bits below 2^32 symbols. */
  public static Width forPositions(long textLength) {
    return textLength >>> 32 == 0 ? BITS_32 : BITS_64;
  }

  /** Returns the width of 1, 2, 4 or 8 bytes. */
  public static Width ofBytes(long bytes) {
    for (Width width : values()) {
      if (width.bytes() == bytes) {
        return width;
      }
    }
    throw new IllegalArgumentException("an entry takes 1, 2, 4 or 8 bytes, not " + bytes);
  }

  /** Returns the bytes of one entry. */
  public int bytes() {
    return 1 << shift;
  }

  /** Returns the bits of one entry. */
  public int bits() {
    return Byte.SIZE << shift;
  }

  /** Tells whether an entry can hold a value. */
  public boolean holds(long value) {
    return this == BITS_64 || value >>> bits() == 0;
  }
}
