// Written by .ci/RenewApi.java.
package dev.suffolk.tree;

import java.util.Optional;

public interface Locus {
  Node node();
  long depth();
  Optional<Locus> step(byte symbol);
  byte[] nextSymbols();
}
