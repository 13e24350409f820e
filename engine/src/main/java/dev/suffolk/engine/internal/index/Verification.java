package dev.suffolk.engine.internal.index;

import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.collection.FileTable;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.RowSource;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.part.BlockSums;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks one index: every checksum, then its catalog, its kind's files and each of its parts. */
public final class Verification {
  private Verification() {}

  /** Takes the parts that the index may have. */
  public static void run(OpenIndex index, List<Part> parts, Job job) {
    StoredIndex stored = index.stored();
    job.requireMemory("verifying", 0, mappedBytes(index));
    job.phase("checksums");
    job.verifyChecksums(stored.parts().toArray(PartReader[]::new));
    index.catalog().verify();
    index.kind().verify(job);
    if (index.kind() instanceof RowSource source) {
      try (SortedRows rows = source.rows(0, true, job)) {
        for (Part part : parts) {
          if (part.files().stream().anyMatch(stored::has)) {
            part.verify(index, rows, job);
          }
        }
      }
    }
  }

  /** Returns the bytes of files that stay mapped at once, at least. */
  private static long mappedBytes(OpenIndex index) {
    Set<String> files = new HashSet<>();
    index.stored().parts().forEach(part -> files.add(part.header().kind()));
    long all = index.bytesOf(files.toArray(String[]::new));
    files.removeAll(index.kind().filesVerifiedInPieces());
    files.remove(BlockSums.PART);
    return Set.of(Boundaries.PART, Names.PART, FileTable.PART).containsAll(files)
        ? index.bytesOf(Boundaries.PART, Names.PART, FileTable.PART)
        : all;
  }
}
