package dev.suffolk.engine.internal.succinct;

import dev.suffolk.memory.Segment;
import java.util.Objects;

/**
 * A segment whose readers take a fixed number of bytes, their <em>reach</em>, wherever they look.
 *
 * <p>A query is bound by how many instructions lie between its cache misses. So it checks an offset
 * once, here, and then loads freely within the reach of the address that it gets.
 */
final class Region {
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

  long at(long offset) {
    return address + Objects.checkIndex(offset, offsets);
  }
}
