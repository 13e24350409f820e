package dev.suffolk.engine.internal.search.tree;

import dev.suffolk.error.BadInputException;
import dev.suffolk.tree.Node;
import java.util.Optional;
import java.util.stream.Stream;

/** A node as users see it: an interval, and the tree that guards the steps from it. */
record IntervalNode(IntervalTree tree, Interval interval) implements Node {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  @Override
  public boolean isLeaf() {
    return tree.ask(steps -> steps.isLeaf(interval));
  }

  @Override
  public long depth() {
    return interval.depth();
  }

  @Override
  public long firstRow() {
    return interval.first();
  }

  @Override
  public long endRow() {
    return interval.end();
  }

  @Override
  public long position() {
    if (firstRow() == endRow()) {
      throw new BadInputException("the tree has no leaves, so its root has no position");
    }
    return tree.ask(steps -> steps.position(firstRow()));
  }

  @Override
  public long document() {
    long position = position();
    return tree.ask(steps -> steps.document(position));
  }

  @Override
  public long offset() {
    long position = position();
    return tree.ask(steps -> steps.offset(position));
  }

  @Override
  public Optional<Node> parent() {
    return tree.take(interval, (steps, node) -> steps.isRoot(node) ? null : steps.parent(node));
  }

  @Override
  public Stream<Node> children() {
    return tree.walk(
        interval,
        (steps, node) -> steps.childFrom(node, node.first()),
        (steps, child) -> steps.childFrom(interval, child.end()));
  }

  @Override
  public Optional<Node> child(byte symbol) {
    return tree.take(interval, (steps, node) -> steps.child(node, tree.folded(symbol)));
  }

  @Override
  public byte[] edgeLabel() {
    return edgeLabel(Integer.MAX_VALUE);
  }

  @Override
  public byte[] edgeLabel(int most) {
    if (most < 0) {
      throw new IllegalArgumentException("a negative number of bytes: " + most);
    }
    long above = tree.ask(steps -> steps.parentDepth(interval));
    long length = Math.min(most, depth() - above);
    if (length > LONGEST_ARRAY) {
      throw new BadInputException("the edge is too long for an array; ask for its first bytes");
    }
    return tree.ask(steps -> steps.bytes(firstRow(), above, length));
  }

  @Override
  public String toString() {
    return "rows " + firstRow() + "-" + endRow() + " at depth " + depth();
  }
}
