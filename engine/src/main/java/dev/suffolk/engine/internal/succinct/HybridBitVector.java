package dev.suffolk.engine.internal.succinct;

import static dev.suffolk.engine.internal.succinct.HybridBlock.EACH_LANE;
import static dev.suffolk.engine.internal.succinct.HybridBlock.LANE_TOPS;
import static dev.suffolk.engine.internal.succinct.HybridBlock.SIZE_SHIFT;
import static dev.suffolk.engine.internal.succinct.HybridBlock.spread;
import static dev.suffolk.engine.internal.succinct.HybridBlock.sumOfLanes;

import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.succinct.BitVectorKind;

/**
 * The hybrid bitvector of Kärkkäinen, Kempa and Puglisi, with the select of <i>Engineering Select
 * Support for Hybrid Bitvectors</i>.
 *
 * <p>Rank reads a superblock's record and one block's encoding; select reads a sample first. A
 * uniform superblock, or a block of at most two runs, needs no encoding. Headers take 7.8% of the
 * length at 16 blocks a superblock.
 */
final class HybridBitVector extends BlockedBitVector {
  /** The flags of a superblock's header: all its bits are equal, and they are ones. */
  static final long UNIFORM = 1L << 63;

  static final int UNIFORM_BIT_SHIFT = 62;

  private static final int HYPERBLOCK_BITS_SHIFT = 31;
  private static final long ONES_LANES = HybridBlock.ONES_MASK * EACH_LANE;
  private static final long SIZE_LANES = HybridBlock.SIZE_MASK * EACH_LANE;
  private static final long LANE_INDEXES = 0x0003_0002_0001_0000L;

  // What a scan finds in a superblock: ones, then its block's number, then bytes, as in a place.
  private static final int BLOCK_SHIFT = 16;
  private static final long BLOCK_FIELD = 0xFFFFL << BLOCK_SHIFT;

  private final BitVectorKind.Hybrid kind;
  private final int superblockShift;
  private final long blockMask;

  HybridBitVector(BitVectorKind.Hybrid kind, Parts parts) {
    super(parts);
    this.kind = kind;
    this.superblockShift = superblockShift(kind);
    this.blockMask = kind.blocksPerSuperblock() - 1L;
  }

  static Superblocks.Geometry geometry(BitVectorKind.Hybrid kind) {
    return new Superblocks.Geometry(
        1L << superblockShift(kind),
        Superblocks.HEADER_BYTES + (long) HybridBlock.HEADER_BYTES * kind.blocksPerSuperblock(),
        HYPERBLOCK_BITS_SHIFT - superblockShift(kind));
  }

  static HybridBitVector read(PartReader reader) {
    int blocks = 1 << reader.readLong(3, 6);
    int divisor = (int) reader.readLong(1, Integer.MAX_VALUE);
    BitVectorKind.Hybrid kind = new BitVectorKind.Hybrid(blocks, divisor);
    return new HybridBitVector(kind, Parts.read(reader, geometry(kind)));
  }

  @Override
  Layout layout() {
    return withParts(
        new Layout(Tag.HYBRID)
            .number(superblockShift - HybridBlock.SHIFT)
            .number(kind.selectTableDivisor()));
  }

  @Override
  public BitVectorKind kind() {
    return kind;
  }

  @Override
  long probe(long position) {
    return probeAt(position, placeOf(position));
  }

  @Override
  void rankBoth(long from, long to, long[] ranks) {
    long place = placeOf(from);
    ranks[0] = probeAt(from, place) >>> 1;
    ranks[1] = probeAt(to, (from ^ to) < HybridBlock.BITS ? place : placeOf(to)) >>> 1;
  }

  @Override
  void probe(Lanes lanes, int count) {
    long[] queries = lanes.queries;
    for (int i = 0; i < count; i++) {
      lanes.units[i] = queries[i] >>> superblockShift;
    }
    superblocks.load(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.places[i] = placeOf(queries[i]);
    }
    loadEncodings(lanes, count, 0);
    for (int i = 0; i < count; i++) {
      queries[i] = probeAt(queries[i], lanes.places[i]);
    }
  }

  @Override
  long select(long bit, long rank) {
    long superblock = findSuperblock(bit, rank);
    return selectAt(superblock, scanForRank(superblock, bit, rank), bit, rank);
  }

  @Override
  void select(Lanes lanes, int count) {
    long[] queries = lanes.queries;
    findSuperblocks(lanes, count);
    for (int i = 0; i < count; i++) {
      lanes.places[i] = scanForRank(lanes.units[i], queries[i] & 1, queries[i] >>> 1);
    }
    loadEncodings(lanes, count, -1);
    for (int i = 0; i < count; i++) {
      queries[i] = selectAt(lanes.units[i], lanes.places[i], queries[i] & 1, queries[i] >>> 1);
    }
  }

  /** Returns the place of a position's block, or the header of its superblock if it is uniform. */
  private long placeOf(long position) {
    long at = superblocks.start(position >>> superblockShift);
    long header = records.getLong(at);
    if ((header & UNIFORM) != 0) {
      return header;
    }
    long block = (position >>> HybridBlock.SHIFT) & blockMask;
    long earlier = (block + 0x7FFF) * EACH_LANE - LANE_INDEXES;
    long ones = 0;
    long sizes = 0;
    for (long end = at + HybridBlock.HEADER_BYTES * (blockMask + 1); at != end; ) {
      at += Long.BYTES;
      long headers = records.getLong(at) & spread(earlier & LANE_TOPS);
      ones += headers & ONES_LANES;
      sizes += (headers >>> SIZE_SHIFT) & SIZE_LANES;
      earlier -= 4 * EACH_LANE;
    }
    return header + sumOfLanes(ones) + (sumOfLanes(sizes) << Superblocks.OFFSET_SHIFT);
  }

  private long probeAt(long position, long place) {
    long superblock = position >>> superblockShift;
    long onesBefore = superblocks.ones(superblock, place);
    if ((place & UNIFORM) != 0) {
      long bit = (place >>> UNIFORM_BIT_SHIFT) & 1;
      return 2 * (onesBefore + ((position - (superblock << superblockShift)) & -bit)) + bit;
    }
    int header = blockHeader(superblock, (position >>> HybridBlock.SHIFT) & blockMask);
    long at = superblocks.offset(superblock, place);
    int offset = (int) position & (HybridBlock.BITS - 1);
    return 2 * onesBefore + HybridBlock.probe(encodings, at, header, offset);
  }

  /** Passes, four headers at a time and without a branch, the blocks that end before a rank. */
  private long scanForRank(long superblock, long bit, long rank) {
    long at = superblocks.start(superblock);
    if ((records.getLong(at) & UNIFORM) != 0) {
      return UNIFORM;
    }
    long limit = ((rank - superblocks.before(bit, superblock)) * EACH_LANE) | LANE_TOPS;
    long targets = 0;
    long ones = 0;
    long sizes = 0;
    long blocks = 0;
    for (long end = at + HybridBlock.HEADER_BYTES * (blockMask + 1); at != end; ) {
      at += Long.BYTES;
      long headers = records.getLong(at);
      long counts = Bits.countOf(bit, headers & ONES_LANES, HybridBlock.BITS * EACH_LANE);
      long through = (counts + targets) * EACH_LANE;
      long passed = (limit - through) & LANE_TOPS;
      headers &= spread(passed);
      ones += headers & ONES_LANES;
      sizes += (headers >>> SIZE_SHIFT) & SIZE_LANES;
      blocks += Long.bitCount(passed);
      targets = through >>> 48;
    }
    return sumOfLanes(ones)
        | (blocks << BLOCK_SHIFT)
        | (sumOfLanes(sizes) << Superblocks.OFFSET_SHIFT);
  }

  private long selectAt(long superblock, long scan, long bit, long rank) {
    long block = (scan & BLOCK_FIELD) >>> BLOCK_SHIFT;
    long place = superblocks.header(superblock) + (scan & ~BLOCK_FIELD);
    long start = (superblock << superblockShift) + (block << HybridBlock.SHIFT);
    long rest = rank - Bits.countOf(bit, superblocks.ones(superblock, place), start);
    if (scan == UNIFORM) {
      return start + rest;
    }
    long at = superblocks.offset(superblock, place);
    return start + HybridBlock.select(encodings, at, blockHeader(superblock, block), bit, rest);
  }

  /**
   * Loads each lane's encoding. A scan counts from its superblock's header, and a place doesn't.
   */
  private void loadEncodings(Lanes lanes, int count, long headerMask) {
    long loaded = 0;
    for (int i = 0; i < count; i++) {
      long superblock = lanes.units[i];
      long place = (lanes.places[i] & ~BLOCK_FIELD) + (superblocks.header(superblock) & headerMask);
      long at = superblocks.offset(superblock, place);
      loaded += encodings.getByte(at) + encodings.getByte(at + HybridBlock.PLAIN_BYTES - 1);
    }
    lanes.loaded = loaded;
  }

  private int blockHeader(long superblock, long block) {
    long headers = superblocks.start(superblock) + Superblocks.HEADER_BYTES;
    return records.getShort(headers + block * HybridBlock.HEADER_BYTES) & 0xFFFF;
  }

  private static int superblockShift(BitVectorKind.Hybrid kind) {
    return HybridBlock.SHIFT + Integer.numberOfTrailingZeros(kind.blocksPerSuperblock());
  }
}
