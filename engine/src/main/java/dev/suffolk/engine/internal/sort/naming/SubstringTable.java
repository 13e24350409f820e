package dev.suffolk.engine.internal.sort.naming;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * A fixed-size hash set of substrings that many threads fill at once. A substring's slot is its
 * identity.
 *
 * <p>Up to 7 bytes are their own key. A longer substring has a negative key, made of its length and
 * a hash, and is compared with the occurrence that claimed the slot.
 */
public final class SubstringTable {
  /** From {@link #insert}: the probes ran out. */
  public static final long FULL = Long.MIN_VALUE;

  /** Bounds the work for each substring, which keeps the time linear whatever the text. */
  private static final int MOST_PROBES = 128;

  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;
  private static final int HASH_BITS_IN_KEY = 22;

  private final long textAddress;
  private final long textBytes;
  private final int symbolShift;
  private final RawArray keys;
  private final RawArray occurrences;
  private final int slotShift;

  /** Takes two zeroed arrays of 64-bit entries, of one length that is a power of two. */
  public SubstringTable(RawArray text, RawArray keys, RawArray occurrences) {
    this.textAddress = text.addressOf(0);
    this.symbolShift = Integer.numberOfTrailingZeros(text.width().bytes());
    this.textBytes = text.length() << symbolShift;
    this.keys = keys;
    this.occurrences = occurrences;
    this.slotShift = Long.numberOfLeadingZeros(keys.length() - 1);
  }

  /**
   * Stores the keys of substrings that descend from one at {@code following}, and overlap by one.
   */
  public void keys(long[] positions, int count, long following, long[] keys) {
    long next = following;
    for (int i = 0; i < count; i++) {
      keys[i] = key(positions[i], next - positions[i] + 1);
      next = positions[i];
    }
  }

  /**
   * Stores each key's home slot plus two. Without a branch, it lists the keys for which that may be
   * wrong, and returns their number.
   */
  public int tryHomeSlots(long[] wanted, int count, long[] slots, int[] missed) {
    int misses = 0;
    for (int i = 0; i < count; i++) {
      long key = wanted[i];
      long slot = home(key);
      long differing = keys.get(slot) ^ key;
      slots[i] = Symbols.FIRST_LETTER + slot;
      missed[misses] = i;
      misses += (int) ((differing | -differing | key) >>> 63);
    }
    return misses;
  }

  private long key(long position, long length) {
    long bytes = length << symbolShift;
    long offset = position << symbolShift;
    return bytes < Long.BYTES ? shortWord(offset, bytes) | bytes << 56 : longKey(offset, bytes);
  }

  private long home(long key) {
    return (key * GOLDEN_RATIO) >>> slotShift;
  }

  /** Returns the substring's slot, its complement if the substring is new, or {@link #FULL}. */
  public long insert(long key, long position) {
    long slot = home(key);
    for (int probe = 0; probe < MOST_PROBES; probe++, slot = (slot + 1) & (keys.length() - 1)) {
      long address = keys.addressOf(slot);
      if (keys.get(slot) == 0 && UnsafeApi.compareAndSetLong(null, address, 0, key)) {
        if (key < 0) {
          UnsafeApi.putLongRelease(null, occurrences.addressOf(slot), position + 1);
        }
        return ~slot;
      }
      if (UnsafeApi.getLongAcquire(null, address) == key
          && (key > 0
              || sameBytes(position, occurrence(slot), key << 1 >>> (1 + HASH_BITS_IN_KEY)))) {
        return slot;
      }
    }
    return FULL;
  }

  /** The thread that claimed the slot may not have stored its position yet. */
  private long occurrence(long slot) {
    long position;
    while ((position = UnsafeApi.getLongAcquire(null, occurrences.addressOf(slot))) == 0) {
      Thread.onSpinWait();
    }
    return position - 1;
  }

  private long shortWord(long offset, long bytes) {
    if (offset + Long.BYTES <= textBytes) {
      return UnsafeApi.getLong(textAddress + offset) & ~(-1L << (8 * bytes));
    }
    long word = 0;
    for (long i = bytes - 1; i >= 0; i--) {
      word = word << 8 | (UnsafeApi.getByte(textAddress + offset + i) & 0xFFL);
    }
    return word;
  }

  private long longKey(long offset, long bytes) {
    long address = textAddress + offset;
    long hash = UnsafeApi.getLong(address + bytes - Long.BYTES) * GOLDEN_RATIO;
    for (long i = 0; i < bytes - Long.BYTES; i += Long.BYTES) {
      hash = (Long.rotateLeft(hash, 29) ^ UnsafeApi.getLong(address + i)) * GOLDEN_RATIO;
    }
    return Long.MIN_VALUE | bytes << HASH_BITS_IN_KEY | hash >>> -HASH_BITS_IN_KEY;
  }

  private boolean sameBytes(long position, long other, long bytes) {
    long left = textAddress + (position << symbolShift);
    long right = textAddress + (other << symbolShift);
    long last = bytes - Long.BYTES;
    long differing = UnsafeApi.getLong(left + last) ^ UnsafeApi.getLong(right + last);
    for (long i = 0; i < last; i += Long.BYTES) {
      differing |= UnsafeApi.getLong(left + i) ^ UnsafeApi.getLong(right + i);
    }
    return differing == 0;
  }
}
