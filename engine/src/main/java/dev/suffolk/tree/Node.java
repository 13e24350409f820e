package dev.suffolk.tree;

import java.util.Optional;
import java.util.stream.Stream;

/** A node of a {@link SuffixTree}. Two are equal if they are the same node of the same tree. */
public interface Node {
  /** Tells whether it stands for one suffix. The root never does. */
  boolean isLeaf();

  /** Returns its string depth: the bytes on the path from the root. */
  long depth();

  /** Returns the row of the first leaf below it. */
  long firstRow();

  /** Returns the row after that of the last leaf below it. */
  long endRow();

  /** Returns the position of its first leaf's suffix, where its path's bytes therefore occur. */
  long position();

  /** Returns the document of that position. That of the terminator is the number of documents. */
  long document();

  /** Returns that position's offset within its document. */
  long offset();

  /** Returns its parent, which only the root lacks. */
  Optional<Node> parent();

  /** Returns its children in row order: first the leaves that end here, then by first byte. */
  Stream<Node> children();

  /** Returns the child whose edge starts with a byte, which is folded as a pattern's would be. */
  Optional<Node> child(byte symbol);

  /**
   * Returns the bytes on the edge from its parent, of which there are {@code depth() -
   * parent().depth()}.
   *
   * @throws dev.suffolk.error.BadInputException if they are too many for an array
   */
  byte[] edgeLabel();

  /** Returns the first bytes of that edge. A leaf's runs to the end of its document. */
  byte[] edgeLabel(int most);
}
