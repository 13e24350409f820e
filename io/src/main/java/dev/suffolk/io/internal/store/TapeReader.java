package dev.suffolk.io.internal.store;

import static dev.suffolk.io.internal.store.TapeWriter.BLOCK;
import static dev.suffolk.io.internal.store.TapeWriter.BLOCKS_PER_FILE;
import static dev.suffolk.io.internal.store.TapeWriter.HEADER;

import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/** Reads what a {@link TapeWriter} wrote. */
public final class TapeReader implements AutoCloseable {
  /** The memory that a reader holds, with the slack that the heap keeps for it. */
  public static final long MEMORY = 2L * BLOCK;

  private final Path tape;
  private final boolean usedUp;
  private final byte[] header = new byte[HEADER];
  private final byte[] block = new byte[BLOCK];
  private InputStream file = InputStream.nullInputStream();
  private long blocks;
  private int position;
  private int size;

  /** Opens a tape. If it is {@code usedUp}, each of its files is deleted when the next begins. */
  public TapeReader(Path tape, boolean usedUp) {
    this.tape = tape;
    this.usedUp = usedUp;
  }

  /** Tells whether a tape was finished and is undamaged. It reads it all, and deletes nothing. */
  public static boolean isWhole(Path tape) {
    try (TapeReader reader = new TapeReader(tape, false)) {
      do {
        reader.readBlock();
      } while (reader.size == BLOCK);
      return true;
    } catch (IOException damaged) {
      if (Thread.currentThread().isInterrupted()) {
        throw IoFailures.of("read", tape, damaged);
      }
      return false;
    }
  }

  /** Fills a segment with the next bytes. */
  public void read(Segment target) {
    for (long done = 0; done < target.size(); ) {
      if (position == size) {
        advance();
      }
      int length = (int) Math.min(size - position, target.size() - done);
      target.putBytes(done, block, position, length);
      position += length;
      done += length;
    }
  }

  public long readNumber() {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      if (position == size) {
        advance();
      }
      byte next = block[position++];
      number |= (long) (next & Byte.MAX_VALUE) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException failure) {
      throw IoFailures.of("read", tape, failure);
    }
  }

  private void advance() {
    try {
      readBlock();
      require(size > 0);
      if (usedUp && blocks > 1 && blocks % BLOCKS_PER_FILE == 1) {
        Files.delete(TapeWriter.fileOf(tape, blocks - 2));
      }
    } catch (IOException failure) {
      throw IoFailures.of("read", tape, failure);
    }
  }

  private void readBlock() throws IOException {
    if (blocks % BLOCKS_PER_FILE == 0) {
      file.close();
      file = Files.newInputStream(TapeWriter.fileOf(tape, blocks));
    }
    require(file.readNBytes(header, 0, HEADER) == HEADER);
    ByteBuffer fields = ByteBuffer.wrap(header);
    int checksum = fields.getInt();
    int plain = fields.getInt();
    int stored = fields.getInt();
    require(stored >= 0 && stored <= plain && plain <= BLOCK);
    byte[] bytes = stored == plain ? block : new byte[stored];
    require(file.readNBytes(bytes, 0, stored) == stored);
    require(checksum == TapeWriter.checksum(header, bytes, 0, stored));
    try {
      require(
          stored == plain
              || LZ4Factory.safeInstance().safeDecompressor().decompress(bytes, block) == plain);
    } catch (LZ4Exception malformed) {
      throw new IOException("a block isn't LZ4", malformed);
    }
    blocks++;
    position = 0;
    size = plain;
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("this temporary file is damaged");
    }
  }
}
