package dev.suffolk.tree;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The compacted trie of the suffixes that an index holds, with one leaf for each row of its suffix
 * array. Get it from {@code Index.suffixTree}.
 *
 * <p>Depths and labels count bytes only. A suffix ends with its document, and no two ends are
 * equal, so the edge to a leaf may be empty. The root has depth 0, and is the one inner node that
 * may have fewer than two children. A step takes O(log n) time. It serves any number of threads,
 * and after it or its index is closed every step throws {@link IllegalStateException}.
 */
public interface SuffixTree extends AutoCloseable {
  /** The most leaves of a tree that {@link #toGraphviz} draws. */
  int MAX_LEAVES_DRAWN = 1000;

  /** Returns the root, whose rows are all rows. */
  Node root();

  /** Returns the leaf of a row. */
  Node leaf(long row);

  /**
   * Returns where a pattern's path ends, if a suffix starts with it. The pattern is folded as the
   * index's others are, and the empty one gives the root.
   */
  Optional<Locus> locus(byte[] pattern);

  /** Returns where the path of a string's UTF-8 bytes ends. */
  Optional<Locus> locus(String pattern);

  /** Returns every node after its children, the leaves in row order. It holds one at a time. */
  Stream<Node> bottomUp();

  /**
   * Returns the tree in Graphviz's DOT language, with long labels cut short.
   *
   * @throws dev.suffolk.error.BadInputException if it has over {@link #MAX_LEAVES_DRAWN} leaves
   */
  String toGraphviz();

  /** Frees the tree's own memory, and leaves its index open. */
  @Override
  void close();
}
