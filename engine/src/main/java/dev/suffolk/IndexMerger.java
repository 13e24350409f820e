package dev.suffolk;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.Merge;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.index.shardset.IndexFolder;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of a merge: a new index of the documents of several stored ones, in order and under
 * their names. It has the arrays that a build of all their inputs would. A merger is for one
 * thread.
 */
public final class IndexMerger {
  private final List<Path> indexes;
  private final Set<OptionalPart> parts = EnumSet.noneOf(OptionalPart.class);
  private boolean storeDocumentArray = true;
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

  /** Stores more parts. The result has only these, whichever its sources have. */
  public IndexMerger with(OptionalPart... more) {
    Collections.addAll(parts, more);
    return this;
  }

  /** Sets whether the document array is stored, as it is by default. */
  public IndexMerger storeDocumentArray(boolean store) {
    storeDocumentArray = store;
    return this;
  }

  /** Makes the result compact. By default it is full, whatever its sources are. */
  public IndexMerger compact(CompactOptions options) {
    this.compact = Objects.requireNonNull(options);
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
   * does, and throws {@link dev.suffolk.error.CorruptIndexException} if a source is damaged.
   */
  public Index build(Path target) {
    RowKind kind = Kinds.rowKind(compact, storeDocumentArray);
    BuildPlan plan =
        new BuildPlan(
            kind, Kinds.parts(kind, parts), DocumentArrayMethod.LOOKUP, null, mostPartitionSymbols);
    try (Arena arena = new Arena()) {
      List<OpenIndex> sources = indexes.stream().flatMap(folder -> open(arena, folder)).toList();
      Merge.run(sources, plan, target, force, resources);
    }
    return Index.open(target);
  }

  private static Stream<OpenIndex> open(Arena arena, Path folder) {
    List<OpenIndex> members = IndexFolder.open(arena, folder, Kinds::open).members();
    members.forEach(OpenIndex::release);
    return members.stream();
  }
}
