package dev.suffolk.io.internal.part;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The CRC-32C of each block of a file's payload, so that a query can check just the blocks that it
 * reads. Those of all files of an index are one more part. docs/format/README.md has its bytes.
 */
public final class BlockSums {
  public static final String PART = "sums";

  private static final int LEAST_BLOCK_BITS = 3;
  private static final int MOST_BLOCK_BITS = 30;

  /** Tests make blocks tiny, so that a small index has many. */
  private final int blockBits = Integer.getInteger("suffolk.blockBits", 16);

  private final GrowingSegment sums;
  private final CRC32C block = new CRC32C();
  private long bytes;

  public BlockSums(Arena arena) {
    this.sums = arena.allocateGrowing(0);
  }

  /** Takes the next bytes of the payload. */
  public void add(ByteBuffer next) {
    for (int from = next.position(); from < next.limit(); ) {
      int count =
          (int) Math.min(next.limit() - from, (1L << blockBits) - (bytes & ~(-1L << blockBits)));
      block.update(next.slice(from, count));
      from += count;
      bytes += count;
      if (bytes % (1L << blockBits) == 0) {
        endBlock();
      }
    }
  }

  /** Ends the payload. */
  public void finish() {
    if (bytes % (1L << blockBits) != 0) {
      endBlock();
    }
  }

  /** Writes this file's entry in the part. */
  public void writeTo(PartWriter out) throws IOException {
    out.writeLong(blockBits);
    out.writeBlock(sums.segment());
  }

  /**
   * Makes each of an index's parts check a block before any of it is read. A file without block
   * sums is one block, with the checksum of its header.
   *
   * @param parts in the manifest's order
   */
  public static void guard(Collection<PartReader> parts, @Nullable PartReader stored) {
    for (PartReader part : parts) {
      if (stored == null) {
        part.checkAsOneBlock();
      } else if (!part.header().kind().equals(PART)) {
        // The sums need no check of their own: a wrong one fails its block.
        int bits = (int) stored.readLong(LEAST_BLOCK_BITS, MOST_BLOCK_BITS);
        Segment sums = stored.readBlock();
        long blocks = (part.header().payloadBytes() + (1L << bits) - 1) >> bits;
        if (sums.size() != blocks * Integer.BYTES) {
          throw stored.corrupt("it doesn't suit " + part.file().getFileName());
        }
        part.checkInBlocks(bits, sums, stored);
      }
    }
  }

  private void endBlock() {
    long offset = sums.extend(Integer.BYTES);
    sums.segment().putInt(offset, (int) block.getValue());
    block.reset();
  }
}
