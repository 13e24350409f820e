package dev.suffolk.engine.internal.sparse.select;

import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.memory.Width;
import org.jspecify.annotations.Nullable;

/**
 * What a sparse build is to make.
 *
 * @param certain whether the result is proved before it is stored
 * @param width the least that positions are stored at, or null for the narrower that will do
 */
public record SparsePlan(
    Selection selection, boolean heap, boolean certain, Tuning tuning, @Nullable Width width) {

  public Width widthFor(long symbols) {
    return width == Width.BITS_64 ? width : Width.forPositions(symbols);
  }
}
