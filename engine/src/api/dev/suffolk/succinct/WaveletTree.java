// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

public interface WaveletTree extends Structure {
  int MAX_SHAPED_ALPHABET = 1 << 16;
  static SequenceBuilder<WaveletTree> huffman(Arena arena, BitVectorKind kind, long[] counts) { throw null; }
  static SequenceBuilder<WaveletTree> balanced(Arena arena, BitVectorKind kind, long[] counts) { throw null; }
  static SequenceBuilder<WaveletTree> pointerless(Arena arena, BitVectorKind kind, long length, long alphabetSize) { throw null; }
  static WaveletTree open(Arena arena, Path file) throws IOException { throw null; }
  long length();
  long alphabetSize();
  long count(long symbol);
  long get(long position);
  void getAndRank(long position, long[] answer);
  void getAndRank(long[] positions, long[] symbols, long[] ranks, int count);
  long rank(long symbol, long position);
  void rank(long[] symbols, long[] positions, long[] ranks, int count);
  void rankRange(long symbol, long from, long to, long[] ranks);
  void rankRange(long[] symbols, long[] froms, long[] tos, int count);
  long select(long symbol, long rank);
  void select(long[] symbols, long[] ranks, long[] positions, int count);
  long quantile(long from, long to, long k);
  default long median(long from, long to) { throw null; }
  long root();
  boolean isLeaf(long node);
  long left(long node);
  long right(long node);
  long symbol(long node);
  void expand(long node, long from, long to, long[] ranges);
}
