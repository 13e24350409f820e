package dev.suffolk.engine.internal.spi;

import java.util.Map;
import java.util.Optional;

/** A kind, with its options, that holds all positions and is written from sorted rows. */
public interface RowKind extends Kind, Component {
  /** Tells whether it stores neither the text nor the suffix array, and compresses its catalog. */
  boolean isSelfIndex();

  /** Returns its options, for the manifest. */
  default Map<String, Long> properties() {
    return Map.of();
  }

  /** Returns a part in the form that this kind stores, or nothing if the kind makes it needless. */
  default Optional<Part> formOf(Part part) {
    return Optional.of(part);
  }
}
