package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.construct.external.PartitionPlan;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Part;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

/** The memory and disk space that building a collection in partitions takes. */
record ExternalFootprint(BuildFootprint whole) {
  /** The least for sorting partitions, and for reading them side by side. */
  private static final long LEAST_MEMORY = 8L << 20;

  /** A tape is freed a file of this size at a time. */
  private static final long TAPE_FILE = 32L << 20;

  PartitionPlan partitionPlan() {
    Set<IndexArray> arrays = whole.plan().arrays();
    return new PartitionPlan(
        whole.size().codes(),
        arrays.contains(IndexArray.DA) ? whole.plan().method() : null,
        arrays.contains(IndexArray.BWT));
  }

  /** Refuses the build if no size of partition will do, and names what needs the memory. */
  void requireMemory(Resources resources, long held) {
    BuildPlan plan = whole.plan();
    long optional = plan.leastLaterMemory(whole.size());
    long most = Math.max(optional, leastMemory());
    String work = "indexing " + whole.size().symbols() + " symbols";
    if (most == optional) {
      work +=
          plan.parts().stream()
              .filter(part -> part instanceof Part && part.needsWholeArrays())
              .map(part -> ((Part) part).name())
              .collect(Collectors.joining(", ", " with ", ""));
    } else if (plan.kind() != null && !plan.storesArrays()) {
      work = "a compact index of " + whole.size().symbols() + " symbols";
    }
    ResourceLimits.requireMemory(resources, work, most, held, 0);
  }

  /**
   * Requires the disk space, and returns the most that is in use at once.
   *
   * @param written the bytes that are already in the target's folder
   * @param kept those already in the temporary folder
   */
  long requireDisk(Path folder, Path tmp, int partitions, long written, long kept) {
    String work = "indexing " + whole.size().symbols() + " symbols in partitions";
    PartitionPlan plan = partitionPlan();
    long tapes = plan.disk(whole.size().symbols(), whole.size().documents());
    long temporary = tapes + whole.catalogBytes();
    long text = whole.size().bytesOf(IndexArray.TEXT);
    long largest = storesSuffixArray() ? whole.size().bytesOf(IndexArray.SA) : text;
    long stored = storedBytes();
    if (!ResourceLimits.shareDisk(folder, tmp)) {
      ResourceLimits.requireDisk(tmp, work, temporary - kept, whole.size().symbols());
      ResourceLimits.requireDisk(folder, work, stored - written, largest);
      return stored + temporary;
    }
    // The arrays grow as the tapes shrink.
    long unfreed = Math.min(tapes, TAPE_FILE * partitions * (plan.arrays().size() + 1));
    long peak =
        whole.catalogBytes() + Math.max(text + whole.catalogBytes() + tapes, stored + unfreed);
    ResourceLimits.requireDisk(folder, work, peak - written - kept, largest);
    return peak;
  }

  /** Returns the disk space if the partitions stay until the index is complete. */
  long mostDisk() {
    Dimensions size = whole.size();
    return storedBytes()
        + whole.catalogBytes()
        + partitionPlan().disk(size.symbols(), size.documents());
  }

  /**
   * Tells whether the partitions can stay through the merge, so that a kill loses none of them.
   * They may if that leaves half of the free space.
   */
  boolean canKeepPartitions(Path folder, Path tmp, long inUse) {
    return !ResourceLimits.shareDisk(folder, tmp)
        || (mostDisk() - inUse <= folder.toFile().getUsableSpace() / 2
            && roomBesideFiles(folder, tmp) >= leastMemory());
  }

  /** Returns the memory that the files still to come will leave, if a folder keeps them there. */
  long roomBesideFiles(Path folder, Path tmp) {
    long stored = storedBytes() - whole.size().bytesOf(IndexArray.TEXT);
    long temporary = mostDisk() - storedBytes();
    return ResourceLimits.shareDisk(folder, tmp)
        ? ResourceLimits.roomBeside(folder, stored + temporary)
        : Math.min(
            ResourceLimits.roomBeside(folder, stored), ResourceLimits.roomBeside(tmp, temporary));
  }

  long leastMemory() {
    return whole.plan().leastStreamingMemory(whole.size()) + LEAST_MEMORY;
  }

  /** Returns how much of the spare memory is for reading partitions, beside the writers. */
  long readerMemory(long spare) {
    long most = whole.plan().streamingMemory(whole.size());
    // Writers choose between their two sizes later, which is certain only by a wide margin.
    long writers = most > 2 * spare ? whole.plan().leastStreamingMemory(whole.size()) : most;
    return Math.max(LEAST_MEMORY, spare - writers) / 2;
  }

  /** A self-index has its text on the disk until the end, and for some parts its suffix array. */
  private long storedBytes() {
    Dimensions size = whole.size();
    long arrays =
        size.bytesOf(IndexArray.TEXT) + (storesSuffixArray() ? size.bytesOf(IndexArray.SA) : 0);
    return whole.disk() + (whole.plan().storesArrays() ? 0 : arrays);
  }

  private boolean storesSuffixArray() {
    return whole.plan().storesArrays() || whole.plan().needsWholeArrays();
  }
}
