package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;

/** Computes the document array as ranks in a bitvector with a one at each separator. */
final class BitVectorMethod {
  private static final int GRAIN = 1 << 15;

  private final RawArray sa;
  private final BitVector bits;
  private final long[][] blocks;
  private final Workers workers;

  BitVectorMethod(
      RawArray sa, Separators separators, BitVectorKind kind, Arena arena, Workers workers) {
    this.sa = sa;
    this.bits = mark(separators, sa.length(), kind, arena);
    this.blocks = new long[workers.count()][Gather.BLOCK];
    this.workers = workers;
  }

  static BitVector mark(Separators separators, long textLength, BitVectorKind kind, Arena arena) {
    BitVector.Builder builder = BitVector.builder(arena, kind, textLength, separators.count());
    long position = -1;
    for (long number = 0; number < separators.count(); number++) {
      position = separators.position(number, position);
      builder.appendOneAt(position);
    }
    return builder.build();
  }

  static long plainBytes(long symbols) {
    return symbols / 7;
  }

  RowArray rows() {
    return RowArray.of(
        sa.length(),
        Width.holding(bits.ones()),
        workers,
        (firstRow, out, from, to) ->
            rank(bits, sa, firstRow, out, from, to, new long[Gather.BLOCK]));
  }

  void fill(RawArray da) {
    workers.forRanges(
        da.length(), GRAIN, (from, to, worker) -> rank(bits, sa, 0, da, from, to, blocks[worker]));
  }

  /** Does what {@link DocumentLookup#fill} does, and allocates nothing. */
  static void rank(
      BitVector bits, RawArray sa, long firstRow, RawArray out, long from, long to, long[] block) {
    for (long first = from; first < to; first += block.length) {
      int count = (int) Math.min(block.length, to - first);
      sa.read(firstRow + first, count, block);
      Positions.check(block, count, bits.length());
      bits.rank1(block, block, count);
      out.write(first, count, block);
    }
  }
}
