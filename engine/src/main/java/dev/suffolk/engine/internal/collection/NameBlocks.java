package dev.suffolk.engine.internal.collection;

import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.Mappings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/**
 * Strings in LZ4 blocks of about two kilobytes. The block that was last read stays decoded, since
 * hits and scans come in the order of their documents.
 */
final class NameBlocks implements NameStrings {
  /** A block ends with the string that takes it to this size. */
  private static final int BLOCK_BYTES = 2 << 10;

  private static final int BLOCKS_BETWEEN_DROPS = 1 << 8;
  private static final int LENGTH_BYTES = 3;
  private static final int MOST_BYTES = BLOCK_BYTES + LENGTH_BYTES + Names.MAX_BYTES;

  private final PartReader part;
  private final IntArray firstStrings;
  private final IntArray starts;
  private final Segment blocks;
  private volatile @Nullable Decoded last;

  NameBlocks(PartReader part) {
    this.part = part;
    this.firstStrings = part.readArray();
    this.starts = part.readArray(firstStrings.length());
    this.blocks = part.readBlock();
    if (starts.length() < 2) {
      throw part.corrupt("it holds no names");
    }
  }

  static void write(PartWriter out, NameStrings strings, Arena arena) throws IOException {
    // The library's Java code, which gives the same bytes everywhere and loads nothing native.
    LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
    ByteBuffer plain = ByteBuffer.allocate(MOST_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    byte[] packed = new byte[compressor.maxCompressedLength(MOST_BYTES)];
    GrowingSegment firstStrings = arena.allocateGrowing(0);
    GrowingSegment starts = arena.allocateGrowing(0);
    GrowingSegment blocks = arena.allocateGrowing(0);
    for (long next = 0; ; ) {
      firstStrings.appendLong(next);
      starts.appendLong(blocks.size());
      if (next == strings.size()) {
        break;
      }
      for (plain.clear(); plain.position() < BLOCK_BYTES && next < strings.size(); next++) {
        byte[] string = strings.get(next);
        plain.putShort((short) string.length).put((byte) (string.length >>> 16)).put(string);
      }
      if (starts.size() / Long.BYTES % BLOCKS_BETWEEN_DROPS == 0) {
        Mappings.dropPages(arena);
      }
      long header = blocks.extend(Integer.BYTES);
      blocks.segment().putInt(header, plain.position());
      blocks.append(packed, 0, compressor.compress(plain.array(), 0, plain.position(), packed, 0));
    }
    StoredArrays.writeRising(out, IntArray.over(firstStrings.segment(), Width.BITS_64));
    StoredArrays.writeRising(out, IntArray.over(starts.segment(), Width.BITS_64));
    out.writeBlock(blocks.segment());
  }

  @Override
  public long size() {
    return firstStrings.get(firstStrings.length() - 1);
  }

  @Override
  public byte[] get(long index) {
    Decoded block = last;
    if (block == null || !block.holds(index)) {
      block = decode(StoredArrays.lastAtMost(firstStrings, firstStrings.length() - 1, index));
      last = block;
    }
    if (!block.holds(index)) {
      throw part.corrupt("a document has no name");
    }
    int place = (int) (index - block.first);
    return Arrays.copyOfRange(
        block.bytes, block.bounds[place] + LENGTH_BYTES, block.bounds[place + 1]);
  }

  private Decoded decode(long block) {
    long first = firstStrings.get(block);
    long count = firstStrings.get(block + 1) - first;
    if (count < 1 || count > BLOCK_BYTES) {
      throw part.corrupt("a block has an impossible number of names");
    }
    byte[] bytes = decompress(starts.get(block), starts.get(block + 1));
    int[] bounds = new int[(int) count + 1];
    for (int i = 0, at = 0; i < count && at <= bytes.length - LENGTH_BYTES; bounds[++i] = at) {
      int length = (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF) << 16;
      at += LENGTH_BYTES + length;
    }
    if (bounds[(int) count] != bytes.length) {
      throw part.corrupt("a block's names don't fill it");
    }
    return new Decoded(first, bytes, bounds);
  }

  private byte[] decompress(long from, long to) {
    long packedBytes = to - from - Integer.BYTES;
    if (from < 0 || to > blocks.size() || packedBytes < 1 || packedBytes > 2 * MOST_BYTES) {
      throw part.corrupt("a block has impossible bounds");
    }
    int size = blocks.getInt(from);
    if (size < LENGTH_BYTES || size > MOST_BYTES) {
      throw part.corrupt("a block has an impossible size");
    }
    byte[] packed = new byte[(int) packedBytes];
    blocks.getBytes(from + Integer.BYTES, packed, 0, packed.length);
    byte[] bytes = new byte[size];
    try {
      if (LZ4Factory.safeInstance().safeDecompressor().decompress(packed, bytes) == size) {
        return bytes;
      }
    } catch (LZ4Exception malformed) {
      throw part.corrupt("a block isn't LZ4");
    }
    throw part.corrupt("a block is cut short");
  }

  private static final class Decoded {
    final long first;
    final byte[] bytes;
    final int[] bounds;

    Decoded(long first, byte[] bytes, int[] bounds) {
      this.first = first;
      this.bytes = bytes;
      this.bounds = bounds;
    }

    boolean holds(long index) {
      return index >= first && index - first < bounds.length - 1;
    }
  }
}
