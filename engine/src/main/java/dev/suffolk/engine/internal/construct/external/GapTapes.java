package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.io.internal.store.PartitionFolder;
import dev.suffolk.io.internal.store.TapeReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The gap arrays of some partitions in a fixed order, the <em>chain</em>. That of a partition
 * counts, before each of its rows and after the last, the suffixes of earlier partitions that sort
 * there (Ferragina, Gagie and Manzini).
 *
 * <p>They are added up in rounds, so a tape's name says how many partitions it has counted.
 */
final class GapTapes {
  private final PartitionFolder folder;
  private final int partitions;
  private final String prefix;

  GapTapes(PartitionFolder folder, List<SortedPartition> chain) {
    this.folder = folder;
    this.partitions = chain.size();
    String names = chain.stream().map(SortedPartition::prefix).collect(Collectors.joining());
    this.prefix = "gaps-" + TextDigests.of(names) + "-";
  }

  boolean owns(String file) {
    return file.startsWith(prefix);
  }

  /** Returns the tape in which a partition has counted those of the first few that precede it. */
  Path tape(int partition, int counted) {
    return folder.path().resolve(prefix + partition + "-" + Math.min(partition, counted) + ".gaps");
  }

  /** Returns how many partitions an earlier job has counted in all that follow them. */
  int countedBefore() {
    Set<String> names = Set.copyOf(folder.names());
    for (int counted = partitions - 1; counted > 0; counted--) {
      int round = counted;
      // The last partition's tape is the last to be written.
      if (names.contains(tape(partitions - 1, round).getFileName() + ".0")
          && IntStream.range(1, partitions).allMatch(i -> TapeReader.isWhole(tape(i, round)))) {
        return counted;
      }
    }
    return 0;
  }

  /** Deletes the tapes of all rounds but one. */
  void keepOnly(int counted) {
    Set<String> kept =
        IntStream.range(1, counted == 0 ? 1 : partitions)
            .mapToObj(i -> String.valueOf(tape(i, counted).getFileName()))
            .collect(Collectors.toSet());
    folder.delete(name -> owns(name) && !kept.contains(name.substring(0, name.lastIndexOf('.'))));
  }
}
