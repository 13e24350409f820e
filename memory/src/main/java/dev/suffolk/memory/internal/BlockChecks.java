package dev.suffolk.memory.internal;

import dev.suffolk.memory.Segment;
import java.util.concurrent.CancellationException;
import java.util.zip.CRC32C;
import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;

/**
 * Checks each block of a mapped file against its CRC-32C before any of it is read. A bit a block
 * remembers that, and once all have passed the mapping forgets this object. Any thread may use it.
 */
public final class BlockChecks {
  /** Small enough to stay in the nearest cache between being copied and being summed. */
  private static final int STEP_BYTES = 16 << 10;

  private static final ThreadLocal<byte[]> STEPS = new ThreadLocal<>();

  /** A file's last few unread blocks cost less to check than to go on asking about. */
  private static final int LAST_ONE_IN = 64;

  private static final long MOST_LAST_BYTES = 16L << 20;

  /** What the blocks must sum to. */
  public interface Sums {
    int of(long block);

    /** Returns the exception for a block that doesn't. */
    RuntimeException damage();
  }

  private final Mapping mapping;
  private final long start;
  private final long size;
  private final int blockBits;
  private final Sums sums;
  private final long[] passed;
  private final long blocks;
  private long left;

  private BlockChecks(Segment bytes, int blockBits, Sums sums) {
    this.mapping = Mappings.of(bytes);
    this.start = Mappings.uncheckedAddress(bytes);
    this.size = bytes.size();
    this.blockBits = blockBits;
    this.sums = sums;
    this.blocks = ((size - 1) >> blockBits) + 1;
    this.passed = new long[Math.toIntExact((blocks >>> 6) + 1)];
    this.left = blocks;
  }

  /** Guards a segment, which must be all that will be read of its mapping from now on. */
  public static void guard(Segment bytes, int blockBits, Sums sums) {
    if (bytes.size() > 0) {
      Mappings.of(bytes).unchecked = new BlockChecks(bytes, blockBits, sums);
    }
  }

  /** Adds a segment's bytes to a checksum, whether or not they have been checked. */
  public static void sum(Segment bytes, CRC32C checksum) {
    sum(Mappings.uncheckedAddress(bytes), bytes.size(), checksum);
  }

  /** Tells whether some block of a segment's file is still to be checked. */
  public static boolean arePending(Segment bytes) {
    return Mappings.of(bytes).unchecked != null;
  }

  /** Ends the checks of a segment's mapping, all of which has passed another. */
  public static void waive(Segment bytes) {
    Mappings.of(bytes).unchecked = null;
  }

  /** Throws unless some bytes within the segment are sound. */
  public void require(long address, long bytes) {
    long first = (address - start) >>> blockBits;
    long last = (address - start + bytes - 1) >>> blockBits;
    if (bytes > 0 && (first != last || !hasPassed(first))) {
      check(first, last);
    }
  }

  private boolean hasPassed(long block) {
    return (passed[(int) (block >>> 6)] >>> block & 1) != 0;
  }

  private void check(long first, long last) {
    boolean nearlyDone = false;
    for (long block = first; block <= last; block++) {
      if (!hasPassed(block)) {
        if (!isSound(block)) {
          throw sums.damage();
        }
        nearlyDone |= pass(block);
      }
    }
    // Damage among these is for a query that reads them to report.
    for (long block = 0; nearlyDone && block < blocks; block++) {
      if (!hasPassed(block) && isSound(block)) {
        pass(block);
      }
    }
  }

  private boolean isSound(long block) {
    long from = block << blockBits;
    CRC32C checksum = new CRC32C();
    sum(start + from, Math.min(size - from, 1L << blockBits), checksum);
    return (int) checksum.getValue() == sums.of(block);
  }

  /** Marks a block, and tells whether that leaves just the last few. */
  private synchronized boolean pass(long block) {
    if (hasPassed(block)) {
      return false;
    }
    passed[(int) (block >>> 6)] |= 1L << block;
    if (--left == 0) {
      mapping.unchecked = null;
    }
    return left == Math.min(blocks / LAST_ONE_IN, MOST_LAST_BYTES >> blockBits);
  }

  /** The JVM survives a page that the disk can't supply while it copies, but not while it sums. */
  private static void sum(long address, long bytes, CRC32C checksum) {
    byte[] step = STEPS.get();
    if (step == null) {
      step = new byte[STEP_BYTES];
      STEPS.set(step);
    }
    for (long done = 0; done < bytes; done += STEP_BYTES) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      int count = (int) Math.min(STEP_BYTES, bytes - done);
      UnsafeApi.copyMemory(null, address + done, step, BufferUtil.ARRAY_BASE_OFFSET, count);
      checksum.update(step, 0, count);
    }
  }
}
