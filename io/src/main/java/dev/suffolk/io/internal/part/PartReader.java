package dev.suffolk.io.internal.part;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.BlockChecks;
import dev.suffolk.memory.internal.Mappings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a {@link PartWriter} wrote, in the same order, as views of the mapped file.
 *
 * <p>Opening checks the header and the length, so it takes the same time at any size. Once it is
 * guarded, no byte of the payload can be read before its block has passed its checksum. A value may
 * still be impossible, since anyone can make a checksum.
 */
public final class PartReader {
  private static final int WHOLE_FILE_BITS = 62;
  private static final String FAILS = "its contents fail their checksum";

  private final Path file;
  private final PartHeader header;
  private final Segment payload;
  private long offset;

  private PartReader(Path file, PartHeader header, Segment payload) {
    this.file = file;
    this.header = header;
    this.payload = payload;
  }

  /** Maps a file, which must be of the given kind. */
  public static PartReader open(Arena arena, Path file, String kind) throws IOException {
    Segment bytes = Mappings.mapPart(arena, file);
    if (bytes.size() < PartHeader.BYTES) {
      throw corrupt(file, "it is cut short within its header");
    }
    byte[] headerBytes = new byte[PartHeader.BYTES];
    bytes.getBytes(0, headerBytes, 0, PartHeader.BYTES);
    PartHeader header = PartHeader.decode(headerBytes, file);
    if (bytes.size() - PartHeader.BYTES != header.payloadBytes()) {
      long expected = PartHeader.BYTES + header.payloadBytes();
      throw corrupt(file, "it has " + bytes.size() + " bytes and should have " + expected);
    }
    if (!header.kind().equals(kind)) {
      throw corrupt(file, "it holds '" + header.kind() + "' and should hold '" + kind + "'");
    }
    return new PartReader(file, header, bytes.slice(PartHeader.BYTES, bytes.size()));
  }

  /** Returns another reader of the same mapping, at the first field. */
  public PartReader fromStart() {
    return new PartReader(file, header, payload);
  }

  public Path file() {
    return file;
  }

  public PartHeader header() {
    return header;
  }

  public Segment payload() {
    return payload;
  }

  public long readLong() {
    return take(Long.BYTES, Long.BYTES).getLong(0);
  }

  /** Reads a number that must lie in {@code [least, most]}. */
  public long readLong(long least, long most) {
    long value = readLong();
    if (value < least || value > most) {
      throw corrupt("it holds " + value + " where " + least + " to " + most + " belongs");
    }
    return value;
  }

  /** Reads a text of at most {@code mostBytes}. */
  public String readString(int mostBytes) {
    byte[] bytes = new byte[(int) readLong(0, mostBytes)];
    take(bytes.length, 1).getBytes(0, bytes, 0, bytes.length);
    return new String(bytes, UTF_8);
  }

  public Segment readBlock() {
    return take(readLong(), PartWriter.BLOCK_ALIGNMENT);
  }

  public IntArray readArray() {
    long entryBytes = readLong(1, Long.BYTES);
    Segment block = readBlock();
    if (Long.bitCount(entryBytes) != 1 || block.size() % entryBytes != 0) {
      throw corrupt("an array's width doesn't suit its size");
    }
    return IntArray.over(block, Width.ofBytes(entryBytes));
  }

  /** Reads an array that must have a given number of entries. */
  public IntArray readArray(long length) {
    IntArray array = readArray();
    if (array.length() != length) {
      throw corrupt("an array has " + array.length() + " entries and should have " + length);
    }
    return array;
  }

  /** Guards the payload with the checksum of the header. */
  public void checkAsOneBlock() {
    BlockChecks.guard(payload, WHOLE_FILE_BITS, new Sums(null, null));
  }

  /** Guards it with the sums of its blocks, which lie in another part. */
  void checkInBlocks(int blockBits, Segment sums, PartReader theirs) {
    BlockChecks.guard(payload, blockBits, new Sums(sums, theirs));
  }

  /** Reads the whole payload, and throws if any of it has changed. */
  public void verifyChecksum() {
    verifyChecksum(bytes -> {}, true);
  }

  /**
   * Does the same, and reports the size of each piece that it has read.
   *
   * @param keepPages whether what it maps may stay resident
   */
  public void verifyChecksum(IntConsumer progress, boolean keepPages) {
    CRC32C checksum = new CRC32C();
    for (long from = 0; from < payload.size(); from += Paging.REACH) {
      long end = Math.min(payload.size(), from + Paging.REACH);
      BlockChecks.sum(payload.slice(from, end), checksum);
      progress.accept((int) (end - from));
      if (!keepPages) {
        Paging.release(payload, from, end);
      }
    }
    if ((int) checksum.getValue() != header.payloadChecksum()) {
      throw corrupt(FAILS);
    }
    BlockChecks.waive(payload);
  }

  /** Gives back the pages that reading has mapped. The part stays readable. */
  public void release() {
    payload.release();
  }

  /** Returns the exception that blames this file, for a reason such as "it is cut short". */
  public CorruptIndexException corrupt(String reason) {
    return corrupt(file, reason);
  }

  /** Returns the exception that blames a file. */
  public static CorruptIndexException corrupt(Path file, String reason) {
    return new CorruptIndexException(
        file + " is damaged: " + reason + "; restore it from a copy or build it again");
  }

  private final class Sums implements BlockChecks.Sums {
    private final @Nullable Segment ofBlocks;
    private final @Nullable PartReader part;

    Sums(@Nullable Segment ofBlocks, @Nullable PartReader part) {
      this.ofBlocks = ofBlocks;
      this.part = part;
    }

    @Override
    public int of(long block) {
      return ofBlocks == null ? header.payloadChecksum() : ofBlocks.getInt(block * Integer.BYTES);
    }

    @Override
    public RuntimeException damage() {
      if (part != null) {
        // The sum may be what is wrong.
        part.verifyChecksum();
      }
      return corrupt(FAILS);
    }
  }

  private Segment take(long bytes, int alignment) {
    long from = (offset + alignment - 1) & -alignment;
    if (bytes < 0 || bytes > payload.size() - from) {
      throw corrupt("a field reaches past its end");
    }
    offset = from + bytes;
    return payload.slice(from, offset);
  }
}
