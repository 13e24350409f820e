package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.IntArray;

/**
 * Builds an index of a collection that is in memory. The catalog and the text go to the disk while
 * it is sorted.
 */
record InMemoryBuild(BuildPlan plan, Collector collector, Background background, Job job) {
  void run(IndexTarget target, Alphabet alphabet) {
    Dimensions size = BuildFootprint.of(plan, collector, alphabet.size()).size();
    IntArray text = collector.encode(alphabet, job.workers());
    try (PendingIndex index = new PendingIndex(target);
        background) {
      background.start(() -> store(index, text));
      try (SortedRows rows = sort(text, size)) {
        Draft draft = new Draft(index, alphabet, rows, job);
        IndexWriter.write(
            plan,
            draft,
            () -> {
              background.await(() -> {});
              if (!rows.holdsSuffixArray() && !plan.needsWholeArrays()) {
                collector.freeText();
              }
            });
        IndexWriter.commit(plan, draft);
      }
    }
  }

  private void store(PendingIndex index, IntArray text) {
    if (plan.kind() != null) {
      collector.writeCatalog(index, !plan.storesArrays());
    }
    collector.freeCatalog();
    if (plan.storesArrays()) {
      index.write(Catalog.fileOf(IndexArray.TEXT), out -> out.writeArray(text));
    }
  }

  /** Chooses the method from the content. All give the same rows. */
  private SortedRows sort(IntArray text, Dimensions size) {
    job.phase("sorting");
    SortedRows rows = PhraseRows.of(text, size, plan, job);
    // The other methods of the document array work in a whole suffix array.
    if (rows == null && plan.method() == DocumentArrayMethod.LOOKUP) {
      rows = ScatteredRows.of(text, collector.counts(), size, plan, job);
    }
    return rows != null ? rows : InducedRows.of(text, collector.counts(), size, plan.method(), job);
  }
}
