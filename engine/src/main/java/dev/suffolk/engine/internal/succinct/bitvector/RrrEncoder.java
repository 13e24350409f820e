package dev.suffolk.engine.internal.succinct.bitvector;

import static dev.suffolk.engine.internal.succinct.bitvector.RrrBlock.BITS;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.memory.Arena;

/** Cuts words into the blocks of an {@link RrrBitVector}, and stores each one's class and index. */
final class RrrEncoder implements WordEncoder {
  private final Arena arena;
  private final long length;
  private final long superblockCount;
  private final Superblocks superblocks;
  private final BitWriter indexes;
  private long pending;
  private int pendingBits;
  private long classes;
  private int block;
  private long superblock;
  private long ones;

  RrrEncoder(Arena arena, long length) {
    this.arena = arena;
    this.length = length;
    this.superblockCount = RrrBitVector.GEOMETRY.count(length);
    this.superblocks = Superblocks.allocate(arena, RrrBitVector.GEOMETRY, length);
    this.indexes = new BitWriter(arena, length + Long.SIZE);
  }

  @Override
  public void add(long word) {
    addBlock((pending | (word << pendingBits)) & Bits.mask(BITS));
    pending = word >>> (BITS - pendingBits);
    if (++pendingBits == BITS) {
      addBlock(pending);
      pending = 0;
      pendingBits = 0;
    }
  }

  @Override
  public AbstractBitVector finish() {
    while (superblock < superblockCount) {
      add(0);
    }
    return new RrrBitVector(
        BlockedBitVector.Parts.sampled(
            arena, length, ones, superblocks, indexes.finish(), RrrBitVector.SELECT_TABLE_DIVISOR));
  }

  private void addBlock(long bits) {
    if (superblock == superblockCount) {
      return; // The last word's padding reaches past the last superblock.
    }
    int blockOnes = Long.bitCount(bits);
    ones += blockOnes;
    indexes.write(RrrBlock.indexOf(bits), RrrBlock.indexBits(blockOnes));
    classes |= (long) blockOnes << (block % Byte.SIZE * RrrBlock.CLASS_BITS);
    // Eight classes are whole bytes; the two spare bytes of the store are overwritten in turn.
    if (++block % Byte.SIZE == 0) {
      long position = RrrBitVector.classPosition(superblock, block - Byte.SIZE);
      superblocks.records.putLong(position / Byte.SIZE, classes);
      classes = 0;
    }
    if (block == RrrBitVector.BLOCKS) {
      block = 0;
      superblocks.writeHeader(++superblock, ones, indexes.position());
    }
  }
}
