package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.construct.Merge;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.search.repeats.Repeats;
import dev.suffolk.engine.internal.search.repeats.Windows;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.RowSource;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.WorkFolder;
import dev.suffolk.memory.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds the repeats of a stored index, or of all shards of a set as one text. */
final class IndexRepeats {
  private IndexRepeats() {}

  static Repeats find(Arena arena, List<OpenIndex> members, Path folder, Windows windows, Job job) {
    OpenIndex first = members.get(0);
    if (!(first.kind() instanceof RowSource source)) {
      throw new BadInputException(
          "%s is a %s index, and repeats need every position; use 'suffolk build' on its input"
              .formatted(folder, first.stored().kind()));
    }
    Repeats.requireMemory(
        members.stream().mapToLong(member -> member.catalog().symbols()).sum(), 0, job);
    try (Workspace workspace = new Workspace(job, temporaryFolderFor(folder))) {
      if (members.size() == 1 && canGiveRows(first, job)) {
        workspace.spool().requireDisk(Dimensions.of(first.catalog()));
        try (SortedRows rows = source.rows(0, false, job)) {
          workspace.spool().take(rows, first.catalog().alphabet());
        }
      } else {
        try (Job merge = new Job(workspace.resources(), () -> {})) {
          Merge.run(
              members.stream().map(member -> new Merge.Source(member, sink -> sink)).toList(),
              workspace.plan(),
              IndexTarget.check(workspace.target(), false),
              merge);
        }
      }
      members.forEach(OpenIndex::release);
      return Repeats.find(arena, workspace.spool(), windows, job);
    }
  }

  /** A self-index restores its arrays in memory. If they don't fit, a merge does it on the disk. */
  private static boolean canGiveRows(OpenIndex index, Job job) {
    Dimensions size = Dimensions.of(index.catalog());
    // The index's own files and the work of restoring are each taken to be as large as the text.
    long bytes = size.bytesOf(IndexArray.SA) + 3 * size.bytesOf(IndexArray.TEXT);
    return index.kind().storedArray(IndexArray.SA) != null
        || bytes <= ResourceLimits.spareMemory(job.resources(), 0);
  }

  private static Path temporaryFolderFor(Path index) {
    Path beside = index.toAbsolutePath().normalize().getParent();
    return beside != null && Files.isWritable(beside) ? beside : WorkFolder.systemFolder();
  }
}
