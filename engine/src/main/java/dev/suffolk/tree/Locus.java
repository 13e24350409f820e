package dev.suffolk.tree;

import java.util.Optional;

/**
 * A point on a path of a {@link SuffixTree}, at a node or within an edge. These points are the
 * nodes of the suffix trie, and {@link #step} follows its edges.
 */
public interface Locus {
  /** Returns the highest node at or below it. That node's rows start with the bytes so far. */
  Node node();

  /** Returns the bytes on the path from the root. */
  long depth();

  /** Returns the point one byte further down, if a suffix goes on with that byte. */
  Optional<Locus> step(byte symbol);

  /** Returns the bytes for which {@link #step} has an answer, in rising unsigned order. */
  byte[] nextSymbols();
}
