package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.FileTable;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.RowSource;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;

/** Makes a self-index of the rows of a stored index. */
public final class Compaction {
  private static final String WORK = "compacting";

  private Compaction() {}

  public static void run(OpenIndex source, BuildPlan plan, IndexTarget target, Job job) {
    StoredIndex stored = source.stored();
    if (!(source.kind() instanceof RowSource sorted)) {
      throw new BadInputException(
          "%s is a %s index, which can't be compacted; use 'suffolk build --compact' on its input"
              .formatted(stored.folder(), stored.kind()));
    }
    Catalog catalog = source.catalog();
    Dimensions size = Dimensions.of(catalog);
    new BuildFootprint(plan, size, 0).requireDisk(target.parent());
    long catalogBytes = source.bytesOf(Boundaries.PART, Names.PART, FileTable.PART);
    long writers = plan.leastStreamingMemory(size);
    // Parts that need the whole suffix array have it proven first, beside the whole text.
    long arrays = source.bytesOf(Catalog.fileOf(IndexArray.TEXT), Catalog.fileOf(IndexArray.SA));
    job.requireMemory(
        WORK,
        Math.max(plan.needsWholeArrays() ? plan.memory(size) : writers, catalogBytes),
        catalogBytes + (plan.needsWholeArrays() ? arrays : 0));
    try (SortedRows rows = sorted.rows(plan.memory(size), false, job);
        PendingIndex index = new PendingIndex(target)) {
      job.verifyChecksums(Catalog.parts(stored));
      catalog.verify();
      index.write(Boundaries.PART, catalog.boundaries()::writeCompactTo);
      index.write(Names.PART, catalog.names()::writeCompactTo);
      if (catalog.files() != null) {
        index.write(FileTable.PART, catalog.files()::writeTo);
      }
      Draft draft = new Draft(index, catalog.alphabet(), rows, job);
      IndexWriter.write(plan, draft);
      IndexWriter.commit(plan, draft);
    } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException refusal) {
      // A checksum can be right for wrong contents, which the structures' builders then refuse.
      source.kind().verify(job);
      throw refusal;
    }
  }
}
