package dev.suffolk.io.internal.input.codec;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;
import net.jpountz.xxhash.StreamingXXHash32;
import net.jpountz.xxhash.XXHashFactory;

/**
 * The content of LZ4 frames, with linked or independent blocks, or in the legacy format.
 *
 * <p>LZ4-java decodes the blocks. Its own frame reader refuses linked ones, and that of Commons
 * Compress is tens of times slower, so the frames are parsed here.
 */
final class Lz4Frames extends BulkStream {
  private static final int MAGIC = 0x184D2204;
  private static final int LEGACY_MAGIC = 0x184C2102;
  private static final int LEGACY_BLOCK = 8 << 20;
  private static final int SKIPPABLE_MAGIC = 0x184D2A50;
  private static final int VERSION_AND_RESERVED = 0xC2;
  private static final int VERSION_ONE = 0x40;
  private static final int INDEPENDENT = 0x20;
  private static final int BLOCK_CHECKSUMS = 0x10;
  private static final int CONTENT_SIZE = 0x08;
  private static final int CONTENT_CHECKSUM = 0x04;
  private static final int DICTIONARY = 0x01;
  private static final int WINDOW = 64 << 10;

  // A length is four bits of a token; at their largest, bytes follow until one is below its own.
  private static final int TOKEN_LENGTH = 15;
  private static final int BYTE_LENGTH = 255;

  private final LZ4SafeDecompressor blocks = LZ4Factory.safeInstance().safeDecompressor();
  private final XXHashFactory hashes = XXHashFactory.safeInstance();
  private final StreamingXXHash32 contentHash = hashes.newStreamingHash32(0);
  private final DataInputStream source;
  private byte[] packed = {};
  private byte[] content = {};
  private int position;
  private int limit;

  private boolean inFrame;
  private boolean inLegacyFrame;
  private int flags;
  private int largestBlock;
  private long bytesOwed;

  private Lz4Frames(InputStream source) {
    this.source = new DataInputStream(source);
  }

  static InputStream open(InputStream source) {
    return new Lz4Frames(source);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (position == limit) {
      if (inFrame) {
        readBlock();
      } else if (!readMagic()) {
        return -1;
      }
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(content, position, target, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean readMagic() throws IOException {
    int first = source.read();
    if (first < 0) {
      return false;
    }
    int rest = source.readUnsignedByte() << 16 | source.readUnsignedShort();
    int magic = Integer.reverseBytes(first << 24 | rest);
    // A legacy frame has no end: a number too large for a block's size starts the next frame.
    if (inLegacyFrame && magic > 0 && magic <= LEGACY_BLOCK + LEGACY_BLOCK / BYTE_LENGTH + 16) {
      readLegacyBlock(magic);
      return true;
    }
    inLegacyFrame = magic == LEGACY_MAGIC;
    if ((magic & ~0xF) == SKIPPABLE_MAGIC) {
      source.skipNBytes(Integer.toUnsignedLong(readInt()));
    } else if (!inLegacyFrame) {
      require(magic == MAGIC, "something else follows a frame");
      readDescriptor();
    }
    return true;
  }

  private void readLegacyBlock(int size) throws IOException {
    packed = atLeast(packed, size);
    source.readFully(packed, 0, size);
    int room = (int) Math.min(LEGACY_BLOCK, BYTE_LENGTH * (size + 1L));
    content = atLeast(content, room);
    limit = blocks.decompress(packed, 0, size, content, 0, room);
    position = 0;
  }

  private void readDescriptor() throws IOException {
    flags = source.readUnsignedByte();
    require((flags & VERSION_AND_RESERVED) == VERSION_ONE, "unknown version");
    require(!has(DICTIONARY), "it needs a dictionary");
    byte[] descriptor = new byte[2 + (has(CONTENT_SIZE) ? Long.BYTES : 0)];
    descriptor[0] = (byte) flags;
    source.readFully(descriptor, 1, descriptor.length - 1);
    int hash = hashes.hash32().hash(descriptor, 0, descriptor.length, 0);
    require(source.readByte() == (byte) (hash >> 8), "wrong header checksum");
    int sizeCode = descriptor[1] >> 4;
    require(sizeCode >= 4, "unknown block size");
    largestBlock = 1 << (8 + 2 * sizeCode);
    if (has(CONTENT_SIZE)) {
      bytesOwed = ByteBuffer.wrap(descriptor).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    }
    contentHash.reset();
    position = 0;
    limit = 0;
    inFrame = true;
  }

  private void readBlock() throws IOException {
    int header = readInt();
    if (header == 0) {
      require(!has(CONTENT_CHECKSUM) || readInt() == contentHash.getValue(), "wrong checksum");
      require(!has(CONTENT_SIZE) || bytesOwed == 0, "wrong content size");
      inFrame = false;
      return;
    }
    int size = header & Integer.MAX_VALUE;
    require(size <= largestBlock, "a block is too large");
    int history = has(INDEPENDENT) ? 0 : Math.min(WINDOW, limit);
    System.arraycopy(content, limit - history, content, 0, history);
    int start = history == 0 ? 0 : history + history / BYTE_LENGTH + 2;
    packed = atLeast(packed, start + size);
    source.readFully(packed, start, size);
    require(
        !has(BLOCK_CHECKSUMS) || readInt() == hashes.hash32().hash(packed, start, size, 0),
        "wrong block checksum");

    int room = history + Math.min(largestBlock, BYTE_LENGTH * (size + 1));
    content = atLeast(content, room);
    boolean stored = header < 0;
    if (stored) {
      System.arraycopy(packed, start, content, history, size);
      limit = history + size;
    } else {
      int from = history == 0 ? start : prependHistory(history, start, start + size);
      limit = blocks.decompress(packed, from, start + size - from, content, 0, room);
    }
    position = history;
    contentHash.update(content, position, limit - position);
    bytesOwed -= limit - position;
  }

  /**
   * Makes a linked block independent: the earlier content that it may refer to joins its first run
   * of literals. Returns where the block then starts.
   */
  private int prependHistory(int history, int start, int end) throws IOException {
    int token = packed[start] & 0xFF;
    int literals = token >> 4;
    int at = start + 1;
    boolean more = literals == TOKEN_LENGTH;
    while (more) {
      require(at < end, "a block is malformed");
      literals += packed[at] & 0xFF;
      more = (packed[at++] & 0xFF) == BYTE_LENGTH;
    }
    at -= history;
    System.arraycopy(content, 0, packed, at, history);
    literals += history;
    if (literals >= TOKEN_LENGTH) {
      int fullBytes = (literals - TOKEN_LENGTH) / BYTE_LENGTH;
      packed[--at] = (byte) ((literals - TOKEN_LENGTH) % BYTE_LENGTH);
      Arrays.fill(packed, at - fullBytes, at, (byte) BYTE_LENGTH);
      at -= fullBytes;
    }
    packed[--at] = (byte) (Math.min(TOKEN_LENGTH, literals) << 4 | (token & TOKEN_LENGTH));
    return at;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private int readInt() throws IOException {
    return Integer.reverseBytes(source.readInt());
  }

  private static byte[] atLeast(byte[] bytes, int length) {
    return bytes.length < length ? Arrays.copyOf(bytes, length) : bytes;
  }

  private static void require(boolean condition, String fault) throws IOException {
    if (!condition) {
      throw new IOException(fault);
    }
  }
}
