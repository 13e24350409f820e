// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

public interface BitVector extends Structure {
  static Builder builder(Arena arena, BitVectorKind kind, long length) { throw null; }
  static Builder builder(Arena arena, BitVectorKind kind, long length, long ones) { throw null; }
  static BitVector open(Arena arena, Path file) throws IOException { throw null; }
  BitVectorKind kind();
  long length();
  long ones();
  default long zeros() { throw null; }
  boolean get(long position);
  long rank1(long position);
  void rank1Range(long from, long to, long[] ranks);
  void rank1(long[] positions, long[] ranks, int count);
  default long rank0(long position) { throw null; }
  default void rank0Range(long from, long to, long[] ranks) { throw null; }
  void rank0(long[] positions, long[] ranks, int count);
  long rank1AndBit(long position);
  void rank1AndBit(long[] positions, long[] answers, int count);
  long select1(long rank);
  void select1(long[] ranks, long[] positions, int count);
  long select0(long rank);
  void select0(long[] ranks, long[] positions, int count);
  interface Builder {
    Builder append(boolean bit);
    Builder appendBits(long word, int count);
    Builder appendRun(boolean bit, long count);
    Builder appendOneAt(long position);
    BitVector build();
  }
}
