package dev.suffolk.succinct;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.succinct.bitvector.BitVectorBuilder;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A sequence of bits with rank and select, in one of the encodings of {@link BitVectorKind}.
 *
 * <p>{@code rank1(select1(k)) == k} and {@code get(select1(k))} for every {@code k < ones()}, and
 * likewise for zeros. {@code rank0(i) + rank1(i) == i}.
 *
 * <p>The methods on arrays answer the first {@code count} queries together, so that their cache
 * misses overlap. The answers may go to the array that holds the queries.
 */
public interface BitVector extends Structure {
  /** Starts a vector of {@code length} bits. */
  static Builder builder(Arena arena, BitVectorKind kind, long length) {
    return new BitVectorBuilder(arena, kind, length);
  }

  /** Starts a vector whose number of ones is known, which saves Elias-Fano a pass. */
  static Builder builder(Arena arena, BitVectorKind kind, long length, long ones) {
    return new BitVectorBuilder(arena, kind, length, ones);
  }

  /** Maps a saved vector of any kind. */
  static BitVector open(Arena arena, Path file) throws IOException {
    return Structures.readBitVector(Structures.open(arena, file));
  }

  /** Returns the encoding. */
  BitVectorKind kind();

  /** Returns the number of bits. */
  long length();

  /** Returns the number of ones. */
  long ones();

  /** Returns the number of zeros. */
  default long zeros() {
    return length() - ones();
  }

  /** Tells whether the bit at a position is one. */
  boolean get(long position);

  /** Returns the number of ones in {@code [0, position)}. The position may be the length. */
  long rank1(long position);

  /** Stores {@code rank1(from)} in {@code ranks[0]} and {@code rank1(to)} in {@code ranks[1]}. */
  void rank1Range(long from, long to, long[] ranks);

  /** Answers a batch of {@link #rank1(long)}. */
  void rank1(long[] positions, long[] ranks, int count);

  /** Returns the number of zeros in {@code [0, position)}. The position may be the length. */
  default long rank0(long position) {
    return position - rank1(position);
  }

  /** Stores {@code rank0(from)} in {@code ranks[0]} and {@code rank0(to)} in {@code ranks[1]}. */
  default void rank0Range(long from, long to, long[] ranks) {
    rank1Range(from, to, ranks);
    ranks[0] = from - ranks[0];
    ranks[1] = to - ranks[1];
  }

  /** Answers a batch of {@link #rank0(long)}. */
  void rank0(long[] positions, long[] ranks, int count);

  /** Returns {@code 2 * rank1(position)} plus the bit at that position, for the cost of one. */
  long rank1AndBit(long position);

  /** Answers a batch of {@link #rank1AndBit(long)}. */
  void rank1AndBit(long[] positions, long[] answers, int count);

  /** Returns the position of the one that has {@code rank} ones before it. */
  long select1(long rank);

  /** Answers a batch of {@link #select1(long)}. */
  void select1(long[] ranks, long[] positions, int count);

  /** Returns the position of the zero that has {@code rank} zeros before it. */
  long select0(long rank);

  /** Answers a batch of {@link #select0(long)}. */
  void select0(long[] ranks, long[] positions, int count);

  /** Takes the bits from first to last, on one thread, and encodes them as they come. */
  interface Builder {
    /** Appends one bit. */
    Builder append(boolean bit);

    /** Appends the lowest {@code count} bits of a word, up to 64, the least significant first. */
    Builder appendBits(long word, int count);

    /** Appends {@code count} equal bits. */
    Builder appendRun(boolean bit, long count);

    /** Appends zeros up to a position, and a one there. */
    Builder appendOneAt(long position);

    /** Fills what is left of the length with zeros, and returns the vector. */
    BitVector build();
  }
}
