// Written by .ci/RenewApi.java.
package dev.suffolk.tree;

import java.util.Optional;
import java.util.stream.Stream;

public interface Node {
  boolean isLeaf();
  long depth();
  long firstRow();
  long endRow();
  long position();
  long document();
  long offset();
  Optional<Node> parent();
  Stream<Node> children();
  Optional<Node> child(byte symbol);
  byte[] edgeLabel();
  byte[] edgeLabel(int most);
}
