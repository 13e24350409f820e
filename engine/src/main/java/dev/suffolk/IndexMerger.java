package dev.suffolk;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.Merge;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.index.MergeNaming;
import dev.suffolk.engine.internal.index.shardset.IndexFolder;
import dev.suffolk.engine.internal.index.shardset.ShardSetBuild;
import dev.suffolk.engine.internal.index.shardset.ShardTable;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options of a merge: a new index of the documents of several stored ones, in order and under
 * their names, which start with their files where they would clash. It has the arrays that a build
 * of all their inputs would. A merger is for one thread.
 *
 * <p>The result is a full index without optional parts. But one that replaces a source keeps that
 * source's kind, parts and shard size, unless other ones are set here.
 */
public final class IndexMerger {
  private final List<Path> indexes;
  private final Set<OptionalPart> parts = EnumSet.noneOf(OptionalPart.class);
  private @Nullable Boolean storeDocumentArray;
  private @Nullable Boolean makesCompact;
  private @Nullable Long shardSize;
  private @Nullable CompactOptions compact;
  private Resources resources = Resources.defaults();
  private boolean force;
  private long mostPartitionSymbols = BuildPlan.AS_MEMORY_ALLOWS;

  private IndexMerger(List<Path> indexes) {
    this.indexes = List.copyOf(indexes);
  }

  /**
   * Starts the description of a merge of full or compact indexes, or shard sets, that fold case
   * alike.
   */
  public static IndexMerger of(List<Path> indexes) {
    return new IndexMerger(indexes);
  }

  /** Stores more parts. */
  public IndexMerger with(OptionalPart... more) {
    Collections.addAll(parts, more);
    return this;
  }

  /** Sets whether the document array is stored, as it is by default. */
  public IndexMerger storeDocumentArray(boolean store) {
    storeDocumentArray = store;
    return this;
  }

  /** Makes the result compact, with these options. */
  public IndexMerger compact(CompactOptions options) {
    this.compact = Objects.requireNonNull(options);
    return compact(true);
  }

  /**
   * Sets whether the result is compact or full. A compact source that it replaces gives the
   * options.
   */
  public IndexMerger compact(boolean wanted) {
    makesCompact = wanted;
    return this;
  }

  /** Makes the result a shard set, as {@link IndexBuilder#shardSize} does. */
  public IndexMerger shardSize(long symbols) {
    shardSize = ShardTable.requireShardSize(symbols);
    return this;
  }

  /** Makes the result one index, even if it replaces a shard set. */
  public IndexMerger withoutShards() {
    shardSize = 0L;
    return this;
  }

  /** Sets the threads, memory, temporary folder and listener. */
  public IndexMerger resources(Resources resources) {
    this.resources = Objects.requireNonNull(resources);
    return this;
  }

  /** Sets whether an index at the target is replaced. That may be one of the sources. */
  public IndexMerger force(boolean force) {
    this.force = force;
    return this;
  }

  /** Lets tests cut small indexes into partitions. */
  IndexMerger mostPartitionSymbols(long symbols) {
    this.mostPartitionSymbols = symbols;
    return this;
  }

  /**
   * Builds the index as a folder, and opens it. It ends and fails as {@link IndexBuilder#build}
   * does, and throws {@link dev.suffolk.error.CorruptIndexException} if a source is damaged. It is
   * refused if it would replace a source that another job has replaced meanwhile.
   */
  public Index build(Path target) {
    try (Arena arena = new Arena();
        Job job = new Job(resources, () -> {})) {
      List<IndexFolder> folders = indexes.stream().map(folder -> open(arena, folder)).toList();
      Merge.requireMergeable(
          folders.stream().flatMap(folder -> folder.members().stream()).toList());
      IndexTarget place = IndexTarget.check(target, force);
      IndexFolder replaced = null;
      for (IndexFolder folder : folders) {
        replaced = place.derivesFrom(folder.stored()) ? folder : replaced;
      }
      List<Merge.Source> sources = MergeNaming.sources(folders);
      BuildPlan plan = plan(replaced == null ? null : replaced.members().get(0).stored());
      ShardTable table = replaced == null ? null : replaced.table();
      long size = shardSize != null ? shardSize : table == null ? 0 : table.shardSize();
      if (size == 0) {
        Merge.run(sources, plan, place, job);
      } else {
        long symbols =
            sources.stream().mapToLong(source -> source.index().catalog().symbols()).sum();
        ShardSetBuild.run(
            sink -> Merge.readInto(sources, sink, place, job), symbols, plan, size, place, job);
      }
    }
    return Index.open(target);
  }

  private BuildPlan plan(@Nullable StoredIndex replaced) {
    CompactOptions kept = replaced == null ? null : Kinds.compactOptionsOf(replaced);
    CompactOptions form =
        compact != null ? compact : kept != null ? kept : CompactOptions.defaults();
    boolean hadNoDa =
        replaced != null && kept == null && !replaced.has(Catalog.fileOf(IndexArray.DA));
    RowKind kind =
        Kinds.rowKind(
            Objects.requireNonNullElse(makesCompact, kept != null) ? form : null,
            Objects.requireNonNullElse(storeDocumentArray, !hadNoDa));
    Set<OptionalPart> all = EnumSet.copyOf(parts);
    if (replaced != null) {
      all.addAll(Kinds.optionalPartsOf(replaced));
    }
    return new BuildPlan(
        kind, Kinds.parts(kind, all), DocumentArrayMethod.LOOKUP, null, mostPartitionSymbols);
  }

  private static IndexFolder open(Arena arena, Path folder) {
    IndexFolder index = IndexFolder.open(arena, folder, Kinds::open);
    index.members().forEach(OpenIndex::release);
    return index;
  }
}
