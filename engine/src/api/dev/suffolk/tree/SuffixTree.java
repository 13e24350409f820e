// Written by .ci/RenewApi.java.
package dev.suffolk.tree;

import java.util.Optional;
import java.util.stream.Stream;

public interface SuffixTree extends AutoCloseable {
  int MAX_LEAVES_DRAWN = 1000;
  Node root();
  Node leaf(long row);
  Optional<Locus> locus(byte[] pattern);
  Optional<Locus> locus(String pattern);
  Stream<Node> bottomUp();
  String toGraphviz();
  void close();
}
