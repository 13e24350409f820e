package dev.suffolk.engine.internal.collection;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.UUID;
import org.apache.commons.codec.digest.MurmurHash3;

/** A set of names off the heap, each by a 128-bit hash, that knows which have several owners. */
public final class NameTable {
  /** Three words a slot, of which two in three are used at most. */
  public static final int BYTES_A_NAME = 36;

  private static final int WORDS = 3;
  private static final long EMPTY = 0;
  private static final long SHARED = 2;

  private final IntArray words;
  private final long slots;

  public NameTable(Arena arena, long mostNames) {
    this.slots = mostNames + mostNames / 2 + 1;
    this.words = IntArray.allocate(arena, WORDS * slots, Width.BITS_64);
  }

  public static UUID keyOf(byte[] name, int from, int to, int seed) {
    long[] hash = MurmurHash3.hash128x64(name, from, to - from, seed);
    return new UUID(hash[0], hash[1]);
  }

  /** Adds a name of some owner, and tells whether another owner has it too. */
  public boolean add(UUID key, long owner) {
    long slot = find(key);
    long held = words.get(slot + 2);
    // An odd number is neither of the two marks.
    long own = owner << 1 | 1;
    words.set(slot, key.getMostSignificantBits());
    words.set(slot + 1, key.getLeastSignificantBits());
    words.set(slot + 2, held == EMPTY || held == own ? own : SHARED);
    return held != EMPTY && held != own;
  }

  public boolean contains(UUID key) {
    return words.get(find(key) + 2) != EMPTY;
  }

  boolean isShared(UUID key) {
    return words.get(find(key) + 2) == SHARED;
  }

  private long find(UUID key) {
    long slot = Math.multiplyHigh(key.getMostSignificantBits() >>> 1, 2 * slots);
    while (words.get(WORDS * slot + 2) != EMPTY
        && (words.get(WORDS * slot) != key.getMostSignificantBits()
            || words.get(WORDS * slot + 1) != key.getLeastSignificantBits())) {
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
    return WORDS * slot;
  }
}
