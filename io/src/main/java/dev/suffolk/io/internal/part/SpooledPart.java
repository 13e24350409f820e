package dev.suffolk.io.internal.part;

import dev.suffolk.memory.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A part that holds one array of bytes, whose length is known only at its end. It can be read
 * through a mapping before it is finished. The file is the one that {@link PartWriter} would write.
 */
public final class SpooledPart implements Column, AutoCloseable {
  private static final int FIELD_BYTES = PartWriter.BLOCK_ALIGNMENT;
  private static final int FIRST_ENTRY = PartHeader.BYTES + FIELD_BYTES;
  private static final long SYNC_EVERY = 16L << 20;
  private static final int CHECKSUM_STEP = 1 << 16;

  private final Spool spool;
  private final String kind;
  private final UUID identity;
  private @Nullable FutureTask<?> syncing;
  private long nextSync = SYNC_EVERY;
  private @Nullable Segment file;

  public SpooledPart(Spool spool, String kind, UUID identity) {
    this.spool = spool;
    this.kind = kind;
    this.identity = identity;
    spool.append(new byte[FIRST_ENTRY], 0, FIRST_ENTRY);
  }

  /** Returns the entries so far. */
  @Override
  public long size() {
    return spool.size() - FIRST_ENTRY;
  }

  @Override
  public void appendLong(long value) {
    spool.appendLong(value);
  }

  @Override
  public void appendByte(byte value) {
    spool.appendByte(value);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    spool.append(bytes, offset, length);
    if (spool.size() >= nextSync) {
      nextSync = spool.size() + SYNC_EVERY;
      keepDiskBusy();
    }
  }

  /** Ends the array, and returns a read-only mapping of it. */
  @Override
  public Segment segment() {
    long length = size();
    while (spool.size() % Long.BYTES != 0) {
      spool.appendByte((byte) 0);
    }
    Segment whole = spool.segment();
    ByteBuffer fields = ByteBuffer.allocate(2 * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    spool.overwrite(PartHeader.BYTES, fields.putLong(Byte.BYTES).putLong(length).flip());
    file = whole;
    return whole.slice(FIRST_ENTRY, FIRST_ENTRY + length);
  }

  /** Gives the ended array its header, and syncs it. Another thread may do that. */
  public PartHeader finish(BlockSums sums) {
    Segment whole = file;
    if (whole == null) {
      throw new IllegalStateException("the array has not ended");
    }
    CRC32C checksum = new CRC32C();
    byte[] step = new byte[CHECKSUM_STEP];
    for (long from = PartHeader.BYTES; from < whole.size(); from += step.length) {
      int length = (int) Math.min(step.length, whole.size() - from);
      whole.getBytes(from, step, 0, length);
      checksum.update(step, 0, length);
      sums.add(ByteBuffer.wrap(step, 0, length));
    }
    PartHeader header =
        new PartHeader(kind, identity, whole.size() - PartHeader.BYTES, (int) checksum.getValue());
    spool.overwrite(0, header.encode());
    spool.sync();
    // The system reports a failed write-back to one sync only, which may be an earlier one.
    if (syncing != null) {
      spool.await(syncing);
    }
    return header;
  }

  @Override
  public void close() {
    spool.close();
  }

  private void keepDiskBusy() {
    if (syncing != null) {
      if (!syncing.isDone()) {
        return;
      }
      spool.await(syncing);
    }
    syncing = new FutureTask<>(spool::sync, this);
    Spool.daemon(syncing).start();
  }
}
