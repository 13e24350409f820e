package dev.suffolk.engine.internal.sparse.sort;

import dev.suffolk.engine.internal.sparse.text.Pairs;
import dev.suffolk.engine.internal.sparse.text.Text;
import java.util.BitSet;

/** Keys that hold as many of a suffix's first symbols as fit, and compare as the suffixes do. */
final class PackedPrefixes {
  private static final int KEY_BITS = Long.SIZE - 1;

  private final Text text;
  private final int[] codes = new int[1 << Byte.SIZE];
  private final int bits;
  private final int symbols;
  private final byte[] symbolsBeforeBit = new byte[Long.SIZE + 1];

  /** Takes a set that holds every byte of the documents. Code 0 pads a suffix that has ended. */
  PackedPrefixes(Text text, BitSet inUse) {
    int code = 0;
    for (int value = inUse.nextSetBit(0); value >= 0; value = inUse.nextSetBit(value + 1)) {
      codes[value] = ++code;
    }
    this.text = text;
    this.bits = Math.max(1, Pairs.bitLength(code));
    this.symbols = KEY_BITS / bits;
    for (int length = 0; length <= symbols * bits; length++) {
      symbolsBeforeBit[length] = (byte) ((symbols * bits - length) / bits);
    }
  }

  long key(long position, long length) {
    int taken = (int) Math.min(length, symbols);
    long key = 0;
    for (int done = 0; done < taken; done += Long.BYTES) {
      int count = Math.min(Long.BYTES, taken - done);
      long word = text.partialWordAt(position + done);
      for (int i = 0; i < count; i++, word >>>= Byte.SIZE) {
        key = (key << bits) | codes[(int) word & 0xFF];
      }
    }
    return key << (bits * (symbols - taken));
  }

  /** Returns the bytes that two different keys' suffixes share. */
  int shared(long left, long right) {
    return symbolsBeforeBit[Pairs.bitLength(left ^ right)];
  }

  /** Tells whether a key holds its whole suffix, and the end. */
  boolean ends(long key) {
    return (key & ((1 << bits) - 1)) == 0;
  }

  /** Returns the number of bytes in a key. */
  int length(long key) {
    return ends(key) ? symbols - Long.numberOfTrailingZeros(key) / bits : symbols;
  }
}
