package dev.suffolk.engine.internal.kind.full;

import static dev.suffolk.IndexArray.BWT;
import static dev.suffolk.IndexArray.DA;
import static dev.suffolk.IndexArray.SA;
import static dev.suffolk.IndexArray.TEXT;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.IntArray;
import java.util.List;
import java.util.Optional;

/** Proves a full index's arrays right, each against those before it, and blames the first wrong. */
final class FullVerifier {

  /** The arrays that can be proven right a piece at a time. */
  static final List<IndexArray> IN_PIECES = List.of(TEXT, SA, DA, BWT);

  /** A window of the text this small would make for too many passes. */
  private static final long LEAST_WINDOW = 4L << 20;

  private final FullArrays arrays;
  private final Catalog catalog;
  private final Job job;

  FullVerifier(FullArrays arrays, Job job) {
    this.arrays = arrays;
    this.catalog = arrays.catalog();
    this.job = job;
  }

  void verifyAll() {
    long spare = Math.max(LEAST_WINDOW, ResourceLimits.spareMemory(job.resources(), 0));
    if (mappedBytes() > spare) {
      new StreamedVerifier(arrays, job).verify(spare / arrays.get(TEXT).width().bytes());
      return;
    }
    verifyTextAndSuffixArray();
    if (arrays.stores(DA)) {
      job.phase("checking da");
      blame(
          DA,
          ArrayVerifier.firstFaultInDocumentArray(
              arrays.get(SA), catalog.documents(), arrays.get(DA), job.workers()));
    }
  }

  void verifyTextAndSuffixArray() {
    job.phase("checking sa");
    IntArray text = arrays.get(TEXT);
    int codes = catalog.alphabet().size();
    Optional<String> fault =
        ArrayVerifier.firstFaultInSuffixArray(text, codes, arrays.get(SA), job.workers());
    if (fault.isPresent()) {
      blame(TEXT, ArrayVerifier.firstFaultInText(text, codes, job.workers()));
      blame(SA, fault);
    }
    if (!separatorsEndTheDocuments()) {
      throw arrays.part(TEXT).corrupt("its separators are not where the documents end");
    }
  }

  private long mappedBytes() {
    return IN_PIECES.stream()
        .filter(arrays::stores)
        .mapToLong(which -> arrays.get(which).segment().size())
        .sum();
  }

  /** A right suffix array lists all separators in order, after the terminator. */
  private boolean separatorsEndTheDocuments() {
    IntArray text = arrays.get(TEXT);
    IntArray sa = arrays.get(SA);
    long documents = catalog.documents();
    for (long document = 0; document < documents; document++) {
      if (sa.get(document + 1) != catalog.boundaries().start(document + 1) - 1) {
        return false;
      }
    }
    return text.get(sa.get(documents)) == Symbols.SEPARATOR
        && (documents + 1 == sa.length() || text.get(sa.get(documents + 1)) != Symbols.SEPARATOR);
  }

  private void blame(IndexArray which, Optional<String> fault) {
    if (fault.isPresent()) {
      throw arrays.part(which).corrupt(fault.get());
    }
  }
}
