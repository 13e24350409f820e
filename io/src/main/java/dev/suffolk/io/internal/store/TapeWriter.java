package dev.suffolk.io.internal.store;

import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.zip.CRC32C;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/**
 * Writes a <em>tape</em>: temporary bytes that are read front to back. It lies in numbered files,
 * so that a reader can free the disk as it goes.
 *
 * <p>Each block holds a CRC-32C of the rest, its plain size, its stored size, and its bytes, which
 * are LZ4 if the sizes differ. The first block that isn't full is the last. Nothing is synced: a
 * tape that a crash has damaged is found out by {@link TapeReader#isWhole}.
 */
public final class TapeWriter implements AutoCloseable {
  static final int BLOCK = 1 << 15;
  static final int HEADER = 3 * Integer.BYTES;
  static final int BLOCKS_PER_FILE = 1 << 10;

  /** The blocks that are stored as they are, untried, after one that LZ4 didn't halve. */
  private static final int PAUSE = 63;

  private final Path tape;
  private final LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
  private final byte[] plain = new byte[HEADER + BLOCK];
  private final byte[] packed = new byte[HEADER + compressor.maxCompressedLength(BLOCK)];
  private OutputStream file = OutputStream.nullOutputStream();
  private int size;
  private long blocks;
  private long nextTrial;

  public TapeWriter(Path tape) {
    this.tape = tape;
  }

  static Path fileOf(Path tape, long block) {
    return tape.resolveSibling(tape.getFileName() + "." + block / BLOCKS_PER_FILE);
  }

  static int checksum(byte[] header, byte[] stored, int offset, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(header, Integer.BYTES, HEADER - Integer.BYTES);
    checksum.update(stored, offset, length);
    return (int) checksum.getValue();
  }

  public void append(Segment bytes) {
    for (long done = 0; done < bytes.size(); ) {
      int length = (int) Math.min(BLOCK - size, bytes.size() - done);
      bytes.getBytes(done, plain, HEADER + size, length);
      done += length;
      size += length;
      if (size == BLOCK) {
        flush();
      }
    }
  }

  /** Appends a number that isn't negative, seven bits a byte. */
  public void appendNumber(long number) {
    long rest = number;
    for (; rest > Byte.MAX_VALUE; rest >>>= 7) {
      appendByte((byte) (rest | Byte.MIN_VALUE));
    }
    appendByte((byte) rest);
  }

  /** Ends the tape. One that is closed without this is never whole. */
  public void finish() {
    flush();
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException failure) {
      throw IoFailures.of("write", tape, failure);
    }
  }

  private void appendByte(byte value) {
    plain[HEADER + size++] = value;
    if (size == BLOCK) {
      flush();
    }
  }

  private void flush() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    int stored = size;
    if (blocks >= nextTrial) {
      stored = Math.min(size, compressor.compress(plain, HEADER, size, packed, HEADER));
      nextTrial = blocks + 1 + (stored > size / 2 ? PAUSE : 0);
    }
    byte[] block = stored < size ? packed : plain;
    ByteBuffer header = ByteBuffer.wrap(block).putInt(0).putInt(size).putInt(stored);
    header.putInt(0, checksum(block, block, HEADER, stored));
    try {
      if (blocks % BLOCKS_PER_FILE == 0) {
        file.close();
        file = Files.newOutputStream(fileOf(tape, blocks));
      }
      file.write(block, 0, HEADER + stored);
    } catch (IOException failure) {
      throw IoFailures.of("write", tape, failure);
    }
    blocks++;
    size = 0;
  }
}
