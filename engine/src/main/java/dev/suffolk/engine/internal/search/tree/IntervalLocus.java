package dev.suffolk.engine.internal.search.tree;

import dev.suffolk.tree.Locus;
import java.io.ByteArrayOutputStream;
import java.util.Objects;
import java.util.Optional;

/** A point on the edge that ends at a node. */
record IntervalLocus(IntervalNode node, long depth) implements Locus {
  @Override
  public Optional<Locus> step(byte symbol) {
    int value = node.tree().folded(symbol);
    IntervalTree.Step down =
        depth == node.depth()
            ? (steps, above) -> steps.child(above, value)
            : (steps, below) -> steps.symbol(below.first(), depth) == value ? below : null;
    return node.tree()
        .take(node.interval(), down)
        .map(below -> new IntervalLocus((IntervalNode) below, depth + 1));
  }

  @Override
  public byte[] nextSymbols() {
    return node.tree()
        .ask(
            steps ->
                depth < node.depth() ? steps.bytes(node.firstRow(), depth, 1) : firstBytes(steps));
  }

  private byte[] firstBytes(Intervals steps) {
    ByteArrayOutputStream symbols = new ByteArrayOutputStream();
    Interval child = steps.childAtLeast(node.interval(), 0);
    for (; child != null; child = steps.childFrom(node.interval(), child.end())) {
      symbols.write(steps.symbol(child.first(), depth));
      // Only damaged arrays can give a node more children with bytes than there are bytes.
      Objects.checkIndex(symbols.size() - 1, 1 << Byte.SIZE);
    }
    return symbols.toByteArray();
  }
}
