package dev.suffolk.engine.internal.sparse.heap;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.Effort;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.sparse.verify.Claims;
import dev.suffolk.engine.internal.sparse.verify.MatchVerifier;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/**
 * A sparse position heap: a trie with one node for each position, whose path spells a prefix of the
 * suffix there, and whose positions fall along every path. Nodes are numbered in preorder, with
 * siblings in the order of their labels.
 *
 * @param ends for each node, the first node after its subtree
 * @param labels for each node, the byte on the edge above it, or {@link #END_LABEL}; 0 for the root
 */
public record PositionHeap(IntArray positions, IntArray ends, IntArray labels) {
  /** The label of a document's end. No two ends are equal, so siblings may share it. */
  static final int END_LABEL = 1 << Byte.SIZE;

  /** Builds the heap of rising positions of bytes. */
  public static PositionHeap build(Arena arena, Text text, IntArray rising, Effort effort) {
    long nodes = rising.length();
    PositionHeap heap =
        new PositionHeap(
            IntArray.allocate(arena, nodes, rising.width()),
            IntArray.allocate(arena, nodes, Width.holding(nodes)),
            IntArray.allocate(arena, nodes, Width.BITS_16));
    effort.attempt(
        tuning -> HeapBuilder.fill(heap, text, rising, tuning, effort.workers()),
        () -> heap.isRight(text, effort.tuning(), effort.workers()),
        () -> {});
    return heap;
  }

  public long size() {
    return positions.length();
  }

  /** Proves the heap right or wrong. It must hold only positions of bytes. */
  public boolean isRight(Text text, Tuning tuning, Workers workers) {
    if (size() == 0) {
      return true;
    }
    if (ends.get(0) != size() || labels.get(0) != 0) {
      return false;
    }
    try (Arena arena = new Arena()) {
      // Each node must share with its parent the bytes that the parent's path spells.
      Claims claims =
          new Claims(
              positions,
              IntArray.allocate(arena, size(), positions.width()),
              IntArray.allocate(arena, size(), Width.holding(size())));
      for (long node = 0; node < size(); node++) {
        if (!childrenAreRight(text, node, claims)) {
          return false;
        }
      }
      return new MatchVerifier(text, tuning, workers).allMatch(claims);
    }
  }

  private boolean childrenAreRight(Text text, long node, Claims claims) {
    long depth = node == 0 ? 0 : claims.length(node) + 1;
    long before = node;
    for (long child = node + 1; child < ends.get(node); child = ends.get(child)) {
      long position = positions.get(child);
      boolean nests = ends.get(child) > child && ends.get(child) <= ends.get(node);
      if (!nests || position >= positions.get(node) || !hasItsLabel(text, child, depth)) {
        return false;
      }
      if (before != node && !mayFollow(before, child)) {
        return false;
      }
      claims.rights().set(child, positions.get(node));
      claims.lengths().set(child, depth);
      before = child;
    }
    return true;
  }

  private boolean hasItsLabel(Text text, long node, long parentDepth) {
    long position = positions.get(node);
    long length = text.suffixLength(position);
    if (labels.get(node) == END_LABEL) {
      return parentDepth == length && ends.get(node) == node + 1;
    }
    return parentDepth < length && labels.get(node) == text.byteAt(position + parentDepth);
  }

  private boolean mayFollow(long sibling, long node) {
    return labels.get(sibling) == END_LABEL
        ? labels.get(node) == END_LABEL && positions.get(sibling) > positions.get(node)
        : labels.get(sibling) < labels.get(node);
  }
}
