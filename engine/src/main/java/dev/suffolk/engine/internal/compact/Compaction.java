package dev.suffolk.engine.internal.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.OptionalPart;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.engine.internal.index.Names;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.Optional;
import java.util.Set;

/** Makes a compact copy of a full index, or of a compact one under other options. */
public final class Compaction {
  private static final String WORK = "compacting";

  private final StoredIndex stored;
  private final Catalog catalog;
  private final IndexKind kind;

  public Compaction(StoredIndex stored, Catalog catalog, IndexKind kind) {
    this.stored = stored;
    this.catalog = catalog;
    this.kind = kind;
  }

  public void run(IndexTarget target, CompactOptions options, Set<OptionalPart> parts, Job job) {
    CompactBuild build = new CompactBuild(options, parts);
    long disk = build.leastDisk(catalog.symbols());
    Room.requireDisk(target.parent(), WORK, disk, disk);
    try (Arena arena = new Arena()) {
      Restored source = read(build, arena, job);
      try (PendingIndex index = new PendingIndex(target)) {
        job.verifyChecksums(stored.part(Boundaries.PART), stored.part(Names.PART));
        catalog.verify();
        index.write(Boundaries.PART, catalog.boundaries()::writeCompactTo);
        index.write(Names.PART, catalog.names()::writeCompactTo);
        store(build, index, source, job);
        CompactWriter.commit(
            index, options, catalog.symbols(), catalog.documents(), catalog.alphabet());
      }
    }
  }

  private Restored read(CompactBuild build, Arena arena, Job job) {
    long memory = build.memory(catalog.symbols(), catalog.documents(), catalog.alphabet().size());
    if (kind instanceof CompactIndex compact) {
      CompactParts parts = compact.parts();
      job.requireMemory(WORK, memory + Restored.bytes(parts), parts.mappedBytes());
      parts.verifyChecksums(job);
      return Restored.of(parts, arena, job);
    }
    if (!(kind instanceof FullIndex)) {
      throw new BadInputException(
          "%s is a %s index, which can't be compacted; use 'suffolk build --compact' on its input"
              .formatted(stored.folder(), stored.kind()));
    }
    IntArray text = part(IndexArray.TEXT).readArray();
    IntArray sa = part(IndexArray.SA).readArray();
    job.requireMemory(WORK, memory, text.segment().size() + sa.segment().size());
    job.phase("checksums");
    job.verifyChecksums(part(IndexArray.SA), part(IndexArray.TEXT));
    if (!build.parts().isEmpty()) {
      requireSound(text, sa, job);
    }
    return new Restored(text, sa);
  }

  private void store(CompactBuild build, PendingIndex index, Restored source, Job job) {
    try {
      build.store(index, source.text(), source.sa(), catalog.alphabet(), catalog.documents(), job);
    } catch (IllegalArgumentException | IllegalStateException refusal) {
      // A checksum can be right for wrong contents, which the structures' builders then refuse.
      requireSound(source.text(), source.sa(), job);
      throw refusal;
    }
  }

  private void requireSound(IntArray text, IntArray sa, Job job) {
    job.phase("checking sa");
    Optional<String> fault =
        ArrayVerifier.firstFaultInSuffixArray(text, catalog.alphabet().size(), sa, job.workers());
    if (fault.isPresent()) {
      throw part(IndexArray.SA).corrupt(fault.get());
    }
  }

  private PartReader part(IndexArray array) {
    return stored.part(FullIndex.partOf(array));
  }
}
