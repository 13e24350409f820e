package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.OptionalInt;

/**
 * Builds an index of a repetitive collection that lies in temporary files, from its long phrases.
 * Memory then follows the parse, and not the text.
 */
record PhraseBuild(BuildPlan plan, IndexTarget target, Collector collector, Job job) {
  /** Returns false, with the collection as it was, if it needs another method. */
  boolean tryToRun(Alphabet alphabet) {
    IntArray bytes = IntArray.over(collector.bytes(), Width.BITS_8);
    OptionalInt length =
        plan.needsWholeArrays() ? OptionalInt.empty() : PhraseRows.phraseLength(bytes, plan, job);
    if (length.isEmpty()) {
      return false;
    }
    BuildFootprint footprint = BuildFootprint.of(plan, collector, alphabet.size());
    footprint.requireDisk(target.parent());
    job.phase("sorting");
    // Bytes sort as their codes do, so most self-indexes need no second copy of the text.
    boolean asBytes =
        !plan.storesArrays()
            && plan.parts().isEmpty()
            && alphabet.bytesInUse().nextSetBit(0) >= Symbols.FIRST_LETTER;
    try (Arena arena = new Arena();
        PendingIndex index = new PendingIndex(target);
        PhraseRows rows =
            PhraseRows.of(
                asBytes ? bytes : writeText(index, alphabet, arena),
                asBytes ? alphabet : null,
                length.getAsInt(),
                footprint.size(),
                plan,
                job)) {
      if (rows == null) {
        return false;
      }
      collector.freeText();
      if (plan.kind() != null) {
        collector.writeCatalog(index, !plan.storesArrays());
      }
      collector.freeCatalog();
      Draft draft = new Draft(index, alphabet, rows, job);
      IndexWriter.write(plan, draft);
      IndexWriter.commit(plan, draft);
    }
    return true;
  }

  private IntArray writeText(PendingIndex index, Alphabet alphabet, Arena arena) {
    job.phase("writing text");
    collector.writeText(index, alphabet, job);
    job.phase("sorting");
    return index.read(arena, Catalog.fileOf(IndexArray.TEXT)).readArray();
  }
}
