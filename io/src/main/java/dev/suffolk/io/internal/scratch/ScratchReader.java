package dev.suffolk.io.internal.scratch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads single values of a scratch file, quickly if they lie close together. For one thread. */
public final class ScratchReader {
  private static final int PAGE_BYTES = 8 << 10;

  private final ScratchFile file;
  private final long size;
  private final ByteBuffer page = ByteBuffer.allocate(PAGE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private long pageStart = -1;

  /** Reads among the first {@code size} bytes. */
  public ScratchReader(ScratchFile file, long size) {
    this.file = file;
    this.size = size;
  }

  public byte getByte(long offset) {
    return page.get(turnTo(offset));
  }

  /** Returns the 16 bits at an even offset. */
  public char getChar(long offset) {
    return page.getChar(turnTo(offset));
  }

  /** Returns the number at an offset, which is a multiple of eight. */
  public long getLong(long offset) {
    return page.getLong(turnTo(offset));
  }

  private int turnTo(long offset) {
    long start = offset & -PAGE_BYTES;
    if (start != pageStart) {
      file.read(start, page.clear().limit((int) Math.min(PAGE_BYTES, size - start)));
      pageStart = start;
    }
    return (int) (offset - start);
  }
}
