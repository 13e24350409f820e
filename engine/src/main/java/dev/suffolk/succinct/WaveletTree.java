package dev.suffolk.succinct;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.succinct.wavelet.CodeTreeBuilder;
import dev.suffolk.engine.internal.succinct.wavelet.MatrixBuilder;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A sequence of symbols in {@code [0, alphabetSize)} with rank and select, over any bitvector.
 *
 * <p>{@code rank(c, select(c, k)) == k} and {@code get(select(c, k)) == c}. A query costs one
 * bitvector query for each level above its symbol's leaf. Over a suffix array, {@code get(i)} is
 * {@code SA[i]} and {@code select(p, 0)} is {@code ISA[p]}.
 *
 * <p>The methods with a {@code count} advance that many queries together, level by level, so that
 * their cache misses overlap. The answers may go to arrays that hold the queries.
 *
 * <p>To walk the tree, start at {@link #root} with a range of positions, and {@link #expand} it.
 * Nodes are plain numbers, so a search can queue them in arrays.
 */
public interface WaveletTree extends Structure {
  /** The largest alphabet of a Huffman-shaped or balanced tree, whose nodes are on the heap. */
  int MAX_SHAPED_ALPHABET = 1 << 16;

  /**
   * Starts a Huffman-shaped tree, in which frequent symbols are quickest.
   *
   * @param counts how often each symbol will come; its length is the alphabet's size
   */
  static SequenceBuilder<WaveletTree> huffman(Arena arena, BitVectorKind kind, long[] counts) {
    return CodeTreeBuilder.huffman(arena, kind, counts);
  }

  /**
   * Starts a balanced tree over the symbols that occur, with its leaves in their order.
   *
   * @param counts how often each symbol will come; its length is the alphabet's size
   */
  static SequenceBuilder<WaveletTree> balanced(Arena arena, BitVectorKind kind, long[] counts) {
    return CodeTreeBuilder.balanced(arena, kind, counts);
  }

  /**
   * Starts a tree that stores nothing for a node or a symbol, for alphabets of up to 2^61. It
   * splits by a symbol's bits from the highest down, so trees of one alphabet have the same nodes:
   * the root is 1, and the children of {@code v} are {@code 2v} and {@code 2v + 1}.
   */
  static SequenceBuilder<WaveletTree> pointerless(
      Arena arena, BitVectorKind kind, long length, long alphabetSize) {
    return new MatrixBuilder(arena, kind, length, alphabetSize);
  }

  /** Maps a saved tree of any shape. */
  static WaveletTree open(Arena arena, Path file) throws IOException {
    return Structures.readWaveletTree(Structures.open(arena, file));
  }

  /** Returns the number of symbols in the sequence. */
  long length();

  /** Returns the number that all symbols are below. */
  long alphabetSize();

  /** Returns how often a symbol occurs. */
  long count(long symbol);

  /** Returns the symbol at a position. */
  long get(long position);

  /** Stores the symbol at a position in {@code answer[0]}, and its rank in {@code answer[1]}. */
  void getAndRank(long position, long[] answer);

  /** Answers a batch of {@link #getAndRank(long, long[])}. */
  void getAndRank(long[] positions, long[] symbols, long[] ranks, int count);

  /** Returns how often a symbol occurs in {@code [0, position)}. */
  long rank(long symbol, long position);

  /** Answers a batch of {@link #rank(long, long)}. */
  void rank(long[] symbols, long[] positions, long[] ranks, int count);

  /** Stores a symbol's rank at {@code from} in {@code ranks[0]}, and at {@code to} in the next. */
  void rankRange(long symbol, long from, long to, long[] ranks);

  /** Replaces both ends of each range with its symbol's rank there: a step of backward search. */
  void rankRange(long[] symbols, long[] froms, long[] tos, int count);

  /** Returns the position of the occurrence of a symbol that has {@code rank} others before it. */
  long select(long symbol, long rank);

  /** Answers a batch of {@link #select(long, long)}. */
  void select(long[] symbols, long[] ranks, long[] positions, int count);

  /**
   * Returns the symbol that would be at index {@code k} if {@code [from, to)} were sorted. A
   * Huffman-shaped tree doesn't keep its leaves in order, so there it costs a rank for each symbol.
   */
  long quantile(long from, long to, long k);

  /** Returns the median of {@code [from, to)}; of two middle symbols, the lower. */
  default long median(long from, long to) {
    return quantile(from, to, (to - from - 1) / 2);
  }

  /** Returns the root. A range in it is a range of positions. */
  long root();

  /** Tells whether a node has no children, and so stands for one symbol. */
  boolean isLeaf(long node);

  /** Returns an inner node's left child. */
  long left(long node);

  /** Returns an inner node's right child. */
  long right(long node);

  /** Returns a leaf's symbol, or the least symbol that can lie below an inner node. */
  long symbol(long node);

  /**
   * Splits a range of an inner node: {@code [ranges[0], ranges[1])} is its part in the left child,
   * and {@code [ranges[2], ranges[3])} in the right. Below the root, only a range's size has a
   * meaning outside this method; at a leaf it is how often the symbol occurs in the first range.
   */
  void expand(long node, long from, long to, long[] ranges);
}
