package dev.suffolk.engine.internal.stream;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.OptionalPart;
import dev.suffolk.engine.internal.compact.CompactWriter;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.Names;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.IntArray;
import java.util.Set;

/** Compacts a full index in little more memory than the result takes, with no optional part. */
public record StreamedCompaction(StoredIndex stored, Catalog catalog, CompactOptions options) {
  /** Tells whether this is the way for an index: it can be, and the quicker way doesn't fit. */
  public boolean isNeeded(Set<OptionalPart> parts, Job job) {
    return stored.kind().equals(FullIndex.KIND)
        && parts.stream().allMatch(part -> part == OptionalPart.BWT)
        && memory()
                + bytesOf(FullIndex.partOf(IndexArray.TEXT))
                + bytesOf(FullIndex.partOf(IndexArray.SA))
            > Room.spareMemory(job.resources(), 0);
  }

  public void run(IndexTarget target, Job job) {
    long catalogBytes = bytesOf(Boundaries.PART) + bytesOf(Names.PART);
    job.requireMemory("compacting", Math.max(memory(), catalogBytes), catalogBytes);
    job.listener().note("compacting in pieces, since the index doesn't fit in memory");
    PartReader text = stored.part(FullIndex.partOf(IndexArray.TEXT));
    PartReader sa = stored.part(FullIndex.partOf(IndexArray.SA));
    job.phase("checksums");
    job.verifyChecksums(sa, text, stored.part(Boundaries.PART), stored.part(Names.PART));
    catalog.verify();
    job.phase("counting");
    long[] counts =
        CodeCounts.of(
            text.readArray(), catalog.alphabet().size(), catalog.documents(), text::corrupt, job);
    try (PendingIndex index = new PendingIndex(target)) {
      index.write(Boundaries.PART, catalog.boundaries()::writeCompactTo);
      index.write(Names.PART, catalog.names()::writeCompactTo);
      try (CompactWriter writer = new CompactWriter(options, counts)) {
        feed(writer, sa, counts, job);
        job.phase("writing");
        writer.writeTo(index, job.workers());
      } catch (IllegalArgumentException | IllegalStateException refusal) {
        // A checksum can be right for wrong contents, which the structures' builders then refuse.
        job.progress(1, 1);
        throw sa.corrupt("it isn't a suffix array: " + refusal.getMessage());
      }
      CompactWriter.commit(
          index, options, catalog.symbols(), catalog.documents(), catalog.alphabet());
    }
  }

  private void feed(CompactWriter writer, PartReader part, long[] counts, Job job) {
    job.phase("compacting");
    IntArray sa = part.readArray();
    CompactFeed feed =
        new CompactFeed(
            writer,
            position -> catalog.boundaries().documentAt(position, catalog.documents()),
            job.workers());
    InducedBwt.forEach(sa, counts, part::corrupt, feed::accept, job);
  }

  private long memory() {
    return CompactWriter.memory(
        options, catalog.symbols(), catalog.documents(), catalog.alphabet().size());
  }

  private long bytesOf(String part) {
    return stored.part(part).header().fileBytes();
  }
}
