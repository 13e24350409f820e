package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.construct.external.PartitionCuts;
import dev.suffolk.engine.internal.construct.external.PartitionPlan;
import dev.suffolk.engine.internal.construct.external.Partitions;
import dev.suffolk.engine.internal.construct.external.StoredOrder;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PartitionFolder;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.nio.file.Path;
import java.util.List;

/**
 * Builds an index of a collection that lies in temporary files, a partition at a time. It stores
 * the same arrays as a build in memory.
 */
final class ExternalBuild {
  private final BuildPlan plan;
  private final IndexTarget target;
  private final Path tmp;
  private final Collector collector;
  private final Alphabet alphabet;
  private final ExternalFootprint footprint;
  private final Job job;

  ExternalBuild(
      BuildPlan plan, IndexTarget target, Collector collector, Alphabet alphabet, Job job) {
    this.plan = plan;
    this.target = target;
    this.tmp = job.temporaryFolder(target);
    this.collector = collector;
    this.alphabet = alphabet;
    this.footprint = new ExternalFootprint(BuildFootprint.of(plan, collector, alphabet.size()));
    this.job = job;
  }

  /** Takes the ranges of the text whose order is known already. */
  void run(List<? extends StoredOrder> orders) {
    footprint.requireMemory(job.resources(), 0);
    try (Arena arena = new Arena();
        PendingIndex index = new PendingIndex(target);
        PartitionFolder folder = PartitionFolder.open(tmp, target)) {
      try {
        folder.keep(!folder.names().isEmpty());
        job.phase("writing text");
        collector.moveTextTo(index, alphabet, job);
        if (plan.kind() != null) {
          collector.writeCatalog(index, !plan.storesArrays());
        }
        IntArray text = index.read(arena, Catalog.fileOf(IndexArray.TEXT)).readArray();
        PartitionCuts cuts = new PartitionCuts(collector.starts());
        Partitions partitions =
            new Partitions(footprint.partitionPlan(), limits(), text, cuts, folder, job);
        partitions.cut(orders);
        boolean usedUp = announce(partitions, folder);
        Dimensions size = footprint.whole().size();
        partitions.sortAndPlace(
            new PartitionRowSorter(plan.method(), plan.scatter(), size.symbols()));
        SortedRows rows = new MergedRows(partitions, text, collector.counts(), size, usedUp, job);
        Draft draft = new Draft(index, alphabet, rows, job);
        IndexWriter.write(plan, draft);
        IndexWriter.commit(plan, draft);
        folder.keep(false);
      } catch (SuffolkException failure) {
        // Only a build that was stopped leaves its partitions: this one may have filled the disk.
        if (!Thread.currentThread().isInterrupted()) {
          folder.keep(false);
        }
        throw failure;
      }
    }
  }

  /** Shares out the memory that is spare now. */
  private PartitionPlan.Limits limits() {
    long free = Math.min(job.spareMemoryAtRest(), footprint.roomBesideFiles(target.parent(), tmp));
    // The check above has left room for the least, and buffers have grown a little since.
    long spare = Math.max(free, footprint.leastMemory());
    PartitionPlan partitions = footprint.partitionPlan();
    long capacity =
        Math.min(
            partitions.capacity(spare, collector.documents()),
            partitions.placingCapacity(spare, collector.counts()));
    int sideBySide = partitions.sideBySide(footprint.readerMemory(spare));
    long most = plan.mostPartitionSymbols();
    return most < capacity
        ? new PartitionPlan.Limits(most, partitions.memory(most, collector.documents()), sideBySide)
        : new PartitionPlan.Limits(capacity, spare, sideBySide);
  }

  /** Says what the partitions will take, and tells whether the merge has to use them up. */
  private boolean announce(Partitions partitions, PartitionFolder folder) {
    int count = partitions.count();
    BuildFootprint whole = footprint.whole();
    long text = whole.size().bytesOf(IndexArray.TEXT);
    long kept = folder.bytes() + whole.catalogBytes();
    long least = footprint.requireDisk(target.parent(), tmp, count, text, kept);
    boolean usedUp = !footprint.canKeepPartitions(target.parent(), tmp, text + kept);
    job.listener()
        .note(
            "building in "
                + (count == 1 ? "1 partition" : count + " partitions")
                + ", with about "
                + ResourceLimits.size(usedUp ? least : footprint.mostDisk())
                + " of disk space");
    if (partitions.keptCount() > 0) {
      job.listener()
          .note("resuming: " + partitions.keptCount() + " of them kept from an earlier run");
    }
    return usedUp;
  }
}
