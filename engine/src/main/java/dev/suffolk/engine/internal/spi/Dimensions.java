package dev.suffolk.engine.internal.spi;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.memory.Width;

/**
 * The sizes that a collection's footprints follow from.
 *
 * @param symbols the length of its text
 * @param codes the size of the text's alphabet
 * @param saWidth the width of its suffix array
 */
public record Dimensions(long symbols, long documents, int codes, Width saWidth) {
  /** Returns those of a stored collection, with the narrowest suffix array. */
  public static Dimensions of(Catalog catalog) {
    long symbols = catalog.symbols();
    return new Dimensions(
        symbols, catalog.documents(), catalog.alphabet().size(), Width.forPositions(symbols));
  }

  public Width widthOf(IndexArray array) {
    return switch (array) {
      case TEXT, BWT -> Width.holding(codes - 1);
      case DA -> Width.holding(documents);
      default -> saWidth;
    };
  }

  public long bytesOf(IndexArray array) {
    return symbols * widthOf(array).bytes();
  }
}
