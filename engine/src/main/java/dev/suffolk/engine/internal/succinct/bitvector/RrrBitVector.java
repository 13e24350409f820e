package dev.suffolk.engine.internal.succinct.bitvector;

import static dev.suffolk.engine.internal.succinct.bitvector.RrrBlock.BITS;
import static dev.suffolk.engine.internal.succinct.bitvector.RrrBlock.CLASS_BITS;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.succinct.BitVectorKind;
import org.agrona.UnsafeApi;

/**
 * The bitvector of Raman, Raman and Rao, with blocks of 63 bits that are decoded without tables.
 *
 * <p>A superblock's record is half a cache line: its header and the classes of its 32 blocks. The
 * records take 12.7% of the length, and the indexes about the zeroth-order entropy of each block.
 */
public final class RrrBitVector extends BlockedBitVector {
  static final int BLOCKS = 32;
  static final int SELECT_TABLE_DIVISOR = 512;

  private static final int SUPERBLOCK_BITS = BLOCKS * BITS;
  private static final int RECORD_BYTES = Superblocks.HEADER_BYTES + BLOCKS * CLASS_BITS / 8;

  /** Eight classes are whole bytes, and fit in a word. */
  private static final int GROUP_BITS = Byte.SIZE * CLASS_BITS;

  /** For two classes, their ones in the low half and their index bits in the high. */
  private static final int[] PAIR_SUMS = pairSums();

  /** A hyperblock of 2^19 superblocks keeps an offset in bits within a place's 30. */
  static final Superblocks.Geometry GEOMETRY =
      new Superblocks.Geometry(SUPERBLOCK_BITS, RECORD_BYTES, 19);

  RrrBitVector(Parts parts) {
    super(parts, Long.BYTES);
  }

  public static RrrBitVector read(PartReader reader) {
    return new RrrBitVector(Parts.read(reader, GEOMETRY));
  }

  /** Returns the bit of the records at which a block's class starts. */
  static long classPosition(long superblock, long block) {
    return (superblock * RECORD_BYTES + Superblocks.HEADER_BYTES) * Byte.SIZE + block * CLASS_BITS;
  }

  @Override
  public Layout layout() {
    return withParts(new Layout(Tag.RRR));
  }

  @Override
  public BitVectorKind kind() {
    return BitVectorKind.rrr();
  }

  @Override
  public long probe(long position) {
    encodings.requireOpen();
    return probeAt(position, placeOf(position / BITS));
  }

  @Override
  public void probe(LaneArrays lanes, int count) {
    encodings.requireOpen();
    long[] queries = lanes.queries;
    for (int i = 0; i < count; i++) {
      lanes.units[i] = queries[i] / SUPERBLOCK_BITS;
    }
    superblocks.load(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.places[i] = placeOf(queries[i] / BITS);
    }
    loadIndexes(lanes, count);
    for (int i = 0; i < count; i++) {
      queries[i] = probeAt(queries[i], lanes.places[i]);
    }
  }

  @Override
  public long select(long bit, long rank) {
    encodings.requireOpen();
    long superblock = superblocks.find(samples(bit), samples(bit).guess(rank), bit, rank);
    long block = findBlock(superblock, bit, rank);
    return selectAt(block, placeOf(block), bit, rank);
  }

  @Override
  public void select(LaneArrays lanes, int count) {
    encodings.requireOpen();
    long[] queries = lanes.queries;
    findSuperblocks(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.blocks[i] = findBlock(lanes.units[i], queries[i] & 1, queries[i] >>> 1);
      lanes.places[i] = placeOf(lanes.blocks[i]);
    }
    loadIndexes(lanes, count);
    for (int i = 0; i < count; i++) {
      queries[i] = selectAt(lanes.blocks[i], lanes.places[i], queries[i] & 1, queries[i] >>> 1);
    }
  }

  private long placeOf(long block) {
    long record = superblocks.record(block / BLOCKS);
    long place = UnsafeApi.getLong(record);
    long at = record + Superblocks.HEADER_BYTES;
    int left = (int) (block & (BLOCKS - 1)) * CLASS_BITS;
    for (; left > GROUP_BITS; left -= GROUP_BITS, at += GROUP_BITS / Byte.SIZE) {
      place += sumOfGroup(UnsafeApi.getLong(at));
    }
    return place + sumOfGroup(UnsafeApi.getLong(at) & ~(-1L << left));
  }

  /** Returns the ones and the index bits of eight classes, as a place holds them. */
  private static long sumOfGroup(long classes) {
    int sum = 0;
    for (int shift = 0; shift < GROUP_BITS; shift += 2 * CLASS_BITS) {
      sum += PAIR_SUMS[(int) (classes >>> shift) & (PAIR_SUMS.length - 1)];
    }
    return (sum & 0xFFFF) + ((long) (sum >>> 16) << Superblocks.OFFSET_SHIFT);
  }

  private static int[] pairSums() {
    int[] sums = new int[1 << (2 * CLASS_BITS)];
    for (int pair = 0; pair < sums.length; pair++) {
      int first = pair & BITS;
      int second = pair >>> CLASS_BITS;
      sums[pair] =
          first + second + ((RrrBlock.indexBits(first) + RrrBlock.indexBits(second)) << 16);
    }
    return sums;
  }

  private long findBlock(long superblock, long bit, long rank) {
    long rest = rank - superblocks.before(bit, superblock);
    long record = superblocks.record(superblock);
    for (int i = 0; i < BLOCKS; i++) {
      rest -= Bits.countOf(bit, classOf(record, i), BITS);
      if (rest < 0) {
        return superblock * BLOCKS + i;
      }
    }
    throw Layout.damaged();
  }

  private long probeAt(long position, long place) {
    long block = position / BITS;
    int offset = (int) (position - block * BITS);
    long bits = decode(block, place, offset + 1);
    long rank = superblocks.ones(block / BLOCKS, place) + Long.bitCount(bits & Bits.mask(offset));
    return 2 * rank + ((bits >>> offset) & 1);
  }

  private long selectAt(long block, long place, long bit, long rank) {
    long rest = rank - Bits.countOf(bit, superblocks.ones(block / BLOCKS, place), block * BITS);
    return block * BITS + Bits.select(decode(block, place, BITS) ^ (bit - 1), (int) rest);
  }

  private long decode(long block, long place, int count) {
    int ones = classOf(superblocks.record(block / BLOCKS), block & (BLOCKS - 1));
    int width = RrrBlock.indexBits(ones);
    if (width == 0) {
      return -Integer.signum(ones);
    }
    long index = Bits.read(encodings.segment, superblocks.offset(block / BLOCKS, place), width);
    return RrrBlock.decode(ones, index, count);
  }

  private void loadIndexes(LaneArrays lanes, int count) {
    for (int i = 0; i < count; i++) {
      long offset = superblocks.offset(lanes.units[i], lanes.places[i]);
      lanes.loaded[i] = UnsafeApi.getLong(encodings.at(offset >>> 3));
    }
  }

  private static int classOf(long record, long block) {
    long position = classPosition(0, block);
    return (UnsafeApi.getChar(record + (position >>> 3)) >>> (position & 7)) & BITS;
  }
}
