package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Region;

/** A compressed bitvector: {@link Superblocks}, their select tables, and the blocks' encodings. */
abstract class BlockedBitVector extends AbstractBitVector {
  /** The stored fields that follow a kind's own settings. */
  record Parts(
      long length,
      long ones,
      Superblocks superblocks,
      Segment encodings,
      SelectSamples zeroSamples,
      SelectSamples oneSamples) {

    /** Adds the select tables to superblocks whose headers are all written. */
    static Parts sampled(
        Arena arena, long length, long ones, Superblocks levels, Segment encodings, int divisor) {
      return new Parts(
          length,
          ones,
          levels,
          encodings,
          levels.sample(arena, 0, length, ones, length / divisor),
          levels.sample(arena, 1, length, ones, length / divisor));
    }

    static Parts read(PartReader reader, Superblocks.Geometry geometry) {
      long length = reader.readLong(0, MAX_LENGTH);
      long ones = reader.readLong(0, length);
      return new Parts(
          length,
          ones,
          Superblocks.read(reader, geometry, length),
          reader.readBlock(),
          SelectSamples.read(reader, geometry.count(length), length - ones),
          SelectSamples.read(reader, geometry.count(length), ones));
    }
  }

  final Superblocks superblocks;
  final Region encodings;

  /** Indexed by the bit, since a batch mixes both and a branch would mispredict. */
  private final SelectSamples[] samples;

  BlockedBitVector(Parts parts, int encodingReach) {
    super(parts.length, parts.ones);
    this.superblocks = parts.superblocks;
    this.encodings = new Region(parts.encodings, encodingReach);
    this.samples = new SelectSamples[] {parts.zeroSamples, parts.oneSamples};
  }

  final Layout withParts(Layout layout) {
    superblocks.describe(layout.number(length).number(ones));
    layout.block("block encodings", encodings.segment);
    samples[0].describe(layout, "select0 table");
    samples[1].describe(layout, "select1 table");
    return layout;
  }

  final SelectSamples samples(long bit) {
    return samples[(int) bit];
  }

  /** Stores the superblock of each lane's select in its unit, with the record in cache. */
  final void findSuperblocks(LaneArrays lanes, int count) {
    long[] queries = lanes.queries;
    long[] units = lanes.units;
    for (int i = 0; i < count; i++) {
      units[i] = samples[(int) queries[i] & 1].guess(queries[i] >>> 1);
    }
    superblocks.load(lanes, count);
    for (int i = 0; i < count; i++) {
      long bit = queries[i] & 1;
      units[i] = superblocks.find(samples[(int) bit], units[i], bit, queries[i] >>> 1);
    }
  }
}
