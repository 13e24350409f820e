package dev.suffolk.engine.internal.build;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.OptionalPart;
import dev.suffolk.engine.internal.compact.CompactBuild;
import dev.suffolk.engine.internal.compact.CompactWriter;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.engine.internal.shard.Cuts;
import dev.suffolk.engine.internal.shard.Shard;
import dev.suffolk.engine.internal.shard.ShardOrder;
import dev.suffolk.engine.internal.shard.Shards;
import dev.suffolk.engine.internal.stream.CodeCounts;
import dev.suffolk.engine.internal.stream.CompactFeed;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.ShardFolder;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Builds an index of a collection that lies in temporary files, a shard at a time. It stores the
 * same arrays as a build in memory.
 */
final class ShardedBuild {
  private final BuildPlan plan;
  private final IndexTarget target;
  private final Path tmp;
  private final Collector collector;
  private final Alphabet alphabet;
  private final ShardedFootprint footprint;
  private final Job job;

  ShardedBuild(
      BuildPlan plan, IndexTarget target, Collector collector, Alphabet alphabet, Job job) {
    this.plan = plan;
    this.target = target;
    this.tmp = job.temporaryFolder(target);
    this.collector = collector;
    this.alphabet = alphabet;
    this.footprint = collector.shardedFootprint(plan, alphabet.size());
    this.job = job;
  }

  void run(ShardOrder order) {
    long symbols = footprint.whole().symbols();
    Width saWidth = plan.widthFor(symbols);
    footprint.requireMemory(job.resources(), 0);
    try (Arena arena = new Arena();
        PendingIndex index = new PendingIndex(target);
        ShardFolder folder = ShardFolder.open(tmp, target)) {
      try {
        folder.keep(!folder.names().isEmpty());
        job.phase("writing text");
        collector.moveSpilledTo(index, alphabet, plan.compact() != null, job);
        IntArray text = index.read(arena, FullIndex.partOf(IndexArray.TEXT)).readArray();
        Cuts cuts = new Cuts(collector.starts());
        Shards shards = new Shards(footprint.shardPlan(), text, cuts, folder, job);
        shards.write(announce(shards, order, folder), order);
        store(index, text, shards, cuts, saWidth);
      } catch (SuffolkException failure) {
        // Only a build that was stopped leaves its shards: this one may have filled the disk.
        if (!Thread.currentThread().isInterrupted()) {
          folder.keep(false);
        }
        throw failure;
      }
    }
  }

  /** Cuts the shards that remain to the memory that is spare now, and says what they will take. */
  private List<Shard> announce(Shards shards, ShardOrder order, ShardFolder folder) {
    long spare = Room.spareMemory(job.resources(), 0);
    long capacity = footprint.shardPlan().capacity(spare, collector.documents());
    // The check above has left room for this much, and buffers have grown a little since.
    capacity = Math.max(capacity, footprint.leastCapacity());
    List<Shard> remaining = shards.remaining(Math.min(capacity, plan.mostShardSymbols()), order);
    int count = shards.count() + remaining.size();
    Footprint whole = footprint.whole();
    long disk =
        footprint.requireDisk(
            target.parent(), tmp, count, whole.textBytes(), folder.bytes() + whole.catalogBytes());
    job.listener()
        .note(
            "building in "
                + (count == 1 ? "1 shard" : count + " shards")
                + ", with about "
                + Room.size(disk)
                + " of disk space");
    if (shards.count() > 0) {
      job.listener().note("resuming: " + shards.count() + " of them kept from an earlier run");
    }
    return remaining;
  }

  private void store(PendingIndex index, IntArray text, Shards shards, Cuts cuts, Width saWidth) {
    CompactOptions compact = plan.compact();
    if (compact != null && footprint.shardPlan().bwt()) {
      storeCompact(index, text, shards, cuts, compact);
    } else {
      storeArrays(index, shards, saWidth, new ArrayList<>());
      storeOptionalParts(index, text);
    }
    if (compact == null) {
      index.commit(
          FullIndex.KIND, Catalog.properties(text.length(), collector.documents(), alphabet));
    } else {
      index.drop(FullIndex.partOf(IndexArray.TEXT));
      index.drop(FullIndex.partOf(IndexArray.SA));
      CompactWriter.commit(index, compact, text.length(), collector.documents(), alphabet);
    }
  }

  /** Opens the part of each array in turn, and merges the shards once all are open. */
  private void storeArrays(
      PendingIndex index, Shards shards, Width saWidth, List<PartWriter> open) {
    IndexArray array = footprint.shardPlan().arrays().get(open.size());
    Width width =
        switch (array) {
          case SA -> saWidth;
          case DA -> Width.holding(collector.documents());
          default -> alphabet.width();
        };
    index.write(
        FullIndex.partOf(array),
        out -> {
          out.holdLittle(() -> {});
          out.beginArray(footprint.whole().symbols(), width);
          open.add(out);
          if (open.size() < footprint.shardPlan().arrays().size()) {
            storeArrays(index, shards, saWidth, open);
            return;
          }
          shards.merge(
              saWidth,
              (firstRow, pieces) -> {
                for (int i = 0; i < pieces.size(); i++) {
                  open.get(i).append(pieces.get(i).segment());
                }
              });
        });
  }

  private void storeOptionalParts(PendingIndex index, IntArray text) {
    Set<OptionalPart> parts = plan.partsOfWholeArrays();
    if (parts.isEmpty()) {
      return;
    }
    try (Arena arena = new Arena();
        Background background = new Background()) {
      IntArray sa = index.read(arena, FullIndex.partOf(IndexArray.SA)).readArray();
      long documents = collector.documents();
      if (plan.compact() == null) {
        new OptionalParts(index, background, job).store(parts, text, alphabet, sa, documents);
      } else {
        new CompactBuild(plan.compact(), parts).store(index, text, sa, alphabet, documents, job);
      }
    }
  }

  private void storeCompact(
      PendingIndex index, IntArray text, Shards shards, Cuts cuts, CompactOptions options) {
    job.phase("counting");
    long[] counts =
        CodeCounts.of(text, alphabet.size(), collector.documents(), SuffolkException::new, job);
    RawArray starts = RawArray.reading(cuts.starts());
    try (CompactWriter writer = new CompactWriter(options, counts)) {
      CompactFeed feed =
          new CompactFeed(
              writer,
              position -> Positions.lowerBound(starts, 0, starts.length(), position + 1) - 1,
              job.workers());
      shards.merge(
          Width.forPositions(text.length()),
          (firstRow, pieces) -> feed.accept(firstRow, pieces.get(0), pieces.get(1)));
      job.phase("writing");
      writer.writeTo(index, job.workers());
    }
  }
}
