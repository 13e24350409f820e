package dev.suffolk.engine.internal.search.tree;

import dev.suffolk.error.BadInputException;
import dev.suffolk.tree.Node;
import dev.suffolk.tree.SuffixTree;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Draws a small suffix tree in the DOT language. A leaf shows its position. */
final class Graphviz {
  private static final int LABEL_BYTES = 20;

  private final StringBuilder dot = new StringBuilder();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final long terminator;

  private Graphviz(long terminator) {
    this.terminator = terminator;
  }

  static String draw(SuffixTree tree, long terminator) {
    long leaves = tree.root().endRow();
    if (leaves > SuffixTree.MAX_LEAVES_DRAWN) {
      throw new BadInputException(
          "the tree has %d leaves, and at most %d are drawn"
              .formatted(leaves, SuffixTree.MAX_LEAVES_DRAWN));
    }
    Graphviz drawing = new Graphviz(terminator);
    tree.bottomUp().forEach(drawing::add);
    return "digraph suffix_tree {\n  ordering=out;\n  node [shape=point];\n" + drawing.dot + "}\n";
  }

  private void add(Node node) {
    dot.append("  ").append(name(node));
    dot.append(node.isLeaf() ? " [shape=box, label=\"" + node.position() + "\"];\n" : ";\n");
    node.children()
        .forEach(
            child ->
                dot.append(
                    "  "
                        + name(node)
                        + " -> "
                        + name(child)
                        + " [label=\""
                        + label(child)
                        + "\"];\n"));
  }

  private String name(Node node) {
    return "n" + numbers.computeIfAbsent(node, added -> numbers.size());
  }

  private String label(Node node) {
    byte[] bytes = node.edgeLabel(LABEL_BYTES + 1);
    StringBuilder label = new StringBuilder();
    for (int i = 0; i < Math.min(bytes.length, LABEL_BYTES); i++) {
      // Graphviz gives the ampersand a meaning too, and $ and # stand for the ends here.
      boolean plain = bytes[i] >= ' ' && bytes[i] <= '~' && "\"\\&$#".indexOf(bytes[i]) < 0;
      label.append(plain ? (char) bytes[i] : "\\\\x" + HexFormat.of().toHexDigits(bytes[i]));
    }
    label.append(bytes.length > LABEL_BYTES ? "..." : "");
    if (node.isLeaf()) {
      label.append(node.position() == terminator ? '#' : '$');
    }
    return label.toString();
  }
}
