package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;

/**
 * The dense codes of a text: 0 for the terminator, 1 for a separator, and from 2 the bytes in use,
 * in their order.
 */
public final class Alphabet {

  public static final int BYTE_VALUES = 256;

  private static final String FOLDS_CASE = "folds-case";
  private static final String[] BYTES_IN_USE = {"bytes-0", "bytes-1", "bytes-2", "bytes-3"};

  private final BitSet inUse;
  private final boolean foldsCase;
  private final char[] codes = new char[BYTE_VALUES];
  private final byte[] bytes;

  public Alphabet(BitSet inUse, boolean foldsCase) {
    this.inUse = inUse;
    this.foldsCase = foldsCase;
    this.bytes = new byte[Symbols.FIRST_LETTER + inUse.cardinality()];
    bytes[Symbols.SEPARATOR] = Symbols.SEPARATOR;
    char code = Symbols.FIRST_LETTER;
    for (int value = inUse.nextSetBit(0); value >= 0; value = inUse.nextSetBit(value + 1)) {
      bytes[code] = (byte) value;
      codes[value] = code++;
    }
  }

  public static Alphabet read(StoredIndex stored) {
    long[] words = new long[BYTES_IN_USE.length];
    for (int i = 0; i < words.length; i++) {
      words[i] = stored.property(BYTES_IN_USE[i], Long.MIN_VALUE, Long.MAX_VALUE);
    }
    return new Alphabet(BitSet.valueOf(words), stored.property(FOLDS_CASE, 0, 1) == 1);
  }

  /** Returns a copy with ASCII letters in upper case. */
  public static byte[] upperCase(byte[] text) {
    byte[] folded = text.clone();
    for (int i = 0; i < folded.length; i++) {
      if (folded[i] >= 'a' && folded[i] <= 'z') {
        folded[i] = (byte) (folded[i] - 'a' + 'A');
      }
    }
    return folded;
  }

  void addTo(Map<String, Long> properties) {
    long[] words = Arrays.copyOf(inUse.toLongArray(), BYTES_IN_USE.length);
    for (int i = 0; i < words.length; i++) {
      properties.put(BYTES_IN_USE[i], words[i]);
    }
    properties.put(FOLDS_CASE, foldsCase ? 1L : 0L);
  }

  /** Returns the number of codes, with those of the terminator and the separator. */
  public int size() {
    return bytes.length;
  }

  public BitSet bytesInUse() {
    return (BitSet) inUse.clone();
  }

  public int distinctBytes() {
    return bytes.length - Symbols.FIRST_LETTER;
  }

  /** Returns the width of a code. */
  public Width width() {
    return Width.holding(bytes.length - 1);
  }

  public boolean foldsCase() {
    return foldsCase;
  }

  public boolean contains(byte value) {
    return code(value) != 0;
  }

  /** Returns a byte's code, or 0 if the text lacks it. */
  public int code(byte value) {
    return codes[value & 0xFF];
  }

  /** Returns a code's byte. The terminator gives 0 and a separator 1. */
  public byte decode(long code) {
    return bytes[(int) code];
  }
}
