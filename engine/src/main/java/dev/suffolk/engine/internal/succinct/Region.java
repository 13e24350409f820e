package dev.suffolk.engine.internal.succinct;

import dev.suffolk.memory.Segment;
import java.util.Objects;
import org.agrona.UnsafeApi;

/**
 * A segment whose readers take a fixed number of bytes, their <em>reach</em>, wherever they look.
 *
 * <p>A query is bound by how many instructions lie between its cache misses. So it checks an offset
 * once, here, and then loads freely within the reach of the address that it gets.
 */
final class Region {
  /** Any word that data seldom holds. */
  private static final long UNLIKELY = 0x9E37_79B9_7F4A_7C15L;

  final Segment segment;
  private final long address;
  private final long offsets;

  Region(Segment segment, long reach) {
    this.segment = segment;
    this.address = segment.address();
    this.offsets = Math.max(0, segment.size() - reach + 1);
  }

  /** Throws if the arena has closed. A query calls this for one region before it reads any. */
  void requireOpen() {
    segment.address();
  }

  /** Starts loading the word at an offset, if there is one, and doesn't wait for it. */
  void prefetch(long offset) {
    // A branch keeps the load alive, and being predicted it holds nothing up.
    if (offset >= 0 && offset < offsets && UnsafeApi.getLong(address + offset) == UNLIKELY) {
      Thread.onSpinWait();
    }
  }

  long at(long offset) {
    return address + Objects.checkIndex(offset, offsets);
  }
}
