package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Region;
import org.agrona.UnsafeApi;

/**
 * The two upper levels of a compressed bitvector, and the search for a select's superblock.
 *
 * <p>Each superblock has a record: a header, then whatever describes its blocks. A header is a
 * <em>place</em>: the ones and the size of the encodings before it, counted from its hyperblock,
 * which holds both in full. One more header closes the last superblock.
 */
final class Superblocks {
  static final int HEADER_BYTES = Long.BYTES;

  /** A place has its ones in the low half, then 30 bits of offset, then two bits for flags. */
  static final int OFFSET_SHIFT = 32;

  private static final long OFFSET_MASK = (1L << 30) - 1;
  private static final int HYPERBLOCK_BYTES = 2 * Long.BYTES;

  /** What a query may read after a record: the next header, and a little that it masks away. */
  private static final int TAIL_BYTES = 2 * HEADER_BYTES;

  /** The bits of a superblock, the bytes of its record, and the log of a hyperblock's records. */
  record Geometry(long bits, long recordBytes, int hyperblockShift) {
    long count(long length) {
      return length / bits + 1;
    }

    long allRecordBytes(long length) {
      return count(length) * recordBytes + TAIL_BYTES;
    }

    long allHyperblockBytes(long length) {
      return ((count(length) >>> hyperblockShift) + 1) * HYPERBLOCK_BYTES;
    }
  }

  final Segment records;
  private final Region recordRegion;
  private final Segment hyperblocks;
  private final long bits;
  private final long recordBytes;
  private final int hyperblockShift;

  Superblocks(Geometry geometry, Segment records, Segment hyperblocks) {
    this.records = records;
    this.recordRegion = new Region(records, geometry.recordBytes + TAIL_BYTES);
    this.hyperblocks = hyperblocks;
    this.bits = geometry.bits;
    this.recordBytes = geometry.recordBytes;
    this.hyperblockShift = geometry.hyperblockShift;
  }

  static Superblocks allocate(Arena arena, Geometry geometry, long length) {
    return new Superblocks(
        geometry,
        arena.allocate(geometry.allRecordBytes(length)),
        arena.allocate(geometry.allHyperblockBytes(length)));
  }

  static Superblocks read(PartReader reader, Geometry geometry, long length) {
    return new Superblocks(
        geometry,
        Layout.readBlock(reader, geometry.allRecordBytes(length)),
        Layout.readBlock(reader, geometry.allHyperblockBytes(length)));
  }

  void describe(Layout layout) {
    layout.block("superblock and block headers", records).block("hyperblocks", hyperblocks);
  }

  /** Stores the header of the next superblock, given the totals before it. */
  void writeHeader(long superblock, long ones, long offset) {
    if (superblock % (1L << hyperblockShift) == 0) {
      long hyperblock = (superblock >>> hyperblockShift) * HYPERBLOCK_BYTES;
      hyperblocks.putLong(hyperblock, ones);
      hyperblocks.putLong(hyperblock + Long.BYTES, offset);
    }
    long place = (ones - ones(superblock, 0)) | ((offset - offset(superblock, 0)) << OFFSET_SHIFT);
    records.putLong(start(superblock), place);
  }

  SelectSamples sample(Arena arena, long bit, long length, long ones, long budgetBits) {
    return SelectSamples.build(
        arena,
        length / bits + 1,
        Bits.countOf(bit, ones, length),
        budgetBits,
        superblock -> Bits.countOf(bit, ones(superblock, header(superblock)), superblock * bits));
  }

  /** Returns the byte at which a superblock's record starts. */
  long start(long superblock) {
    return superblock * recordBytes;
  }

  long header(long superblock) {
    return records.getLong(start(superblock));
  }

  /** Returns the address of a superblock's record, checked through the header after it. */
  long record(long superblock) {
    return recordRegion.at(start(superblock));
  }

  /** Loads the cache lines of the first lanes' records, and of the headers after them. */
  void load(LaneArrays lanes, int count) {
    for (int i = 0; i < count; i++) {
      long record = record(lanes.units[i]);
      lanes.loaded[2 * i] = UnsafeApi.getLong(record);
      lanes.loaded[2 * i + 1] = UnsafeApi.getLong(record + recordBytes);
    }
  }

  /** Returns all the ones before a place in a superblock. */
  long ones(long superblock, long place) {
    return (place & 0xFFFF_FFFFL) + hyperblockField(superblock, 0);
  }

  /** Returns the size of all the encodings before a place in a superblock. */
  long offset(long superblock, long place) {
    return ((place >>> OFFSET_SHIFT) & OFFSET_MASK) + hyperblockField(superblock, Long.BYTES);
  }

  /** Returns how many bits before a superblock are equal to a bit. */
  long before(long bit, long superblock) {
    return before(bit, superblock, record(superblock));
  }

  /** Returns the superblock that holds the bit of a rank, starting from the samples' guess. */
  long find(SelectSamples samples, long guess, long bit, long rank) {
    long record = record(guess);
    boolean right =
        rank >= before(bit, guess, record) && rank < before(bit, guess + 1, record + recordBytes);
    return right ? guess : search(samples, guess, bit, rank);
  }

  private long search(SelectSamples samples, long guess, long bit, long rank) {
    long first = samples.first(rank);
    long last = samples.last(rank);
    long superblock = guess;
    for (int misses = 1; ; misses++) {
      long record = record(superblock);
      if (rank < before(bit, superblock, record)) {
        last = superblock - 1;
      } else if (rank >= before(bit, superblock + 1, record + recordBytes)) {
        first = superblock + 1;
      } else {
        return superblock;
      }
      superblock = SelectSamples.retry(superblock, first, last, misses);
    }
  }

  private long before(long bit, long superblock, long record) {
    return Bits.countOf(bit, ones(superblock, UnsafeApi.getLong(record)), superblock * bits);
  }

  private long hyperblockField(long superblock, int field) {
    long hyperblock = superblock >>> hyperblockShift;
    return hyperblock == 0 ? 0 : hyperblocks.getLong(hyperblock * HYPERBLOCK_BYTES + field);
  }
}
