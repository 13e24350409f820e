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
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.engine.internal.stream.StreamedCompaction;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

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
    StreamedCompaction streamed = new StreamedCompaction(stored, catalog, options);
    if (streamed.isNeeded(parts, job)) {
      streamed.run(target, job);
      return;
    }
    long memory = build.memory(catalog.symbols(), catalog.documents(), catalog.alphabet().size());
    try (Arena arena = new Arena();
        Background checksum = new Background()) {
      Restored source = read(memory, arena, checksum, job);
      job.verifyChecksums(stored.part(Boundaries.PART), stored.part(Names.PART));
      catalog.verify();
      if (!parts.isEmpty() && kind instanceof FullIndex) {
        requireSound(source, checksum, job);
      }
      try (PendingIndex index = new PendingIndex(target)) {
        index.write(Boundaries.PART, catalog.boundaries()::writeCompactTo);
        index.write(Names.PART, catalog.names()::writeCompactTo);
        store(build, index, source, checksum, job);
        CompactWriter.commit(
            index, options, catalog.symbols(), catalog.documents(), catalog.alphabet());
      }
    }
  }

  private Restored read(long memory, Arena arena, Background checksum, Job job) {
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
    job.verifyChecksums(part(IndexArray.TEXT));
    // It also fetches the suffix array from the disk, ahead of the rows that are being compacted.
    checksum.start(() -> part(IndexArray.SA).verifyChecksum(bytes -> stopIfInterrupted(), true));
    return new Restored(text, sa);
  }

  private void store(
      CompactBuild build, PendingIndex index, Restored source, Background checksum, Job job) {
    try {
      build.store(index, source.text(), source.sa(), catalog.alphabet(), catalog.documents(), job);
    } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException refusal) {
      // The structures' builders refuse rows that don't add up.
      requireSound(source, checksum, job);
      throw refusal;
    }
    checksum.await(() -> job.progress(1, 1));
  }

  private void requireSound(Restored source, Background checksum, Job job) {
    job.phase("checking sa");
    checksum.await(() -> job.progress(0, 1));
    Optional<String> fault =
        ArrayVerifier.firstFaultInSuffixArray(
            source.text(), catalog.alphabet().size(), source.sa(), job.workers());
    if (fault.isPresent()) {
      throw part(IndexArray.SA).corrupt(fault.get());
    }
  }

  private static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private PartReader part(IndexArray array) {
    return stored.part(FullIndex.partOf(array));
  }
}
