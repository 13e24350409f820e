package dev.suffolk.succinct;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.succinct.UnaryPlcp;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The permuted LCP array of a text of N symbols, in a bitvector of 2N bits.
 *
 * <p>Entry {@code i} is a one at {@code 2i + PLCP[i]}, so {@link #get} is one select. That works
 * because {@code PLCP[i] >= PLCP[i - 1] - 1} and {@code PLCP[i] <= N - i}.
 */
public interface PlcpArray extends Structure {
  /** Starts the array of a text of {@code length} symbols. It takes the entries in text order. */
  static SequenceBuilder<PlcpArray> builder(Arena arena, BitVectorKind kind, long length) {
    return new UnaryPlcp.Builder(arena, kind, length);
  }

  /** Maps a saved array. */
  static PlcpArray open(Arena arena, Path file) throws IOException {
    return Structures.readPlcpArray(Structures.open(arena, file));
  }

  /** Returns the number of entries. */
  long length();

  /** Returns the LCP of the suffix at a text position with the suffix that sorts before it. */
  long get(long position);

  /** Answers the first {@code count} queries together. The two arrays may be the same. */
  void get(long[] positions, long[] values, int count);
}
