package dev.suffolk.engine.internal.succinct;

import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.WaveletTree;

/**
 * Builds a wavelet matrix level by level.
 *
 * <p>Each level takes its symbols' highest bit and queues the rest by that bit for the next. The
 * queues are packed and are released as they are read, so the finished levels and the queues
 * together never hold much more than one copy of the symbols.
 */
public final class MatrixBuilder implements SequenceBuilder<WaveletTree> {
  private static final int CHUNK = 1 << 10;

  private final Countdown symbols;
  private final long alphabetSize;
  private final long[] onesOfLevels;
  private final BitVectorBuilder bits;
  private final Level top;

  public MatrixBuilder(Arena arena, BitVectorKind kind, long length, long alphabetSize) {
    this.symbols = new Countdown(length, AbstractBitVector.MAX_LENGTH);
    this.alphabetSize =
        Countdown.requireWithin("the alphabet's size", alphabetSize, 1, MatrixShape.MAX_ALPHABET);
    this.onesOfLevels = new long[MatrixShape.levels(alphabetSize)];
    this.bits = new BitVectorBuilder(arena, kind, length * onesOfLevels.length);
    this.top = new Level(arena, Math.max(0, onesOfLevels.length - 1));
  }

  @Override
  public MatrixBuilder append(long symbol) {
    Countdown.requireWithin("a symbol", symbol, 0, alphabetSize - 1);
    symbols.take(1);
    if (alphabetSize > 1) {
      top.add(symbol);
    }
    return this;
  }

  @Override
  public WaveletTree build() {
    symbols.finish();
    try (Arena queues = new Arena()) {
      Level level = top;
      for (int depth = 0; depth < onesOfLevels.length; depth++) {
        level.flush();
        onesOfLevels[depth] = level.ones;
        if (level.restBits > 0) {
          level = level.feedNext(queues);
        }
      }
    }
    MatrixShape shape = new MatrixShape(symbols.length(), alphabetSize, onesOfLevels);
    return new ShapedWaveletTree(shape, bits.finish());
  }

  private final class Level {
    private final int restBits;
    private final BitWriter zeroQueue;
    private final BitWriter oneQueue;
    private final long[] chunk = new long[CHUNK];
    private final long[] chunkOfOnes = new long[CHUNK];
    private int filled;
    private long ones;

    Level(Arena arena, int restBits) {
      this.restBits = restBits;
      this.zeroQueue = new BitWriter(arena, symbols.length() * restBits);
      this.oneQueue = new BitWriter(arena, symbols.length() * restBits);
    }

    void add(long symbol) {
      chunk[filled++] = symbol;
      if (filled == CHUNK) {
        flush();
      }
    }

    void flush() {
      int chunkOnes = 0;
      for (int first = 0; first < filled; first += Long.SIZE) {
        int count = Math.min(Long.SIZE, filled - first);
        long word = split(first, count, chunkOnes);
        bits.appendBits(word, count);
        chunkOnes += Long.bitCount(word);
      }
      zeroQueue.writeAll(chunk, filled - chunkOnes, restBits);
      oneQueue.writeAll(chunkOfOnes, chunkOnes, restBits);
      ones += chunkOnes;
      filled = 0;
    }

    /** Moves up to 64 symbols to their sides without a branch, and returns their highest bits. */
    private long split(int first, int count, int onesBefore) {
      long highest = 1L << restBits;
      long word = 0;
      int found = onesBefore;
      for (int i = first; i < first + count; i++) {
        long symbol = chunk[i];
        long bit = symbol >>> restBits;
        chunk[i - found] = symbol;
        chunkOfOnes[found] = symbol ^ highest;
        found += (int) bit;
        word = (word >>> 1) | (bit << 63);
      }
      return word >>> -count;
    }

    Level feedNext(Arena arena) {
      Level next = new Level(arena, restBits - 1);
      next.addAll(zeroQueue);
      next.addAll(oneQueue);
      return next;
    }

    private void addAll(BitWriter queue) {
      int width = restBits + 1;
      long end = queue.position();
      Staged staged = new Staged(queue.finish());
      for (long at = 0; at < end; staged.releaseBefore(at)) {
        int count = (int) Math.min(CHUNK - filled, (end - at) / width);
        for (int i = filled, last = filled + count; i < last; i++, at += width) {
          chunk[i] = Bits.read(staged.bits, at, width);
        }
        filled += count;
        flush();
      }
      staged.releaseAll();
    }
  }
}
