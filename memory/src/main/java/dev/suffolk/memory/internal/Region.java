package dev.suffolk.memory.internal;

import dev.suffolk.memory.Segment;
import java.util.Objects;
import org.agrona.UnsafeApi;

/**
 * A segment whose readers take a fixed number of bytes, their <em>reach</em>, wherever they look.
 *
 * <p>A query is bound by how many instructions lie between its cache misses. So it checks an offset
 * once, here, and then loads freely within the reach of the address that it gets.
 */
public final class Region {
  /** Any word that data seldom holds. */
  private static final long UNLIKELY = 0x9E37_79B9_7F4A_7C15L;

  public final Segment segment;
  private final Mapping mapping;
  private final long address;
  private final long reach;
  private final long offsets;

  /** The same as {@link #offsets} once all of the file has been checked, and 0 until then. */
  private long checkedOffsets;

  public Region(Segment segment, long reach) {
    this.segment = segment;
    this.mapping = Mappings.of(segment);
    this.address = Mappings.uncheckedAddress(segment);
    this.reach = reach;
    this.offsets = Math.max(0, segment.size() - reach + 1);
    this.checkedOffsets = mapping.unchecked == null ? offsets : 0;
  }

  /** Throws if the arena has closed. A query calls this for one region before it reads any. */
  public void requireOpen() {
    if (mapping.freed) {
      throw new IllegalStateException("the memory has been closed");
    }
  }

  /** Starts loading the word at an offset, if there is one, and doesn't wait for it. */
  public void prefetch(long offset) {
    // A branch keeps the load alive, and being predicted it holds nothing up.
    if (offset >= 0 && offset < offsets && UnsafeApi.getLong(address + offset) == UNLIKELY) {
      Thread.onSpinWait();
    }
  }

  /** Tells whether some block of its file is still to be checked. */
  public boolean isPending() {
    return mapping.unchecked != null;
  }

  /** Returns the address of a number of bytes, which is at least the reach. */
  public long at(long offset, int bytes) {
    if (offset < 0 || offset + bytes - reach >= checkedOffsets) {
      check(offset, bytes);
    }
    return address + offset;
  }

  public long at(long offset) {
    if (offset < 0 || offset >= checkedOffsets) {
      check(offset, reach);
    }
    return address + offset;
  }

  private void check(long offset, long bytes) {
    Objects.checkFromIndexSize(offset, bytes, segment.size());
    BlockChecks checks = mapping.unchecked;
    if (checks == null) {
      checkedOffsets = offsets;
    } else {
      checks.require(address + offset, bytes);
    }
  }
}
