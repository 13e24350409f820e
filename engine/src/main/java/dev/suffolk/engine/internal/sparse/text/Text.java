package dev.suffolk.engine.internal.sparse.text;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import org.agrona.UnsafeApi;

/**
 * Read-only bytes, and where their documents end. No byte value is reserved: a suffix stops at the
 * end of its document, and sorts there before every byte.
 *
 * <p>Reads are unchecked, so callers must have validated their positions.
 */
public final class Text {
  /** The symbol at a document's end. A byte's symbol is one more than its value. */
  public static final int END = 0;

  public static final int SYMBOL_BITS = 9;

  private static final int STRIDE = 4 * Long.BYTES;

  private final Segment bytes;
  private final long address;
  private final IntArray starts;

  /** Takes each document's start, and then the position that a next one would have. */
  public Text(Segment bytes, IntArray starts) {
    this.bytes = bytes;
    this.address = bytes.address();
    this.starts = starts;
  }

  /** Returns the text of one document, with nothing after it. */
  public static Text whole(Arena arena, Segment bytes) {
    return new Text(bytes, IntArray.of(arena, 0, bytes.size() + 1));
  }

  public long length() {
    return bytes.size();
  }

  public IntArray starts() {
    return starts;
  }

  public long documents() {
    return starts.length() - 1;
  }

  /** Returns the document that holds a position, sooner the nearer it is after {@code earlier}. */
  public long documentAt(long position, long earlier) {
    long low = earlier;
    long step = 1;
    for (; low + step < documents() && start(low + step) <= position; step *= 2) {
      low += step;
    }
    return lastStart(position, low, Math.min(step, documents() - low));
  }

  long documentAt(long position) {
    return lastStart(position, 0, documents());
  }

  public long start(long document) {
    return starts.get(document);
  }

  /** Returns the position after a document's last byte. */
  public long end(long document) {
    return starts.get(document + 1) - 1;
  }

  /** Returns the bytes from a position to the end of its document. */
  public long suffixLength(long position) {
    return end(documentAt(position)) - position;
  }

  public int byteAt(long position) {
    assert position >= 0 && position < bytes.size();
    return UnsafeApi.getByte(address + position) & 0xFF;
  }

  /** Returns eight bytes, the first lowest. */
  public long wordAt(long position) {
    assert position >= 0 && position + Long.BYTES <= bytes.size();
    return UnsafeApi.getLong(address + position);
  }

  /** Returns up to eight bytes, as many as the text still has. */
  public long partialWordAt(long position) {
    if (position + Long.BYTES <= bytes.size()) {
      return wordAt(position);
    }
    long word = 0;
    for (long next = bytes.size() - 1; next >= position; next--) {
      word = (word << Byte.SIZE) | byteAt(next);
    }
    return word;
  }

  /** Returns the symbol at an offset of a suffix of a given length. */
  public int symbol(long position, long length, long offset) {
    return offset < length ? byteAt(position + offset) + 1 : END;
  }

  /** Returns how many of the {@code most} bytes from two positions agree, by comparing them. */
  public long shared(long left, long right, long most) {
    long done = 0;
    while (done + STRIDE <= most && strideAgrees(left + done, right + done)) {
      done += STRIDE;
    }
    for (; done + Long.BYTES <= most; done += Long.BYTES) {
      long difference = wordAt(left + done) ^ wordAt(right + done);
      if (difference != 0) {
        return done + (Long.numberOfTrailingZeros(difference) >>> 3);
      }
    }
    while (done < most && byteAt(left + done) == byteAt(right + done)) {
      done++;
    }
    return done;
  }

  public boolean agree(long left, long right, long length) {
    return shared(left, right, length) == length;
  }

  private long lastStart(long position, long first, long count) {
    long found = first;
    for (long left = count; left > 1; left -= left / 2) {
      found += start(found + left / 2) <= position ? left / 2 : 0;
    }
    return found;
  }

  private boolean strideAgrees(long left, long right) {
    long low = (wordAt(left) ^ wordAt(right)) | (wordAt(left + 8) ^ wordAt(right + 8));
    long high = (wordAt(left + 16) ^ wordAt(right + 16)) | (wordAt(left + 24) ^ wordAt(right + 24));
    return (low | high) == 0;
  }
}
