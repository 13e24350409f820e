package dev.suffolk.engine.internal.succinct.wavelet;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Layout;

/**
 * Where a wavelet tree's nodes lie in its one bitvector.
 *
 * <p>The root is node 1, a left child is even and its sibling is the next number. A <em>cursor</em>
 * is a position in the bitvector, or for a leaf just a number that counts its occurrences. A cursor
 * with {@code r} bits like its own before it moves to {@code offset(child) + r} in that child.
 */
public interface TreeShape {
  long ROOT = 1;

  /** The leaf of a symbol that the tree has none for. */
  long NO_LEAF = 0;

  /** Returns the shape's fields, which the bitvector follows. */
  Layout layout();

  long length();

  long alphabetSize();

  /** Returns the length of the bitvector. */
  long bitCount();

  /** Returns the number that all nodes are below. */
  long nodeBound();

  /** Tells whether leaves come in the order of their symbols. */
  boolean isOrdered();

  boolean isLeaf(long node);

  /** Returns 1 for an inner node and 0 for a leaf, without a branch. */
  int innerCount(long node);

  long leftChild(long node);

  long parent(long node);

  long offset(long child);

  /** Moves a cursor, which has {@code ones} ones before it, from a node to its child. */
  default long step(long child, long cursor, long ones) {
    return offset(child) + Bits.countOf(child & 1, ones, cursor);
  }

  long leastSymbol(long node);

  long leaf(long symbol);

  /** Returns the turns from the root to a symbol's leaf, the first in the lowest bit. */
  long path(long symbol);
}
