package dev.suffolk.engine.internal.build;

import dev.suffolk.CompactOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.compact.CompactWriter;
import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.engine.internal.shard.ShardPlan;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/**
 * The memory and disk space that building a collection in shards takes.
 *
 * @param longest the symbols of its longest document, with the separator
 */
record ShardedFootprint(Footprint whole, long longest) {
  private static final long LEAST_MEMORY = 4L << 20;

  /** A tape is freed a file of this size at a time. */
  private static final long TAPE_FILE = 32L << 20;

  ShardPlan shardPlan() {
    BuildPlan plan = whole.plan();
    boolean bwt =
        plan.compact() == null
            ? plan.parts().contains(OptionalPart.BWT)
            : plan.partsOfWholeArrays().isEmpty();
    return new ShardPlan(whole.codes(), plan.method(), bwt);
  }

  /** Refuses the build if no size of shard will do, and names what needs the memory. */
  void requireMemory(Resources resources, long held) {
    Set<OptionalPart> parts = whole.plan().partsOfWholeArrays();
    long document = shardPlan().memory(longest, whole.documents());
    long merging = mergingMemory();
    long optional = parts.isEmpty() ? 0 : whole.memory();
    long most = Math.max(optional, Math.max(document, merging));
    String work = "indexing " + whole.symbols() + " symbols";
    if (most == optional) {
      work += " with " + parts.toString().replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
    } else if (most == document) {
      work = "a document of " + (longest - 1) + " bytes";
    } else if (whole.plan().compact() != null) {
      work = "a compact index of " + whole.symbols() + " symbols";
    }
    Room.requireMemory(resources, work, most, held, 0);
  }

  /**
   * Requires the disk space, and returns the most that is in use at once.
   *
   * @param written the bytes that are already in the target's folder
   * @param kept those already in the temporary folder
   */
  long requireDisk(Path folder, Path tmp, int shards, long written, long kept) {
    String work = "indexing " + whole.symbols() + " symbols in shards";
    ShardPlan plan = shardPlan();
    long tapes = plan.disk(whole.symbols(), whole.documents());
    long temporary = tapes + whole.catalogBytes();
    boolean storesSa = whole.plan().compact() == null || !plan.bwt();
    long largest = storesSa ? whole.saBytes() : whole.textBytes();
    long stored =
        whole.plan().compact() == null
            ? whole.disk()
            : whole.leastCompactDisk() + whole.textBytes() + (storesSa ? largest : 0);
    if (!Room.shareDisk(folder, tmp)) {
      Room.requireDisk(tmp, work, temporary - kept, whole.symbols());
      Room.requireDisk(folder, work, stored - written, largest);
      return stored + temporary;
    }
    // The arrays grow as the tapes shrink.
    long unfreed = Math.min(tapes, TAPE_FILE * shards * (plan.arrays().size() + 1));
    long peak =
        whole.catalogBytes()
            + Math.max(whole.textBytes() + whole.catalogBytes() + tapes, stored + unfreed);
    Room.requireDisk(folder, work, peak - written - kept, largest);
    return peak;
  }

  /** Returns the size of shard that the least memory holds. */
  long leastCapacity() {
    return Math.max(longest, shardPlan().capacity(mergingMemory(), whole.documents()));
  }

  /** Returns the least memory whose shards are few enough to be read side by side within it. */
  private long mergingMemory() {
    ShardPlan plan = shardPlan();
    CompactOptions compact = whole.plan().compact();
    long writer = 0;
    if (compact != null) {
      long starts = Long.BYTES * whole.documents();
      writer =
          CompactWriter.memory(compact, whole.symbols(), whole.documents(), whole.codes()) + starts;
      // Its names are compressed in memory, before anything else is held.
      writer = Math.max(writer, 2 * whole.catalogBytes());
    }
    long readers = LEAST_MEMORY;
    while (plan.mergingMemory(whole.symbols(), plan.capacity(writer + readers, whole.documents()))
        > readers) {
      readers += readers / 16;
    }
    return writer + readers;
  }
}
