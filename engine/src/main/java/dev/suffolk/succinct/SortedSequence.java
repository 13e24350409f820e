package dev.suffolk.succinct;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.succinct.bitvector.EliasFanoSequence;
import dev.suffolk.engine.internal.succinct.sequence.EliasDeltaSequence;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A non-decreasing sequence of m values in {@code [0, bound)}.
 *
 * <p>For distinct values, {@code rank(get(i)) == i}. The methods on arrays answer the first {@code
 * count} queries together, and may put the answers in the array that holds the queries.
 */
public interface SortedSequence extends Structure {
  /**
   * Starts a sequence in Elias-Fano form, of about {@code m (2.5 + log(bound / m))} bits. {@link
   * #get} is one select, and {@link #rank} is one select and a short search.
   */
  static SequenceBuilder<SortedSequence> eliasFano(Arena arena, long length, long bound) {
    return new EliasFanoSequence.Builder(arena, length, bound);
  }

  /**
   * Starts a sequence of Elias-delta coded gaps, which is the smaller where values cluster. Every
   * {@code sampleInterval}-th value is stored whole, and a query decodes from the one before it.
   */
  static SequenceBuilder<SortedSequence> eliasDelta(
      Arena arena, long length, long bound, int sampleInterval) {
    return new EliasDeltaSequence.Builder(arena, length, bound, sampleInterval);
  }

  /** Maps a saved sequence of either form. */
  static SortedSequence open(Arena arena, Path file) throws IOException {
    return Structures.readSortedSequence(Structures.open(arena, file));
  }

  /** Returns the number of values. */
  long length();

  /** Returns the number that all values are below. */
  long bound();

  /** Returns one value. */
  long get(long index);

  /** Answers a batch of {@link #get(long)}. */
  void get(long[] indexes, long[] values, int count);

  /**
   * Returns how many values are less than one in {@code [0, bound]}: the index of its successor.
   */
  long rank(long value);

  /** Answers a batch of {@link #rank(long)}. */
  void rank(long[] values, long[] ranks, int count);

  /** Returns the least value that is at least one in {@code [0, bound]}, or -1 if there is none. */
  default long successor(long value) {
    long index = rank(value);
    return index < length() ? get(index) : -1;
  }
}
