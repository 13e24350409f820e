// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

public interface SortedSequence extends Structure {
  static SequenceBuilder<SortedSequence> eliasFano(Arena arena, long length, long bound) { throw null; }
  static SequenceBuilder<SortedSequence> eliasDelta(Arena arena, long length, long bound, int sampleInterval) { throw null; }
  static SortedSequence open(Arena arena, Path file) throws IOException { throw null; }
  long length();
  long bound();
  long get(long index);
  void get(long[] indexes, long[] values, int count);
  long rank(long value);
  void rank(long[] values, long[] ranks, int count);
  default long successor(long value) { throw null; }
}
