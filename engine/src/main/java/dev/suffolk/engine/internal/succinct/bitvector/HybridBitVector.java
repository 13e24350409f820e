package dev.suffolk.engine.internal.succinct.bitvector;

import static dev.suffolk.engine.internal.succinct.bits.Bits.EACH_LANE;
import static dev.suffolk.engine.internal.succinct.bits.Bits.LANE_TOPS;
import static dev.suffolk.engine.internal.succinct.bitvector.HybridBlock.SIZE_SHIFT;
import static dev.suffolk.engine.internal.succinct.bitvector.HybridBlock.sumOfLanes;
import static org.agrona.UnsafeApi.getByte;
import static org.agrona.UnsafeApi.getChar;
import static org.agrona.UnsafeApi.getLong;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Tag;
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
public final class HybridBitVector extends BlockedBitVector {
  /** The flags of a superblock's header: all its bits are equal, and they are ones. */
  static final long UNIFORM = 1L << 63;

  static final int UNIFORM_BIT_SHIFT = 62;

  private static final int HYPERBLOCK_BITS_SHIFT = 31;
  private static final long ONES_LANES = HybridBlock.ONES_MASK * EACH_LANE;
  private static final long SIZE_LANES = (HybridBlock.SIZE_MASK * EACH_LANE) << SIZE_SHIFT;

  /** Block headers are summed in groups of 16, which are four words. */
  private static final int GROUP_BLOCKS = 16;

  private static final int GROUP_WORDS = GROUP_BLOCKS * HybridBlock.HEADER_BYTES / Long.BYTES;

  /** For each block of a group, masks of the earlier blocks' ones, then of their sizes. */
  private static final long[] EARLIER = earlierBlockMasks();

  private final BitVectorKind.Hybrid kind;
  private final OffsetHints hints;
  private final int superblockShift;
  private final int blockMask;

  HybridBitVector(BitVectorKind.Hybrid kind, Parts parts, OffsetHints hints) {
    super(parts, HybridBlock.REACH);
    this.kind = kind;
    this.hints = hints;
    this.superblockShift = superblockShift(kind);
    this.blockMask = kind.blocksPerSuperblock() - 1;
  }

  static Superblocks.Geometry geometry(BitVectorKind.Hybrid kind) {
    return new Superblocks.Geometry(
        1L << superblockShift(kind),
        Superblocks.HEADER_BYTES + (long) HybridBlock.HEADER_BYTES * kind.blocksPerSuperblock(),
        HYPERBLOCK_BITS_SHIFT - superblockShift(kind));
  }

  public static HybridBitVector read(PartReader reader) {
    int blocks = 1 << reader.readLong(3, 6);
    int divisor = (int) reader.readLong(1, Integer.MAX_VALUE);
    BitVectorKind.Hybrid kind = new BitVectorKind.Hybrid(blocks, divisor);
    Parts parts = Parts.read(reader, geometry(kind));
    return new HybridBitVector(kind, parts, OffsetHints.read(reader, parts.length()));
  }

  @Override
  public Layout layout() {
    Layout layout = new Layout(Tag.HYBRID);
    layout.number(superblockShift - HybridBlock.SHIFT).number(kind.selectTableDivisor());
    hints.describe(withParts(layout));
    return layout;
  }

  @Override
  public BitVectorKind kind() {
    return kind;
  }

  @Override
  public long probe(long position) {
    encodings.requireOpen();
    long superblock = position >>> superblockShift;
    long record = superblocks.record(superblock);
    long header = getLong(record);
    hints.prefetch(encodings, position);
    if ((header & UNIFORM) != 0) {
      long bit = (header >>> UNIFORM_BIT_SHIFT) & 1;
      long inSuperblock = position - (superblock << superblockShift);
      return 2 * (superblocks.ones(superblock, header) + (inSuperblock & -bit)) + bit;
    }
    int block = blockOf(position);
    long place = placeOf(record, block);
    long at = encodings.at(superblocks.offset(superblock, place));
    return 2 * superblocks.ones(superblock, place)
        + HybridBlock.probe(at, blockHeader(record, block), offsetOf(position));
  }

  @Override
  public void rankBoth(long from, long to, long[] ranks) {
    if ((from ^ to) >>> HybridBlock.SHIFT != 0 || to - from <= 1) {
      super.rankBoth(from, to, ranks);
      return;
    }
    encodings.requireOpen();
    hints.prefetch(encodings, from);
    long superblock = from >>> superblockShift;
    long record = superblocks.record(superblock);
    long place = placeOf(record, blockOf(from));
    long at = encodings.at(superblocks.offset(superblock, place));
    long onesBefore = superblocks.ones(superblock, place);
    int header = blockHeader(record, blockOf(from));
    ranks[0] = onesBefore + (HybridBlock.probe(at, header, offsetOf(from)) >>> 1);
    ranks[1] = onesBefore + (HybridBlock.probe(at, header, offsetOf(to)) >>> 1);
  }

  /** A batch skips the shortcut for uniform superblocks: its mispredictions would cost more. */
  @Override
  public void probe(LaneArrays lanes, int count) {
    encodings.requireOpen();
    long[] queries = lanes.queries;
    for (int i = 0; i < count; i++) {
      lanes.units[i] = queries[i] >>> superblockShift;
    }
    superblocks.load(lanes, count);
    for (int i = 0; i < count; i++) {
      locate(lanes, i, blockOf(queries[i]));
    }
    loadEncodings(lanes, count);
    for (int i = 0; i < count; i++) {
      long inBlock = HybridBlock.probe(lanes.places[i], lanes.headers[i], offsetOf(queries[i]));
      queries[i] = 2 * lanes.blocks[i] + inBlock;
    }
  }

  @Override
  public long select(long bit, long rank) {
    encodings.requireOpen();
    SelectSamples samples = samples(bit);
    long likely = samples.guessFraction(rank, superblockShift);
    hints.prefetch(encodings, Math.min(likely, length));
    long superblock = superblocks.find(samples, likely >>> superblockShift, bit, rank);
    long record = superblocks.record(superblock);
    long inSuperblock = rank - superblocks.before(bit, superblock);
    if ((getLong(record) & UNIFORM) != 0) {
      return (superblock << superblockShift) + inSuperblock;
    }
    int block = findBlock(record, bit, inSuperblock);
    long place = placeOf(record, block);
    long at = encodings.at(superblocks.offset(superblock, place));
    long start = startOf(superblock, block);
    long inBlock = rank - Bits.countOf(bit, superblocks.ones(superblock, place), start);
    return start + HybridBlock.select(at, blockHeader(record, block), bit, inBlock);
  }

  @Override
  public void select(LaneArrays lanes, int count) {
    encodings.requireOpen();
    long[] queries = lanes.queries;
    findSuperblocks(lanes, count);
    for (int i = 0; i < count; i++) {
      long superblock = lanes.units[i];
      long bit = queries[i] & 1;
      long inSuperblock = (queries[i] >>> 1) - superblocks.before(bit, superblock);
      int block = findBlock(superblocks.record(superblock), bit, inSuperblock);
      locate(lanes, i, block);
      lanes.units[i] = startOf(superblock, block);
    }
    loadEncodings(lanes, count);
    for (int i = 0; i < count; i++) {
      long start = lanes.units[i];
      long bit = queries[i] & 1;
      long inBlock = (queries[i] >>> 1) - Bits.countOf(bit, lanes.blocks[i], start);
      queries[i] = start + HybridBlock.select(lanes.places[i], lanes.headers[i], bit, inBlock);
    }
  }

  /** Notes a lane's block: the ones before it, its header and the address of its encoding. */
  private void locate(LaneArrays lanes, int lane, int block) {
    long superblock = lanes.units[lane];
    long record = superblocks.record(superblock);
    long place = placeOf(record, block);
    int header = blockHeader(record, block);
    long hasEncoding = -HybridBlock.size(header) >> 31;
    lanes.blocks[lane] = superblocks.ones(superblock, place);
    lanes.headers[lane] = header;
    lanes.places[lane] = encodings.at(superblocks.offset(superblock, place) & hasEncoding);
  }

  private static void loadEncodings(LaneArrays lanes, int count) {
    for (int i = 0; i < count; i++) {
      long at = lanes.places[i];
      int lastByte = (HybridBlock.size(lanes.headers[i]) - 1) & (HybridBlock.REACH - 1);
      lanes.loaded[2 * i] = getByte(at);
      lanes.loaded[2 * i + 1] = getByte(at + lastByte);
    }
  }

  /** Adds the headers before a block to its superblock's. */
  private static long placeOf(long record, int block) {
    long place = getLong(record);
    long headers = record + Superblocks.HEADER_BYTES;
    for (int left = block; left >= GROUP_BLOCKS; left -= GROUP_BLOCKS) {
      int last = getChar(headers + (GROUP_BLOCKS - 1L) * HybridBlock.HEADER_BYTES);
      place += (last & HybridBlock.ONES_MASK) + placeOfSize(HybridBlock.size(last));
      place += sumOfEarlier(headers, GROUP_BLOCKS - 1);
      headers += GROUP_WORDS * Long.BYTES;
    }
    return place + sumOfEarlier(headers, block);
  }

  /** No mask takes a group's last header, so the highest lane's sizes can't overflow the word. */
  private static long sumOfEarlier(long headers, int block) {
    int masks = (block & (GROUP_BLOCKS - 1)) * 2 * GROUP_WORDS;
    long sizes = maskedSum(headers, masks + GROUP_WORDS) >>> SIZE_SHIFT;
    return sumOfLanes(maskedSum(headers, masks)) + placeOfSize(sumOfLanes(sizes));
  }

  private static long maskedSum(long headers, int masks) {
    return (getLong(headers) & EARLIER[masks])
        + (getLong(headers + 8) & EARLIER[masks + 1])
        + (getLong(headers + 16) & EARLIER[masks + 2])
        + (getLong(headers + 24) & EARLIER[masks + 3]);
  }

  /** Counts, four headers at a time and without a branch, the blocks that end before a rank. */
  private int findBlock(long record, long bit, long rank) {
    long limit = (rank * EACH_LANE) | LANE_TOPS;
    long targets = 0;
    int blocks = 0;
    long end = record + HybridBlock.HEADER_BYTES * (blockMask + 1L);
    for (long at = record; at != end; at += 2 * Long.BYTES) {
      long first = (targetsOf(getLong(at + 8), bit) + targets) * EACH_LANE;
      long second = (targetsOf(getLong(at + 16), bit) + (first >>> 48)) * EACH_LANE;
      blocks += Long.bitCount((limit - first) & LANE_TOPS);
      blocks += Long.bitCount((limit - second) & LANE_TOPS);
      targets = second >>> 48;
    }
    return blocks & blockMask;
  }

  private static long targetsOf(long headers, long bit) {
    return Bits.countOf(bit, headers & ONES_LANES, HybridBlock.BITS * EACH_LANE);
  }

  private static long placeOfSize(long bytes) {
    return bytes << Superblocks.OFFSET_SHIFT;
  }

  private static int blockHeader(long record, int block) {
    return getChar(record + Superblocks.HEADER_BYTES + (long) block * HybridBlock.HEADER_BYTES);
  }

  private long startOf(long superblock, long block) {
    return (superblock << superblockShift) + (block << HybridBlock.SHIFT);
  }

  private int blockOf(long position) {
    return (int) (position >>> HybridBlock.SHIFT) & blockMask;
  }

  private static int offsetOf(long position) {
    return (int) position & (HybridBlock.BITS - 1);
  }

  private static int superblockShift(BitVectorKind.Hybrid kind) {
    return HybridBlock.SHIFT + Integer.numberOfTrailingZeros(kind.blocksPerSuperblock());
  }

  private static long[] earlierBlockMasks() {
    long[] masks = new long[GROUP_BLOCKS * 2 * GROUP_WORDS];
    for (int block = 0; block < GROUP_BLOCKS; block++) {
      for (int word = 0; word < GROUP_WORDS; word++) {
        long earlier = Bits.clampedMask(block * Short.SIZE - word * Long.SIZE);
        masks[block * 2 * GROUP_WORDS + word] = earlier & ONES_LANES;
        masks[(block * 2 + 1) * GROUP_WORDS + word] = earlier & SIZE_LANES;
      }
    }
    return masks;
  }
}
