package dev.suffolk.engine.internal.kind.full;

import static dev.suffolk.IndexArray.BWT;
import static dev.suffolk.IndexArray.DA;
import static dev.suffolk.IndexArray.LCP;
import static dev.suffolk.IndexArray.SA;
import static dev.suffolk.IndexArray.TEXT;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The arrays of a full index: those that it stores, and those that follow from them. */
final class FullArrays {
  static final List<IndexArray> STORABLE = List.of(TEXT, SA, DA, LCP, BWT);

  private final StoredIndex stored;
  private final Catalog catalog;
  private final Map<IndexArray, IntArray> arrays = new EnumMap<>(IndexArray.class);

  FullArrays(StoredIndex stored, Catalog catalog) {
    this.stored = stored;
    this.catalog = catalog;
    for (IndexArray which : STORABLE) {
      if (which == TEXT || which == SA || stored.has(Catalog.fileOf(which))) {
        PartReader part = part(which);
        IntArray array = part.readArray(catalog.symbols());
        if (!suits(which, array.width())) {
          throw part.corrupt("its entries have the wrong width");
        }
        arrays.put(which, array);
      }
    }
  }

  Catalog catalog() {
    return catalog;
  }

  boolean stores(IndexArray which) {
    return arrays.containsKey(which);
  }

  IntArray get(IndexArray which) {
    return Objects.requireNonNull(arrays.get(which));
  }

  PartReader part(IndexArray which) {
    return stored.part(Catalog.fileOf(which));
  }

  void requireMemoryToDerive(IndexArray which, Job job) {
    long saBytes = get(SA).segment().size();
    long held =
        switch (which) {
          case LCP -> SampledLcp.bytes(saBytes);
          case ISA, PSI -> saBytes;
          default -> 0;
        };
    job.requireMemory(
        "deriving " + Catalog.fileOf(which), held, saBytes + get(TEXT).segment().size());
  }

  /** Computes an array from the text and the suffix array, which must have been verified. */
  RowArray derive(IndexArray which, Arena arena, Workers workers) {
    IntArray text = get(TEXT);
    IntArray sa = get(SA);
    int codes = catalog.alphabet().size();
    return switch (which) {
      case TEXT, SA -> RowArray.of(get(which), workers);
      case DA ->
          DocumentArrays.rows(
              DocumentArrayMethod.LOOKUP, arena, text, codes, sa, catalog.documents(), workers);
      case LCP -> DerivedArrays.lcp(arena, text, codes, sa, workers);
      case BWT -> DerivedArrays.bwt(arena, text, codes, sa, workers);
      case ISA -> DerivedArrays.isa(arena, text, codes, sa, workers);
      case LF -> DerivedArrays.lf(arena, text, codes, sa, workers);
      case PSI -> DerivedArrays.psi(arena, text, codes, sa, workers);
    };
  }

  private boolean suits(IndexArray which, Width width) {
    return switch (which) {
      case TEXT, BWT -> width == catalog.alphabet().width();
      case SA -> width.bits() >= Width.forPositions(catalog.symbols()).bits();
      default -> true;
    };
  }
}
