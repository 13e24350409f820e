package dev.suffolk.engine.internal.succinct.wavelet;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.BitVectorBuilder;
import dev.suffolk.engine.internal.succinct.bitvector.Staged;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.WaveletTree;

/**
 * Builds a wavelet matrix, a few levels in each pass over its symbols.
 *
 * <p>A pass sends the symbols down a small tree, whose inner nodes queue their turns and whose
 * leaves queue what is left for the next pass. Queues are packed and are released as they are read,
 * so they and the finished levels together never hold much more than one copy of the symbols.
 */
public final class MatrixBuilder implements SequenceBuilder<WaveletTree> {
  /** More would save packing and unpacking, but each queue can waste a huge page. */
  private static final int LEVELS_PER_PASS = 4;

  private final Countdown symbols;
  private final long alphabetSize;
  private final long[] onesOfLevels;
  private final BitVectorBuilder bits;
  private final PathChunk chunk = new PathChunk();
  private Pass pass;

  public MatrixBuilder(Arena arena, BitVectorKind kind, long length, long alphabetSize) {
    this.symbols = new Countdown(length, AbstractBitVector.MAX_LENGTH);
    this.alphabetSize =
        Countdown.requireWithin("the alphabet's size", alphabetSize, 1, MatrixShape.MAX_ALPHABET);
    this.onesOfLevels = new long[MatrixShape.levels(alphabetSize)];
    this.bits = new BitVectorBuilder(arena, kind, length * onesOfLevels.length);
    this.pass = new Pass(arena, 0);
  }

  @Override
  public MatrixBuilder append(long symbol) {
    Countdown.requireWithin("a symbol", symbol, 0, alphabetSize - 1);
    symbols.take(1);
    chunk.add(MatrixShape.path(symbol, onesOfLevels.length));
    if (chunk.room() == 0) {
      pass.distributeChunk();
    }
    return this;
  }

  @Override
  public WaveletTree build() {
    symbols.finish();
    try (Arena queues = new Arena()) {
      pass.finishLevels();
      while (pass.restBits > 0) {
        pass = pass.feedNext(queues);
        pass.finishLevels();
      }
    }
    MatrixShape shape = new MatrixShape(symbols.length(), alphabetSize, onesOfLevels);
    return new ShapedWaveletTree(shape, bits.finish());
  }

  /** A node's number is a one above its turns, the latest highest, which is the matrix's order. */
  private final class Pass {
    private final int firstLevel;
    private final int levels;
    private final int restBits;
    private final BitWriter[] queues;

    Pass(Arena arena, int firstLevel) {
      this.firstLevel = firstLevel;
      this.levels = Math.min(LEVELS_PER_PASS, onesOfLevels.length - firstLevel);
      this.restBits = onesOfLevels.length - firstLevel - levels;
      this.queues = new BitWriter[2 << levels];
      for (int node = 1; node < queues.length; node++) {
        long twiceItsShare = 2 * symbols.length() / Integer.highestOneBit(node);
        queues[node] = new BitWriter(arena, twiceItsShare * (isLeaf(node) ? restBits : 1));
      }
    }

    void distributeChunk() {
      distribute(1, 0, chunk.take());
    }

    void finishLevels() {
      distributeChunk();
      for (int node = 1; !isLeaf(node); node++) {
        long length = queues[node].position();
        int level = firstLevel + PackedArray.widthFor(node) - 1;
        onesOfLevels[level] += new Staged(queues[node].finish()).moveTo(bits, length);
      }
    }

    Pass feedNext(Arena arena) {
      Pass next = new Pass(arena, firstLevel + levels);
      for (int leaf = 1 << levels; leaf < queues.length; leaf++) {
        long end = queues[leaf].position();
        Staged staged = new Staged(queues[leaf].finish());
        for (long at = 0; at < end; staged.releaseBefore(at)) {
          at = refill(staged.bits, at, (int) Math.min(chunk.room(), (end - at) / restBits));
          next.distributeChunk();
        }
        staged.releaseAll();
      }
      return next;
    }

    private long refill(Segment queue, long from, int count) {
      long at = from;
      for (int i = 0; i < count; i++, at += restBits) {
        chunk.add(Bits.read(queue, at, restBits));
      }
      return at;
    }

    private void distribute(int node, int from, int to) {
      if (isLeaf(node)) {
        queues[node].writeAll(chunk.paths, from, to, restBits);
        return;
      }
      int middle = chunk.split(from, to);
      for (int done = 0; done < to - from; done += Long.SIZE) {
        queues[node].write(chunk.turns(done), Math.min(Long.SIZE, to - from - done));
      }
      distribute(node + Integer.highestOneBit(node), from, middle);
      distribute(node + 2 * Integer.highestOneBit(node), middle, to);
    }

    private boolean isLeaf(int node) {
      return node >>> levels != 0;
    }
  }
}
