package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.sequence.AbstractSortedSequence;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;
import java.util.Objects;

/** Gathers bits into words for the encoder of a kind. */
public final class BitVectorBuilder implements BitVector.Builder {
  static final long UNKNOWN_ONES = -1;

  private final Countdown bits;
  private final long announcedOnes;
  private final WordEncoder encoder;
  private long pending;

  public BitVectorBuilder(Arena arena, BitVectorKind kind, long length) {
    this(length, UNKNOWN_ONES, encoder(arena, kind, length, UNKNOWN_ONES));
  }

  public BitVectorBuilder(Arena arena, BitVectorKind kind, long length, long ones) {
    this(
        length,
        Countdown.requireWithin("the number of ones", ones, 0, length),
        encoder(arena, kind, length, ones));
  }

  public BitVectorBuilder(long length, long ones, WordEncoder encoder) {
    this.bits = new Countdown(length, Long.MAX_VALUE);
    this.announcedOnes = ones;
    this.encoder = encoder;
  }

  private static WordEncoder encoder(Arena arena, BitVectorKind kind, long length, long ones) {
    if (Objects.requireNonNull(kind) instanceof BitVectorKind.EliasFano) {
      Countdown.requireWithin("the length", length, 0, AbstractSortedSequence.MAX_BOUND);
      return ones == UNKNOWN_ONES
          ? new EliasFanoEncoder.Counting(arena, length)
          : new EliasFanoEncoder(arena, length, ones);
    }
    Countdown.requireWithin("the length", length, 0, AbstractBitVector.MAX_LENGTH);
    if (kind instanceof BitVectorKind.Hybrid hybrid) {
      return new HybridEncoder(arena, hybrid, length);
    }
    return kind instanceof BitVectorKind.Rrr
        ? new RrrEncoder(arena, length)
        : new PlainEncoder(arena, length, PlainEncoder.SELECT_TABLE_DIVISOR);
  }

  @Override
  public BitVectorBuilder append(boolean bit) {
    return appendBits(bit ? 1 : 0, 1);
  }

  @Override
  public BitVectorBuilder appendBits(long word, int count) {
    Countdown.requireWithin("the number of bits", count, 0, Long.SIZE);
    int used = (int) bits.take(count) & 63;
    long value = word & Bits.mask(count);
    pending |= value << used;
    if (used + count >= Long.SIZE) {
      encoder.add(pending);
      pending = value >>> 1 >>> (63 - used);
    }
    return this;
  }

  @Override
  public BitVectorBuilder appendRun(boolean bit, long count) {
    Countdown.requireWithin("the length of a run", count, 0, Long.MAX_VALUE);
    int used = (int) bits.take(count) & 63;
    long word = bit ? -1 : 0;
    pending |= word << used;
    if (used + count >= Long.SIZE) {
      encoder.add(pending);
      encoder.addUniform(word, ((used + count) >>> 6) - 1);
      pending = word;
    }
    pending &= Bits.mask((int) bits.taken() & 63);
    return this;
  }

  @Override
  public BitVectorBuilder appendOneAt(long position) {
    Countdown.requireWithin("the next one's position", position, bits.taken(), bits.length() - 1);
    long gap = position - bits.taken();
    return gap < Long.SIZE
        ? appendBits(1L << gap, (int) gap + 1)
        : appendRun(false, gap).appendBits(1, 1);
  }

  @Override
  public BitVector build() {
    return finish();
  }

  public AbstractBitVector finish() {
    appendRun(false, bits.length() - bits.taken());
    bits.finish();
    if (bits.length() % Long.SIZE != 0) {
      encoder.add(pending);
    }
    AbstractBitVector vector = encoder.finish();
    if (announcedOnes != UNKNOWN_ONES && vector.ones != announcedOnes) {
      throw new IllegalStateException(
          announcedOnes + " ones were announced, and " + vector.ones + " came");
    }
    return vector;
  }
}
