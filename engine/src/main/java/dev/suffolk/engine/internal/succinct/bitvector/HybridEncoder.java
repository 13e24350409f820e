package dev.suffolk.engine.internal.succinct.bitvector;

import static dev.suffolk.engine.internal.succinct.bitvector.HybridBlock.BITS;
import static dev.suffolk.engine.internal.succinct.bitvector.HybridBlock.PLAIN_BYTES;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVectorKind;

/** Gives each block of a {@link HybridBitVector} the shortest of its three encodings. */
final class HybridEncoder implements WordEncoder {
  private static final int BLOCK_WORDS = BITS / Long.SIZE;

  /** The header's count of ones gives the end of the last run but one, and the block the last. */
  private static final int OMITTED_RUN_ENDS = 2;

  private final Arena arena;
  private final BitVectorKind.Hybrid kind;
  private final long length;
  private final long superblockCount;
  private final Superblocks superblocks;
  private final BitWriter encodings;
  private final long[] words = new long[BLOCK_WORDS];
  private final long[] runStarts = new long[BLOCK_WORDS];
  private int filled;
  private int block;
  private long superblock;
  private long ones;

  HybridEncoder(Arena arena, BitVectorKind.Hybrid kind, long length) {
    Superblocks.Geometry geometry = HybridBitVector.geometry(kind);
    this.arena = arena;
    this.kind = kind;
    this.length = length;
    this.superblockCount = geometry.count(length);
    this.superblocks = Superblocks.allocate(arena, geometry, length);
    this.encodings = new BitWriter(arena, length + 2 * BITS);
  }

  @Override
  public void add(long word) {
    words[filled++] = word;
    if (filled < BLOCK_WORDS) {
      return;
    }
    filled = 0;
    long headers = superblocks.start(superblock) + Superblocks.HEADER_BYTES;
    superblocks.records.putShort(headers + (long) block * HybridBlock.HEADER_BYTES, encodeBlock());
    if (++block == kind.blocksPerSuperblock()) {
      endSuperblock();
    }
  }

  @Override
  public AbstractBitVector finish() {
    while (superblock < superblockCount) {
      add(0);
    }
    // Queries read a plain block's worth of bytes wherever an encoding starts.
    for (int i = 0; i < BLOCK_WORDS; i++) {
      encodings.write(0, Long.SIZE);
    }
    return new HybridBitVector(
        kind,
        BlockedBitVector.Parts.sampled(
            arena, length, ones, superblocks, encodings.finish(), kind.selectTableDivisor()),
        OffsetHints.build(arena, length, this::offsetOfSuperblockAt));
  }

  private long offsetOfSuperblockAt(long position) {
    long holder = position / BITS / kind.blocksPerSuperblock();
    return superblocks.offset(holder, superblocks.header(holder));
  }

  /** Writes the block's encoding, and returns its header. */
  private short encodeBlock() {
    int blockOnes = 0;
    int runs = 1;
    long previousBit = words[0] & 1;
    for (int i = 0; i < BLOCK_WORDS; i++) {
      runStarts[i] = words[i] ^ ((words[i] << 1) | previousBit);
      previousBit = words[i] >>> 63;
      blockOnes += Long.bitCount(words[i]);
      runs += Long.bitCount(runStarts[i]);
    }
    ones += blockOnes;
    int minorityBytes = Math.min(blockOnes, BITS - blockOnes);
    int size = Math.min(PLAIN_BYTES, Math.min(minorityBytes, Math.max(0, runs - OMITTED_RUN_ENDS)));
    long special = 0;
    if (size == PLAIN_BYTES) {
      for (long word : words) {
        encodings.write(word, Long.SIZE);
      }
    } else if (size == minorityBytes && size > 0) {
      special = blockOnes == minorityBytes ? 1 : 0;
      writePositions(words, special - 1, size);
    } else {
      special = words[0] & 1;
      writePositions(runStarts, 0, size);
    }
    return (short)
        (blockOnes | (size << HybridBlock.SIZE_SHIFT) | (special << HybridBlock.SPECIAL_SHIFT));
  }

  /** Writes where the first {@code count} bits lie that differ from those of {@code flip}. */
  private void writePositions(long[] bits, long flip, int count) {
    for (int i = 0, left = count; left > 0; i++) {
      for (long rest = bits[i] ^ flip; rest != 0 && left > 0; rest &= rest - 1, left--) {
        encodings.write((long) i * Long.SIZE + Long.numberOfTrailingZeros(rest), Byte.SIZE);
      }
    }
  }

  private void endSuperblock() {
    long inSuperblock = ones - superblocks.before(1, superblock);
    if (inSuperblock == 0 || inSuperblock == (long) block * BITS) {
      long bit = (long) Long.signum(inSuperblock) << HybridBitVector.UNIFORM_BIT_SHIFT;
      superblocks.records.putLong(
          superblocks.start(superblock),
          superblocks.header(superblock) | HybridBitVector.UNIFORM | bit);
    }
    block = 0;
    superblocks.writeHeader(++superblock, ones, encodings.position() / Byte.SIZE);
  }
}
