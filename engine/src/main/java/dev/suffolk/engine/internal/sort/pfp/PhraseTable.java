package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * The distinct phrases, numbered as they first come, with a hash table over them. Any threads may
 * search it at once, while none adds.
 */
final class PhraseTable implements AutoCloseable {
  static final long ABSENT = -1;

  private static final long NUMBER_MASK = 0xFFFF_FFFFL;
  private static final int FIRST_SLOT_BITS = 6;

  private final Arena arena = new Arena();
  private final GrowingSegment content = arena.allocateGrowing(0);
  private final Width width;

  /** For each phrase and the one to come: twice its offset, plus 1 if the one before is final. */
  private final Longs offsets = new Longs(arena);

  private Arena slotArena = new Arena();

  /** The high half of a phrase's hash and its number plus 1, or 0. At most half are taken. */
  private RawArray slots = RawArray.allocate(slotArena, 1 << FIRST_SLOT_BITS, Width.BITS_64);

  private int slotBits = FIRST_SLOT_BITS;
  private long contentAddress;

  PhraseTable(Width width) {
    this.width = width;
    offsets.add(0);
  }

  Width width() {
    return width;
  }

  long count() {
    return offsets.size() - 1;
  }

  /** Returns the sum of the phrases' lengths. */
  long symbols() {
    return content.size() / width.bytes();
  }

  long address(long phrase) {
    return contentAddress + (offsets.get(phrase) >>> 1);
  }

  long bytes(long phrase) {
    return (offsets.get(phrase + 1) >>> 1) - (offsets.get(phrase) >>> 1);
  }

  /** A phrase's symbols decide this, since only the others end with a trigger of their own. */
  boolean isFinal(long phrase) {
    return (offsets.get(phrase + 1) & 1) != 0;
  }

  /** Returns the first slot that a search for a hash reads. */
  long load(long hash) {
    return slots.get(hash >>> -slotBits);
  }

  /** Returns the number of the phrase at an address, or {@link #ABSENT}. */
  long find(long hash, long address, long bytes) {
    for (long slot = hash >>> -slotBits; slots.get(slot) != 0; slot = after(slot)) {
      long entry = slots.get(slot);
      long phrase = (entry & NUMBER_MASK) - 1;
      if ((entry ^ hash) >>> Integer.SIZE == 0
          && bytes(phrase) == bytes
          && Bytes.commonPrefix(address(phrase), address, bytes) == bytes) {
        return phrase;
      }
    }
    return ABSENT;
  }

  /** Adds a phrase that is absent, and returns its number. */
  long add(long hash, long address, long bytes, boolean isFinal) {
    long offset = content.extend(bytes);
    contentAddress = content.segment().address();
    UnsafeApi.copyMemory(address, contentAddress + offset, bytes);
    offsets.add(2 * content.size() + (isFinal ? 1 : 0));
    if (2 * count() > slots.length()) {
      grow();
    }
    insert((hash & ~NUMBER_MASK) | count());
    return count() - 1;
  }

  @Override
  public void close() {
    slotArena.close();
    arena.close();
  }

  private void insert(long entry) {
    long slot = entry >>> -slotBits;
    while (slots.get(slot) != 0) {
      slot = after(slot);
    }
    slots.set(slot, entry);
  }

  private long after(long slot) {
    return (slot + 1) & ~(-1L << slotBits);
  }

  private void grow() {
    RawArray old = slots;
    Arena oldArena = slotArena;
    try (oldArena) {
      slotArena = new Arena();
      slots = RawArray.allocate(slotArena, 1L << ++slotBits, Width.BITS_64);
      for (long slot = 0; slot < old.length(); slot++) {
        if (old.get(slot) != 0) {
          insert(old.get(slot));
        }
      }
    }
  }
}
