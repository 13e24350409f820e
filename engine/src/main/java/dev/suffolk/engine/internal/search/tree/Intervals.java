package dev.suffolk.engine.internal.search.tree;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.memory.IntArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a suffix tree, on the LCP intervals of Abouelhoda, Kurtz and Ohlebusch. An inner
 * node of depth d is a maximal range of rows within which no entry is below d, and its children are
 * divided by those equal to d.
 *
 * <p>On damaged arrays a step may throw {@link IndexOutOfBoundsException}, and every walk ends.
 */
final class Intervals {
  private static final int END = -1;

  final Interval root;

  private final Catalog catalog;
  private final IndexReader kind;
  private final IntArray sa;
  private final LcpMinima lcp;

  Intervals(Catalog catalog, IndexReader kind, IntArray sa, LcpMinima lcp) {
    this.root = new Interval(0, sa.length(), 0);
    this.catalog = catalog;
    this.kind = kind;
    this.sa = sa;
    this.lcp = lcp;
  }

  boolean isRoot(Interval node) {
    return node.depth() == 0 && node.end() - node.first() == root.end();
  }

  boolean isLeaf(Interval node) {
    return node.end() - node.first() == 1 && !isRoot(node);
  }

  long position(long row) {
    return Objects.checkIndex(sa.get(row), catalog.symbols());
  }

  long document(long position) {
    return position == catalog.symbols() - 1
        ? catalog.documents()
        : catalog.boundaries().documentAt(position, 0);
  }

  long offset(long position) {
    return position - catalog.boundaries().start(document(position));
  }

  Interval leaf(long row) {
    return new Interval(row, row + 1, suffixLength(position(row)));
  }

  /** Returns the depth of the parent, and 0 for the root. */
  long parentDepth(Interval node) {
    return Math.max(lcp.get(node.first()), lcp.get(node.end()));
  }

  Interval parent(Interval node) {
    long depth = parentDepth(node);
    if (depth <= 0) {
      return root;
    }
    return new Interval(
        lcp.previousBelow(node.first(), depth), lcp.nextBelow(node.end(), depth), depth);
  }

  /** Returns the child that starts at a row, or null if the node has no more. */
  @Nullable Interval childFrom(Interval node, long row) {
    if (row >= node.end() || isLeaf(node)) {
      return null;
    }
    long end = lcp.nextBelow(row + 1, node.depth() + 1);
    return end - row == 1 ? leaf(row) : new Interval(row, end, lcp.minimum(row + 1, end));
  }

  /** Returns the first child whose edge starts with a value from {@code least} on, if any does. */
  @Nullable Interval childAtLeast(Interval node, int least) {
    long low = node.first();
    long high = node.end();
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (symbol(middle, node.depth()) < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return childFrom(node, low);
  }

  @Nullable Interval child(Interval node, int value) {
    Interval child = childAtLeast(node, value);
    return child != null && symbol(child.first(), node.depth()) == value ? child : null;
  }

  /** Returns the first node of a walk that takes children before parents. */
  Interval firstBottomUp() {
    return root.end() == 0 ? root : leaf(0);
  }

  /** Returns the parent of a last child, and else the first leaf of the next sibling. */
  @Nullable Interval nextBottomUp(Interval node) {
    if (isRoot(node)) {
      return null;
    }
    boolean last = node.end() == root.end() || lcp.get(node.end()) < lcp.get(node.first());
    return last ? parent(node) : leaf(node.end());
  }

  /** Returns the byte at an offset of a row's suffix, or a negative number at its end. */
  int symbol(long row, long offset) {
    long position = position(row);
    return offset < suffixLength(position) ? bytes(row, offset, 1)[0] & 0xFF : END;
  }

  byte[] bytes(long row, long offset, long length) {
    if (length == 0) {
      return new byte[0];
    }
    long position = position(row);
    Objects.checkFromIndexSize(offset, length, suffixLength(position));
    byte[] bytes = new byte[(int) length];
    kind.extract(position + offset, bytes);
    return bytes;
  }

  private long suffixLength(long position) {
    long document = document(position);
    return document == catalog.documents()
        ? 0
        : catalog.boundaries().start(document) + catalog.boundaries().length(document) - position;
  }
}
