package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.sequence.EliasDelta;
import dev.suffolk.memory.Arena;

/** Hands the positions of a vector's ones to an Elias-Fano sequence. */
final class EliasFanoEncoder extends OnesEncoder {
  private final Arena arena;
  private final EliasFanoSequence.Builder positions;

  EliasFanoEncoder(Arena arena, long length, long ones) {
    this.arena = arena;
    this.positions = new EliasFanoSequence.Builder(arena, ones, length);
  }

  @Override
  void addOnes(long position, long word) {
    positions.appendSetBits(position, word);
  }

  @Override
  public AbstractBitVector finish() {
    return EliasFanoBitVector.of(arena, positions.build());
  }

  /**
   * The split into high and low bits needs the number of ones. Until that is known, this keeps the
   * distances between ones as Elias-delta codes, and gives their memory back as it replays them.
   */
  static final class Counting extends OnesEncoder {
    private final Arena arena;
    private final long length;
    private final BitWriter gaps;
    private long previousOne = -1;
    private long ones;

    Counting(Arena arena, long length) {
      this.arena = arena;
      this.length = length;
      this.gaps = new BitWriter(arena, 0);
    }

    @Override
    void addOnes(long position, long word) {
      for (long rest = word; rest != 0; rest &= rest - 1) {
        long one = position + Long.numberOfTrailingZeros(rest);
        EliasDelta.write(gaps, one - previousOne);
        previousOne = one;
      }
      ones += Long.bitCount(word);
    }

    @Override
    public AbstractBitVector finish() {
      EliasFanoSequence.Builder positions = new EliasFanoSequence.Builder(arena, ones, length);
      Staged staged = new Staged(gaps.finish());
      for (long i = 0, one = -1, at = 0; i < ones; i++) {
        long gap = EliasDelta.read(staged.bits, at);
        at += EliasDelta.length(gap);
        one += gap;
        positions.append(one);
        staged.releaseBefore(at);
      }
      staged.releaseAll();
      return EliasFanoBitVector.of(arena, positions.build());
    }
  }
}
